package org.rydchirp.experiments.results;

/**
 * A figure with its 95 % confidence interval. What is unknown is NaN.
 *
 * @param value the figure
 * @param low the interval's lower end
 * @param high the interval's upper end
 */
public record Measured(double value, double low, double high) {
    /** A figure that has no sampling error. */
    public static Measured exact(double value) {
        return new Measured(value, value, value);
    }
}
