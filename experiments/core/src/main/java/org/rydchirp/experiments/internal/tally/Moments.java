package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rydchirp.experiments.results.Measured;

/** The running count, mean, variance and skewness of some numbers. */
final class Moments {
    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    /**
     * The Edgeworth series moves Student's quantile by 1.45 times the skewness over √n. A sample that lacks the rare large
     * values understates the skewness as well, so about twice that is taken.
     */
    private static final double SKEW_ALLOWANCE = 3;

    long count;
    private double mean;
    private double scatter;
    private double third;
    private double sum;
    private boolean onlyZerosAndOnes = true;

    void add(double value) {
        count++;
        sum += value;
        onlyZerosAndOnes &= value == 0 || value == 1;
        double step = (value - mean) / count;
        double growth = step * step * count * (count - 1);
        mean += step;
        third += growth * step * (count - 2) - 3 * step * scatter;
        scatter += growth;
    }

    /** NaN of nothing, and infinite if a value is. */
    double mean() {
        return sum / count;
    }

    double standardError() {
        return sqrt(scatter / (count - 1) / count);
    }

    /** Student's t for a 95 % interval. */
    double quantile() {
        if (count < 2) {
            return Double.NaN;
        }
        return count > 500
                ? 1.959964 + 2.38 / count
                : QUANTILES.computeIfAbsent(
                        count,
                        n -> new org.hipparchus.distribution.continuous.TDistribution(n - 1.0)
                                .inverseCumulativeProbability(0.975));
    }

    /** The same for the interval's upper end (side 1) or its lower end (side −1), and more on the side of a long tail. */
    double quantile(int side) {
        return quantile() + (scatter > 0 ? SKEW_ALLOWANCE * max(0, side * third / pow(scatter, 1.5)) : 0);
    }

    /** The mean with its 95 % interval. For a share that is Wilson's, which stays between 0 and 1 and is never a single point. */
    Measured interval() {
        if (onlyZerosAndOnes && count > 0) {
            double z2 = 1.959964 * 1.959964 / count;
            double half = sqrt(z2 * mean() * (1 - mean()) + z2 * z2 / 4);
            return new Measured(
                    mean(),
                    max(0, (mean() + z2 / 2 - half) / (1 + z2)),
                    Math.min(1, (mean() + z2 / 2 + half) / (1 + z2)));
        }
        return new Measured(mean(), mean() - quantile(-1) * standardError(), mean() + quantile(1) * standardError());
    }
}
