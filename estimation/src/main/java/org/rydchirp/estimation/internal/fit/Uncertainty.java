package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.physics.internal.support.Each;

/**
 * How well a fit is known.
 *
 * @param variances of the P·K coordinates, each in its own unit squared
 * @param snrs each echo's a² over the noise's variance
 * @param trusted for each echo, whether its variances say how far off it may be
 */
public record Uncertainty(double[] variances, double[] snrs, boolean[] trusted) {
    /**
     * For a fit with one amplitude per echo in each of some groups of like traces. Noise in the amplitudes inflates the curvature
     * by 1 + 4/SNR, with the SNR of a whole group. With one group the search has put it far above 1.
     */
    static Uncertainty ofGroups(Fit fit, double noise, int groups) {
        int count = fit.count();
        int traces = fit.amplitudes().length;
        double noiseShare = 4.0 * groups / traces;
        double[] snrs = Each.array(count, k -> fit.powers(k).average().orElseThrow() / noise - noiseShare);
        boolean[] trusted = new boolean[count];
        IntStream.range(0, count)
                .forEach(k -> trusted[k] = groups == 1 || snrs[k] > noiseShare * max(0.7, 8 / sqrt(groups)));
        double[] variances = Information.variances(fit.curvature());
        Arrays.setAll(
                variances,
                i -> noise
                        * variances[i]
                        * (groups == 1 ? 1 : pow(1 + min(1.5, noiseShare / max(0, snrs[i % count])), 2)));
        return new Uncertainty(variances, snrs, trusted);
    }
}
