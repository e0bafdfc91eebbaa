package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

/** The lower factor L of a banded covariance L·Lᵀ. Each method works in place. Immutable. */
final class BandedCholesky {
    /** The covariance is known to about seven digits, so no sample is taken to follow from the others more closely than this. */
    private static final double LEAST_SHARE = 1e-6;

    private final int band;

    /** Row s holds L[s][s − band] up to L[s][s]. */
    private final double[][] rows;

    /** From the covariance of each sample s with the sample s − d, for d from 0 to the band. */
    BandedCholesky(int samples, int band, Covariance covariance) {
        this.band = band;
        rows = new double[samples][band + 1];
        for (int s = 0; s < samples; s++) {
            double[] row = rows[s];
            for (int d = min(band, s); d >= 0; d--) {
                double[] other = rows[s - d];
                double whole = covariance.of(s, d);
                double rest = whole;
                for (int i = 0; i < band - d; i++) {
                    rest -= row[i] * other[i + d];
                }
                row[band - d] =
                        d > 0 ? rest / other[band] : sqrt(max(Double.MIN_NORMAL, max(rest, LEAST_SHARE * whole)));
            }
        }
    }

    interface Covariance {
        double of(int sample, int lag);
    }

    /** L⁻¹·x, which has white noise of variance 1. */
    void whiten(double[] trace) {
        for (int s = 0; s < trace.length; s++) {
            trace[s] = (trace[s] - before(s, trace)) / rows[s][band];
        }
    }

    /** L·x. */
    void colour(double[] trace) {
        for (int s = trace.length - 1; s >= 0; s--) {
            trace[s] = trace[s] * rows[s][band] + before(s, trace);
        }
    }

    /** In two sums, which do not wait for each other. */
    private double before(int sample, double[] trace) {
        double[] row = rows[sample];
        double even = 0;
        double odd = 0;
        int i = max(0, band - sample);
        for (; i + 1 < band; i += 2) {
            even += row[i] * trace[sample - band + i];
            odd += row[i + 1] * trace[sample - band + i + 1];
        }
        return even + odd + (i < band ? row[i] * trace[sample - band + i] : 0);
    }

    /** The transpose of {@link #whiten}. */
    void whitenTransposed(double[] trace) {
        for (int s = trace.length - 1; s >= 0; s--) {
            trace[s] /= rows[s][band];
            for (int i = max(0, band - s); i < band; i++) {
                trace[s - band + i] -= rows[s][i] * trace[s];
            }
        }
    }
}
