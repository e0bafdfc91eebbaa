package org.rydchirp.estimation.spi;

import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Measurement;

/** The only estimator of a supplier, which is therefore closed with it. */
record SoleEstimator(Estimator estimator, Object supplier) implements Estimator, AutoCloseable {
    @Override
    public Estimates estimate(Measurement measurement) {
        return estimator.estimate(measurement);
    }

    @Override
    public void close() {
        try {
            Resources.close(estimator);
        } finally {
            Resources.close(supplier);
        }
    }
}
