package org.rydchirp.estimation.spi;

import static java.lang.Math.abs;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** One target as an estimator reports it. Immutable. */
public final class Estimate {
    private static final Estimate NONE = new Estimate(new Values());

    private final Values values;

    private Estimate(Values values) {
        this.values = values;
    }

    /** An estimate of a range in m and a velocity in m/s. One that is not finite fails its trial. */
    public static Estimate of(double range, double velocity) {
        return NONE.withPlace(range, velocity);
    }

    /** A copy at another range in m and velocity in m/s, which keeps all else. */
    public Estimate withPlace(double range, double velocity) {
        return with(copy -> {
            copy.range = range;
            copy.velocity = velocity;
        });
    }

    /** A copy with the value of a further parameter, and its standard deviation, in that one's unit. NaN stands for no standard deviation. */
    public Estimate with(String parameter, double value, double sd) {
        Require.check(!(sd < 0), "The standard deviation of the " + parameter, sd, "", "0 or more");
        SortedMap<String, Further> more = new TreeMap<>(values.further);
        more.put(parameter, new Further(value, sd));
        return with(copy -> copy.further = Collections.unmodifiableSortedMap(more));
    }

    /** A copy with standard deviations in m and m/s; NaN stands for none. */
    public Estimate withSd(double rangeSd, double velocitySd) {
        Require.check(!(rangeSd < 0), "The range's standard deviation", rangeSd, "m", "0 or more");
        Require.check(!(velocitySd < 0), "The velocity's standard deviation", velocitySd, "m/s", "0 or more");
        return with(copy -> {
            copy.rangeSd = rangeSd;
            copy.velocitySd = velocitySd;
            copy.covariance = Double.NaN;
        });
    }

    /**
     * A copy with the covariance of the errors in range and velocity, in m²/s; NaN stands for none. Call {@link #withSd} first, since new standard deviations drop it.
     *
     * @throws IllegalArgumentException if it is larger in magnitude than the product of the standard deviations
     */
    public Estimate withCovariance(double covariance) {
        Require.check(
                Double.isNaN(covariance) || abs(covariance) <= values.rangeSd * values.velocitySd * (1 + 1e-9),
                "The covariance",
                covariance,
                "m^2/s",
                "no larger in magnitude than the product of the standard deviations, which withSd must give first");
        return with(copy -> copy.covariance = covariance);
    }

    /** A copy with an SNR per trace, in dB. */
    public Estimate withSnr(double snr) {
        return with(copy -> copy.snr = snr);
    }

    /** The range in m, at the start of the burst. */
    public double range() {
        return values.range;
    }

    /** The velocity in m/s; positive approaches. */
    public double velocity() {
        return values.velocity;
    }

    /** The standard deviation of the range in m, if the estimator gives one. */
    public OptionalDouble rangeSd() {
        return optional(values.rangeSd);
    }

    /** The standard deviation of the velocity in m/s, if the estimator gives one. */
    public OptionalDouble velocitySd() {
        return optional(values.velocitySd);
    }

    /** The covariance of the errors in range and velocity in m²/s, if the estimator gives one. */
    public OptionalDouble covariance() {
        return optional(values.covariance);
    }

    /** The SNR per trace in dB, if the estimator gives one. */
    public OptionalDouble snr() {
        return optional(values.snr);
    }

    /** The further parameters that the estimator gives, in the order of their names. */
    public Set<String> parameters() {
        return values.further.keySet();
    }

    /** The value of a further parameter, if the estimator gives one. */
    public OptionalDouble value(String parameter) {
        return optional(values.further.getOrDefault(parameter, Further.NONE).value());
    }

    /** The standard deviation of a further parameter, if the estimator gives one. */
    public OptionalDouble sd(String parameter) {
        return optional(values.further.getOrDefault(parameter, Further.NONE).sd());
    }

    private static OptionalDouble optional(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate that && all().equals(that.all());
    }

    @Override
    public int hashCode() {
        return all().hashCode();
    }

    private List<Object> all() {
        return List.of(
                range(), velocity(), values.rangeSd, values.velocitySd, values.snr, values.covariance, values.further);
    }

    @Override
    public String toString() {
        return Numbers.rounded(range(), 8) + " m, " + Numbers.rounded(velocity(), 8) + " m/s";
    }

    private Estimate with(Consumer<Values> change) {
        return new Estimate(values.copy(change));
    }

    private record Further(double value, double sd) {
        static final Further NONE = new Further(Double.NaN, Double.NaN);
    }

    private static final class Values extends Fields<Values> {
        double range;
        double velocity;
        double rangeSd = Double.NaN;
        double velocitySd = Double.NaN;
        double snr = Double.NaN;
        double covariance = Double.NaN;
        SortedMap<String, Further> further = Collections.emptySortedMap();
    }
}
