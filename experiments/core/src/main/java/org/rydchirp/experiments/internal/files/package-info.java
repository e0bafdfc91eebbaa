/** Writing files safely, and telling what a file or a jar holds. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.files;

import org.jspecify.annotations.NullMarked;
