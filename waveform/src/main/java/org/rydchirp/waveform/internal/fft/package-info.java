/** Fourier transforms, and the inner loops that the other modules share. Not offered to users. */
@NullMarked
package org.rydchirp.waveform.internal.fft;

import org.jspecify.annotations.NullMarked;
