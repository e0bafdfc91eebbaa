package org.rydchirp.bounds;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.Setup;

/** The least standard deviations of a scene's targets, in the scene's order. They may be infinite, and are never NaN. */
public final class SceneBound {
    private final double[] rangeSd;
    private final double[] velocitySd;

    private SceneBound(double[] rangeSd, double[] velocitySd) {
        this.rangeSd = rangeSd;
        this.velocitySd = velocitySd;
    }

    /** A bound from standard deviations in m and in m/s, one of each per target. */
    public static SceneBound of(double[] rangeSd, double[] velocitySd) {
        Require.check(
                velocitySd.length == rangeSd.length,
                "The number of velocity bounds",
                velocitySd.length,
                "",
                "that of the range bounds, " + rangeSd.length);
        DoubleStream.concat(Arrays.stream(rangeSd), Arrays.stream(velocitySd))
                .forEach(sd -> Require.check(sd >= 0, "A bound", sd, "", "0 or more"));
        return new SceneBound(rangeSd.clone(), velocitySd.clone());
    }

    /** From the variances of K delays followed by those of K Doppler shifts. */
    static SceneBound fromVariances(Setup setup, int targets, double[] variances) {
        double[] range = new double[targets];
        double[] velocity = new double[targets];
        Arrays.setAll(range, k -> sqrt(variances[k]) * Constants.SPEED_OF_LIGHT / 2);
        Arrays.setAll(velocity, k -> setup.velocityOf(sqrt(variances[targets + k])));
        return new SceneBound(range, velocity);
    }

    /** The bound on a target's range, in m. Targets count from 0. */
    public double rangeSd(int target) {
        return rangeSd[target];
    }

    /** The bound on a target's velocity, in m/s. */
    public double velocitySd(int target) {
        return velocitySd[target];
    }

    @Override
    public String toString() {
        return IntStream.range(0, rangeSd.length)
                .mapToObj(k -> Numbers.brief(rangeSd[k]) + " m, " + Numbers.brief(velocitySd[k]) + " m/s")
                .toList()
                .toString();
    }

    /** Why a bound is infinite, if one is. */
    public Optional<String> warning() {
        boolean finite = DoubleStream.concat(Arrays.stream(rangeSd), Arrays.stream(velocitySd))
                .allMatch(Double::isFinite);
        return finite
                ? Optional.empty()
                : Optional.of(
                        "The bound is infinite because the Fisher matrix is singular: with one distinct chirp rate, delay and Doppler "
                                + "cannot be told apart, nor can targets that coincide or frames of too few samples. Use two or more rates, a longer frame, or move the targets apart.");
    }
}
