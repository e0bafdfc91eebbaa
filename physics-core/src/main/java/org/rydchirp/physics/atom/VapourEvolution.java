package org.rydchirp.physics.atom;

import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Require;

/** A {@link Vapour} on its way through a {@link SampledField}. It stands at one node, and only moves on. Not thread-safe. */
public final class VapourEvolution {
    private final List<VelocityLanes> lanes;
    private final List<double[][]> states;
    private final List<VelocityLanes.Stepper> steppers;
    private final SampledField field;
    private int node;

    VapourEvolution(List<VelocityLanes> lanes, List<double[][]> states, SampledField field, int node) {
        this.lanes = lanes;
        this.states = states;
        this.field = field;
        this.node = node;
        steppers = lanes.stream().map(group -> group.new Stepper(field)).toList();
    }

    /** A copy that moves on by itself. */
    public VapourEvolution copy() {
        return new VapourEvolution(lanes, states.stream().map(Influence::copy).toList(), field, node);
    }

    /** Goes on into another field, whose first node is at this instant. This one must be at its last, and is used up. */
    VapourEvolution into(SampledField next) {
        return new VapourEvolution(lanes, states, next, -1);
    }

    /** Moves on to a node, and returns itself. */
    public VapourEvolution advanceTo(int target) {
        if (target < node || target >= field.nodes()) {
            throw new IllegalArgumentException(
                    "The node is " + target + "; it must be from " + node + " to " + (field.nodes() - 1) + ".");
        }
        for (int g = 0; g < lanes.size(); g++) {
            for (int next = node + 1; next <= target; next++) {
                steppers.get(g).forward(states.get(g), next);
            }
        }
        node = target;
        return this;
    }

    /** Im ρ12, averaged over the vapour. */
    public double absorption() {
        return mean(Liouvillian.PROBE_IM);
    }

    /** The mean state. The Rydberg levels are half a step ahead, except at the field's last node. */
    DensityMatrix state() {
        return new DensityMatrix(
                IntStream.range(0, Liouvillian.SIZE).mapToDouble(this::mean).toArray());
    }

    private double mean(int part) {
        double sum = 0;
        for (int g = 0; g < lanes.size(); g++) {
            double[] weights = lanes.get(g).weights;
            double[] values = states.get(g)[part];
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * values[i];
            }
        }
        return sum;
    }

    /**
     * How the {@link #absorption} at some later nodes depends on the field before them, to first order. It does not move
     * on. Entries 2·l and 2·l + 1 of a node's row are the slopes, in s/rad, by the real and by the imaginary part of Ω at
     * l nodes earlier; they are 0 for the present node and those before it.
     *
     * @param nodes in ascending order, all after the present one
     * @param reach how many nodes each row goes back
     */
    public double[][] influence(int[] nodes, int reach) {
        for (int i = 0; i < nodes.length; i++) {
            Require.check(
                    nodes[i] > (i == 0 ? node : nodes[i - 1]) && nodes[i] < field.nodes(),
                    "A node",
                    nodes[i],
                    "",
                    "after the one before it, and in the field");
        }
        double[][] rows = new double[nodes.length][2 * Require.atLeast("The reach", reach, 1)];
        for (int g = 0; g < lanes.size() && nodes.length > 0; g++) {
            new Influence(lanes.get(g), field).addTo(rows, states.get(g), node, nodes, reach);
        }
        return rows;
    }
}
