/** The receiver transfer-function, and the responses of cells that feed it. */
@NullMarked
package org.rydchirp.waveform.internal.receivers.transfer;

import org.jspecify.annotations.NullMarked;
