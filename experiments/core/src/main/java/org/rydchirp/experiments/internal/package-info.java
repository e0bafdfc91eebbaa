/** Small helpers that the experiment modules share. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal;

import org.jspecify.annotations.NullMarked;
