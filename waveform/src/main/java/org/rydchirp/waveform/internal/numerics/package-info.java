/** The numerics that the simulator, the bounds and the estimators share: spectra, sums of tones and least squares. Not offered to users. */
@NullMarked
package org.rydchirp.waveform.internal.numerics;

import org.jspecify.annotations.NullMarked;
