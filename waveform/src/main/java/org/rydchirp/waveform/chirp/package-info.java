/** Chirp-rate schedules and the formulas that they are designed by. A rate is in rad/s²; the sweep is rate/π Hz/s. */
@NullMarked
package org.rydchirp.waveform.chirp;

import org.jspecify.annotations.NullMarked;
