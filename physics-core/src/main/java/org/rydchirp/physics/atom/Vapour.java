package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.rydchirp.physics.atom.internal.evolution.Evolution;
import org.rydchirp.physics.atom.internal.evolution.VelocityLanes;
import org.rydchirp.physics.atom.internal.evolution.WarmEvolution;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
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

    /** So many classes per standard deviation are added at every velocity, so that the tails are sampled too. */
    private static final double PER_DEVIATION = 4;

    /** The size of the Doppler shifts that a step must resolve in a warm vapour. */
    private static final double DOPPLER_SHIFT = 100 * Constants.MEGAHERTZ;

    /** Without transit and dephasing, the lasers alone give the resonances about this width. */
    private static final double LEAST_WIDTH = 0.05 * Constants.MEGAHERTZ;

    private final List<VelocityLanes> lanes = new ArrayList<>();
    private final Ladder ladder;
    private final int classes;

    private Vapour(Ladder ladder, double[] velocities, double[] weights) {
        this.ladder = ladder;
        classes = velocities.length;
        List<Liouvillian> atoms =
                Arrays.stream(velocities).mapToObj(ladder::liouvillian).toList();
        int groups = (classes + MOST_LANES - 1) / MOST_LANES;
        for (int g = 0; g < groups; g++) {
            int from = g * classes / groups;
            int to = (g + 1) * classes / groups;
            lanes.add(new VelocityLanes(atoms.subList(from, to), Arrays.copyOfRange(weights, from, to)));
        }
    }

    /**
     * The vapour at a temperature in K; at 0 it has one class.
     *
     * @param fineness 1 spaces the classes by about the width of the narrowest resonance, and 2 doubles their number
     */
    public static Vapour of(Ladder ladder, double temperature, double fineness) {
        Require.check(fineness > 0 && fineness <= 100, "The fineness", fineness, "", "above 0 and at most 100");
        double deviation = ladder.thermalSpeed(temperature);
        if (temperature == 0) {
            return new Vapour(ladder, new double[] {0}, new double[] {1});
        }
        double probe = 2 * PI / ladder.probeWavelength();
        double twoPhoton = max(abs(2 * PI / ladder.couplingWavelength() - probe), probe / 10);
        double width = width(ladder);
        double even = EVEN_SHIFT / twoPhoton;
        double spacing = min(width / twoPhoton, (ladder.gamma2() / 4 + width) / probe);
        // The density of classes per m/s, and its integral from rest. Even steps in that integral make the trapezoid
        // rule converge exponentially.
        DoubleUnaryOperator density = u -> 1 / (spacing * (1 + pow(u / even, 2))) + PER_DEVIATION / deviation;
        DoubleUnaryOperator count = u -> even / spacing * Math.atan(u / even) + PER_DEVIATION * u / deviation;
        double most = count.applyAsDouble(REACH * deviation);
        int half = (int) ceil(fineness * most);
        double[] velocities = new double[2 * half];
        double[] weights = new double[2 * half];
        BrentSolver solver = new BrentSolver(1e-14, 1e-14 * deviation, 0);
        for (int i = 0; i < velocities.length; i++) {
            double wanted = most * (i - half + 0.5) / half;
            velocities[i] =
                    solver.solve(200, u -> count.applyAsDouble(u) - wanted, -REACH * deviation, REACH * deviation);
            weights[i] = exp(-pow(velocities[i] / deviation, 2) / 2) / density.applyAsDouble(velocities[i]);
        }
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return new Vapour(ladder, velocities, weights);
    }

    /** About the half-width in rad/s of the narrowest resonance. */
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
        // A step may span 1.4 rad of detuning or 0.4 rad of Rabi oscillation.
        return 1 / hypot(hypot(detuning, doppler) / 1.4, (abs(rabi) + lasers) / 0.4);
    }

    /** Starts to follow a field at its first node, from the steady state without any RF field. */
    public VapourEvolution follow(SampledField field) {
        return new VapourEvolution(start(atom -> atom.steady(0, 0).steadyState()), field, -1).advanceTo(0);
    }

    Evolution evolution(RfField field, DensityMatrix first) {
        return new WarmEvolution(start(atom -> first.state), this::stepFor, field.functions);
    }

    private List<VelocityLanes.Stepper> start(Function<Liouvillian, double[]> state) {
        return lanes.stream().map(group -> group.start(state)).toList();
    }
}
