/**
 * The AFDM signal: its transform, symbols, continuous form and channel.
 *
 * <p>As in the AFDM literature, the chirp parameters c1 and c2 are in cycles. The chirp rate of the sensing model is
 * 2π·c1/Δt² rad/s².
 */
@NullMarked
package org.rydchirp.waveform.afdm;

import org.jspecify.annotations.NullMarked;
