package org.rydchirp.estimation.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.numerics.Information;

/**
 * How well a fit is known.
 *
 * @param variances of K delays in s² and K Doppler shifts in (rad/s)²
 * @param snrs each echo's a² over the noise's variance
 * @param trusted for each echo, whether its variances say how far off it may be
 */
record Uncertainty(double[] variances, double[] snrs, boolean[] trusted) {
    /** With one amplitude for the whole burst, noise hardly enters the curvature, and its inverse can be taken as it is. */
    static Uncertainty ofCoherent(Fit fit, double noise) {
        boolean[] trusted = new boolean[fit.count()];
        Arrays.fill(trusted, true);
        return new Uncertainty(
                Arrays.stream(Information.variances(fit.curvature()))
                        .map(variance -> noise * variance)
                        .toArray(),
                IntStream.range(0, fit.count())
                        .mapToDouble(k -> fit.power(0, k) / noise - 4.0 / fit.amplitudes().length)
                        .toArray(),
                trusted);
    }
}
