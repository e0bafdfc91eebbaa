package org.rydchirp.estimation.spi;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** One target as an estimator reports it. Immutable. */
public final class Estimate {
    private final double range;
    private final double velocity;
    private final double rangeSd;
    private final double velocitySd;
    private final double snr;
    private final double covariance;

    private Estimate(double range, double velocity, double rangeSd, double velocitySd, double snr, double covariance) {
        this.range = range;
        this.velocity = velocity;
        this.rangeSd = rangeSd;
        this.velocitySd = velocitySd;
        this.snr = snr;
        this.covariance = covariance;
    }

    /** An estimate of a range in m and a velocity in m/s. One that is not finite fails its trial. */
    public static Estimate of(double range, double velocity) {
        return new Estimate(range, velocity, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** A copy with standard deviations in m and m/s; NaN stands for none. */
    public Estimate withSd(double rangeSd, double velocitySd) {
        Require.check(!(rangeSd < 0), "The range's standard deviation", rangeSd, "m", "0 or more");
        Require.check(!(velocitySd < 0), "The velocity's standard deviation", velocitySd, "m/s", "0 or more");
        return new Estimate(range, velocity, rangeSd, velocitySd, snr, Double.NaN);
    }

    /**
     * A copy with the covariance of the errors in range and velocity, in m²/s; NaN stands for none. Call {@link #withSd} first, since new standard deviations drop it.
     *
     * @throws IllegalArgumentException if it is larger in magnitude than the product of the standard deviations
     */
    public Estimate withCovariance(double covariance) {
        Require.check(
                Double.isNaN(covariance) || abs(covariance) <= rangeSd * velocitySd * (1 + 1e-9),
                "The covariance",
                covariance,
                "m^2/s",
                "no larger in magnitude than the product of the standard deviations, which withSd must give first");
        return new Estimate(range, velocity, rangeSd, velocitySd, snr, covariance);
    }

    /** A copy with an SNR per trace, in dB. */
    public Estimate withSnr(double snr) {
        return new Estimate(range, velocity, rangeSd, velocitySd, snr, covariance);
    }

    /** The range in m, at the start of the burst. */
    public double range() {
        return range;
    }

    /** The velocity in m/s; positive approaches. */
    public double velocity() {
        return velocity;
    }

    /** The standard deviation of the range in m, if the estimator gives one. */
    public OptionalDouble rangeSd() {
        return optional(rangeSd);
    }

    /** The standard deviation of the velocity in m/s, if the estimator gives one. */
    public OptionalDouble velocitySd() {
        return optional(velocitySd);
    }

    /** The covariance of the errors in range and velocity in m²/s, if the estimator gives one. */
    public OptionalDouble covariance() {
        return optional(covariance);
    }

    /** The SNR per trace in dB, if the estimator gives one. */
    public OptionalDouble snr() {
        return optional(snr);
    }

    private static OptionalDouble optional(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that && Arrays.equals(values(), that.values());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values());
    }

    private double[] values() {
        return new double[] {range, velocity, rangeSd, velocitySd, snr, covariance};
    }

    @Override
    public String toString() {
        return Numbers.rounded(range, 8) + " m, " + Numbers.rounded(velocity, 8) + " m/s";
    }
}
