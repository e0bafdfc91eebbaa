package org.rydchirp.bounds;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.Setup;

/** The least standard deviations of a scene's targets, in the scene's order. They may be infinite, and are never NaN. */
public final class SceneBound {
    private final double[] rangeSd;
    private final double[] velocitySd;

    private final Map<String, double[]> further;

    private SceneBound(double[] rangeSd, double[] velocitySd, Map<String, double[]> further) {
        this.further = further;
        this.rangeSd = rangeSd;
        this.velocitySd = velocitySd;
    }

    /** A bound from standard deviations in m and in m/s, one of each per target. */
    public static SceneBound of(double[] rangeSd, double[] velocitySd) {
        return new SceneBound(
                checked("range", rangeSd, rangeSd.length), checked("velocity", velocitySd, rangeSd.length), Map.of());
    }

    /** A copy with the bounds on a further parameter, in that one's unit, one per target. */
    public SceneBound with(String parameter, double[] sd) {
        Map<String, double[]> more = new TreeMap<>(further);
        more.put(parameter, checked(parameter, sd, rangeSd.length));
        return new SceneBound(rangeSd, velocitySd, more);
    }

    private static double[] checked(String parameter, double[] sds, int targets) {
        Require.check(
                sds.length == targets,
                "The number of " + parameter + " bounds",
                sds.length,
                "",
                "that of the range bounds, " + targets);
        Arrays.stream(sds).forEach(sd -> Require.check(sd >= 0, "A bound", sd, "", "0 or more"));
        return sds.clone();
    }

    /** From the variances of K delays, then of K Doppler shifts, and then perhaps of K values of each further parameter. */
    static SceneBound fromVariances(Setup setup, int targets, double[] variances) {
        IntFunction<DoubleStream> sds =
                i -> Arrays.stream(variances, i * targets, (i + 1) * targets).map(Math::sqrt);
        SceneBound bound = of(
                sds.apply(0).map(sd -> sd * Constants.SPEED_OF_LIGHT / 2).toArray(),
                sds.apply(1).map(setup::velocityOf).toArray());
        for (int i = 2; i * targets < variances.length; i++) {
            bound = bound.with(
                    setup.parameters().further().get(i - 2).name(), sds.apply(i).toArray());
        }
        return bound;
    }

    /** The bound on a target's further parameter, in that one's unit. There is none if this kind of bound takes the parameter as known. */
    public OptionalDouble sd(String parameter, int target) {
        double[] sds = further.get(parameter);
        return sds == null ? OptionalDouble.empty() : OptionalDouble.of(sds[target]);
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
        return Each.list(
                        rangeSd.length, k -> Numbers.brief(rangeSd[k]) + " m, " + Numbers.brief(velocitySd[k]) + " m/s")
                .toString();
    }

    /** Why a bound is infinite, if one is. */
    public Optional<String> warning() {
        boolean finite = DoubleStream.concat(Arrays.stream(rangeSd), Arrays.stream(velocitySd))
                .allMatch(Double::isFinite);
        return finite
                ? further.entrySet().stream()
                        .filter(each -> !Arrays.stream(each.getValue()).allMatch(Double::isFinite))
                        .findFirst()
                        .map(
                                each -> "The bound on the " + each.getKey()
                                        + " is infinite: it does not change the echo, or only as the range, the velocity or the echo's phase does. Check its shift, and the name that this gives to Target.value.")
                : Optional.of(
                        "The bound is infinite because the Fisher matrix is singular: with one distinct chirp rate, delay and Doppler "
                                + "cannot be told apart, nor can targets that coincide or frames of too few samples. Use two or more rates, a longer frame, or move the targets apart.");
    }
}
