package org.rydchirp.estimation.spi;

import org.rydchirp.waveform.sensing.Measurement;

/** Finds targets. One thread uses it at a time, so it may keep scratch arrays, but nothing that changes a later answer.
 *
 * <p>One that holds a native or outside resource implements {@link AutoCloseable} too, and is closed when it is no longer needed or has thrown.
 */
@FunctionalInterface
public interface Estimator {
    /** The targets in a measurement, which is valid only during the call. At most K, if the setup gives K. */
    Estimates estimate(Measurement measurement);
}
