/** Holding one trial's estimates against its truth and its bound. */
@NullMarked
package org.rydchirp.experiments.scoring;

import org.jspecify.annotations.NullMarked;
