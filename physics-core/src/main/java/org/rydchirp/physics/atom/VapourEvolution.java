package org.rydchirp.physics.atom;

import java.util.List;
import org.rydchirp.physics.atom.internal.evolution.Influence;
import org.rydchirp.physics.atom.internal.evolution.VelocityLanes;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.support.Require;

/** A {@link Vapour} on its way through a {@link SampledField}. It stands at one node, and only moves on. Not thread-safe. */
public final class VapourEvolution {
    private final List<VelocityLanes.Stepper> steppers;
    private final SampledField field;
    private int node;

    VapourEvolution(List<VelocityLanes.Stepper> steppers, SampledField field, int node) {
        this.steppers = steppers;
        this.field = field;
        this.node = node;
    }

    /** A copy that moves on by itself. */
    public VapourEvolution copy() {
        return new VapourEvolution(
                steppers.stream().map(VelocityLanes.Stepper::copy).toList(), field, node);
    }

    /** Moves on to a node, and returns itself. */
    public VapourEvolution advanceTo(int target) {
        if (target < node || target >= field.nodes()) {
            throw new IllegalArgumentException(
                    "The node is " + target + "; it must be from " + node + " to " + (field.nodes() - 1) + ".");
        }
        steppers.forEach(stepper -> stepper.forward(field.samples, node + 1, target));
        node = target;
        return this;
    }

    /** Im ρ12, averaged over the vapour. */
    public double absorption() {
        return VelocityLanes.mean(steppers, Liouvillian.PROBE_IM);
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
            boolean valid = nodes[i] > (i == 0 ? node : nodes[i - 1]) && nodes[i] < field.nodes();
            Require.check(valid, "A node", nodes[i], "", "after the one before it, and in the field");
        }
        double[][] rows = new double[nodes.length][2 * Require.atLeast("The reach", reach, 1)];
        if (nodes.length > 0) {
            steppers.forEach(stepper -> new Influence(stepper, field.samples).addTo(rows, node, nodes, reach));
        }
        return rows;
    }
}
