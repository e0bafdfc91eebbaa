package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;
import org.rydchirp.experiments.results.Measured;

/** The running count, mean, variance and skewness of some numbers. */
final class Moments {
    /** For a two-sided 95 % interval. */
    static final double NORMAL_QUANTILE = 1.959964;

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

    /** Student's t for the 95 % interval of the mean of so many numbers. */
    static double student(long count) {
        if (count < 2) {
            return Double.NaN;
        }
        return count > 500
                ? NORMAL_QUANTILE + 2.38 / count
                : QUANTILES.computeIfAbsent(count, n -> new TDistribution(n - 1.0).inverseCumulativeProbability(0.975));
    }

    /** The same for the interval's upper end (side 1) or its lower end (side −1), and more on the side of a long tail. */
    double quantile(int side) {
        return student(count) + (scatter > 0 ? SKEW_ALLOWANCE * max(0, side * third / pow(scatter, 1.5)) : 0);
    }

    /** The mean with its 95 % interval, which for a share is Wilson's. */
    Measured interval() {
        return onlyZerosAndOnes && count > 0
                ? wilson(mean(), (double) count, NORMAL_QUANTILE)
                : new Measured(mean(), mean() - quantile(-1) * standardError(), mean() + quantile(1) * standardError());
    }

    /** Wilson's interval for a share of n independent cases. It stays between 0 and 1, and is never a single point. */
    static Measured wilson(double share, double n, double quantile) {
        double z2 = quantile * quantile / n;
        double half = sqrt(z2 * share * (1 - share) + z2 * z2 / 4);
        return new Measured(
                share, max(0, (share + z2 / 2 - half) / (1 + z2)), min(1, (share + z2 / 2 + half) / (1 + z2)));
    }
}
