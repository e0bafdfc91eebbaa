/** How noise is drawn and whitened: a cell's own, and that of added sources. */
@NullMarked
package org.rydchirp.waveform.internal.noise;

import org.jspecify.annotations.NullMarked;
