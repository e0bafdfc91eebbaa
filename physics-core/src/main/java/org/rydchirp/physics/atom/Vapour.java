package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Require;

/**
 * A vapour as classes of atoms with one velocity each, to be followed in time under any RF field. Immutable and safe to
 * share.
 *
 * <p>A step is exact in the lasers, the Doppler shifts and the decay, and the RF field acts as a kick at each node. The
 * error grows with the square of the step; {@link #stepFor} keeps it within about 1 % of the changes in ρ12. The classes lie
 * closest near rest, where the resonances are strongest.
 */
public final class Vapour {
    private static final int MOST_LANES = 256;

    /** In standard deviations of the velocity; the tails beyond hold 6e-7 of the atoms. */
    private static final double REACH = 5;

    /** The classes are about evenly spaced up to this two-photon Doppler shift, and spread out beyond it. */
    private static final double EVEN_SHIFT = 30 * Constants.MEGAHERTZ;

    /** So many classes per standard deviation are added everywhere, for the tails. */
    private static final double PER_DEVIATION = 4;

    private static final double DOPPLER_SHIFT = 100 * Constants.MEGAHERTZ;

    /** Without transit and dephasing, the lasers alone give the resonances about this width. */
    private static final double LEAST_WIDTH = 0.05 * Constants.MEGAHERTZ;

    final List<VelocityLanes> lanes;
    private final Ladder ladder;
    private final int classes;

    private Vapour(Ladder ladder, double[] velocities, double[] weights) {
        this.ladder = ladder;
        classes = velocities.length;
        List<Ladder> atoms = Arrays.stream(velocities)
                .mapToObj(u -> ladder.withProbeDetuning(ladder.probeDetuning() - 2 * PI * u / ladder.probeWavelength())
                        .withCouplingDetuning(ladder.couplingDetuning() + 2 * PI * u / ladder.couplingWavelength()))
                .toList();
        int groups = (classes + MOST_LANES - 1) / MOST_LANES;
        lanes = IntStream.range(0, groups)
                .mapToObj(g -> {
                    int from = g * classes / groups;
                    int to = (g + 1) * classes / groups;
                    return new VelocityLanes(atoms.subList(from, to), Arrays.copyOfRange(weights, from, to));
                })
                .toList();
    }

    /**
     * The vapour at a temperature in K; at 0 it has one class.
     *
     * @param fineness 1 spaces the classes by about the width of the narrowest resonance, and 2 doubles their number
     */
    public static Vapour of(Ladder ladder, double temperature, double fineness) {
        Require.check(fineness > 0 && fineness <= 100, "The fineness", fineness, "", "above 0 and at most 100");
        if (Require.nonNegative("The vapour temperature", temperature, "K") == 0) {
            return new Vapour(ladder, new double[] {0}, new double[] {1});
        }
        double deviation = sqrt(Constants.BOLTZMANN * temperature / ladder.mass());
        double probe = 2 * PI / ladder.probeWavelength();
        double twoPhoton = max(abs(2 * PI / ladder.couplingWavelength() - probe), probe / 10);
        double width = width(ladder);
        double even = EVEN_SHIFT / twoPhoton;
        double spacing = min(width / twoPhoton, (ladder.gamma2() / 4 + width) / probe);
        // Classes per m/s, and their count from rest. The trapezoid rule in that count converges exponentially.
        DoubleUnaryOperator density = u -> 1 / (spacing * (1 + pow(u / even, 2))) + PER_DEVIATION / deviation;
        DoubleUnaryOperator count = u -> even / spacing * Math.atan(u / even) + PER_DEVIATION * u / deviation;
        double most = count.applyAsDouble(REACH * deviation);
        int half = (int) ceil(fineness * most);
        double[] velocities = IntStream.range(-half, half)
                .mapToDouble(i -> new org.hipparchus.analysis.solvers.BrentSolver(1e-14, 1e-14 * deviation, 0)
                        .solve(
                                200,
                                u -> count.applyAsDouble(u) - most * (i + 0.5) / half,
                                -REACH * deviation,
                                REACH * deviation))
                .toArray();
        double[] weights = Arrays.stream(velocities)
                .map(u -> exp(-pow(u / deviation, 2) / 2) / density.applyAsDouble(u))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return new Vapour(
                ladder,
                velocities,
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    private static double width(Ladder ladder) {
        return max(LEAST_WIDTH, ladder.transit() + ladder.dephasing() + (ladder.gamma3() + ladder.gamma4()) / 4);
    }

    /** About how long, in s, its atoms take to forget a change of the field by a factor of e. */
    public double memory() {
        return 1 / width(ladder);
    }

    /** The number of velocity classes, to which the time of a step is proportional. */
    public int classes() {
        return classes;
    }

    /** The step in s that suits a field whose Rabi frequency and detuning are at most these, in rad/s. */
    public double stepFor(double rabi, double detuning) {
        double lasers = hypot(ladder.probeRabi(), ladder.couplingRabi())
                + abs(ladder.probeDetuning())
                + abs(ladder.couplingDetuning());
        // Moving atoms see detunings of this size whatever the field's own is.
        double doppler = classes > 1 ? DOPPLER_SHIFT : 0;
        return 1 / hypot(hypot(detuning, doppler) / 1.4, (abs(rabi) + lasers) / 0.4);
    }

    /** Starts to follow a field at its first node, from the steady state without any RF field. */
    public VapourEvolution follow(SampledField field) {
        return follow(field, atom -> MasterEquation.of(atom).steadyState(0, 0));
    }

    VapourEvolution follow(SampledField field, Function<Ladder, DensityMatrix> start) {
        return new VapourEvolution(
                        lanes, lanes.stream().map(group -> group.states(start)).toList(), field, -1)
                .advanceTo(0);
    }
}
