/** Several echoes at once, as fits, bounds and simulators handle them. Not offered to users. */
@NullMarked
package org.rydchirp.waveform.internal.echoes;

import org.jspecify.annotations.NullMarked;
