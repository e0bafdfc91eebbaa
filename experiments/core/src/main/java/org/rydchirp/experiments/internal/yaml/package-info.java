/** YAML that knows where it was written, and the kinds of value and the units that are read from it. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.yaml;

import org.jspecify.annotations.NullMarked;
