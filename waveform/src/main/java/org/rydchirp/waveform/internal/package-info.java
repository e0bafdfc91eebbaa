/** Signal kernels that the simulator, the bounds and the estimators share. Not offered to users. */
@NullMarked
package org.rydchirp.waveform.internal;

import org.jspecify.annotations.NullMarked;
