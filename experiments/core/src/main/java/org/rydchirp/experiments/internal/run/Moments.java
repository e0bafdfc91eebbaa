package org.rydchirp.experiments.internal.run;

import static java.lang.Math.sqrt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The running count, mean and variance of some numbers. */
final class Moments {
    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    long count;
    private double mean;
    private double scatter;
    private double sum;

    void add(double value) {
        count++;
        sum += value;
        double deviation = value - mean;
        mean += deviation / count;
        scatter += deviation * (value - mean);
    }

    /** NaN of nothing, and infinite if a value is. */
    double mean() {
        return sum / count;
    }

    /** Half the width of the mean's 95 % interval, by Student's t. */
    double halfWidth() {
        if (count < 2) {
            return Double.NaN;
        }
        double t = count > 500
                ? 1.959964 + 2.38 / count
                : QUANTILES.computeIfAbsent(
                        count,
                        n -> new org.hipparchus.distribution.continuous.TDistribution(n - 1.0)
                                .inverseCumulativeProbability(0.975));
        return t * sqrt(scatter / (count - 1) / count);
    }
}
