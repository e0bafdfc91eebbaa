package org.rydchirp.physics.atom.internal.evolution;

import static java.lang.Math.min;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.linalg.LaneLoops;

/**
 * The derivatives of the mean Im ρ12 of some velocity classes at a node by the field at the nodes before it, by the
 * adjoint method. An adjoint state runs back from each node that is asked about, all in one pass. Not thread-safe.
 */
public final class Influence {
    /** The state is saved at every so many nodes, and those between are worked out again on the way back. */
    private static final int STRETCH = 64;

    private static final int[] MIXED =
            Arrays.stream(RfKick.GROUPS).flatMapToInt(Arrays::stream).toArray();

    private final VelocityLanes lanes;
    private final FieldSamples field;
    private final VelocityLanes.Stepper stepper;
    private final RfKick kick = new RfKick();
    private final double[][][] beforeKicks;
    private final double[] products;

    /** A kick's derivative times the state: by part of ρ, and the same arrays in the order of {@link #MIXED}. */
    private final double[][] change;

    private final double[][] mixedChange;

    /** From the present state of a stepper, which is not changed. */
    public Influence(VelocityLanes.Stepper present, FieldSamples field) {
        lanes = present.lanes;
        this.field = field;
        stepper = present.copy();
        beforeKicks = Stream.generate(lanes::zeros).limit(STRETCH).toArray(double[][][]::new);
        products = new double[lanes.weights.length];
        change = lanes.zeros();
        mixedChange = Arrays.stream(MIXED).mapToObj(part -> change[part]).toArray(double[][]::new);
    }

    /** Adds to the rows that {@code VapourEvolution.influence} describes. The present node is {@code start}. */
    public void addTo(double[][] rows, int start, int[] nodes, int reach) {
        int end = nodes[nodes.length - 1];
        Deque<double[][]> kept = new ArrayDeque<>();
        for (int first = start + 1; first <= end; first += STRETCH) {
            kept.push(stepper.snapshot());
            stepper.forward(field, first, min(end, first + STRETCH - 1));
        }
        // The adjoints under way, from the latest node asked about to the earliest.
        List<double[][]> adjoints = new ArrayList<>();
        int latest = nodes.length - 1;
        while (!kept.isEmpty()) {
            int first = start + 1 + (kept.size() - 1) * STRETCH;
            int last = min(end, first + STRETCH - 1);
            replay(kept.pop(), first, last);
            for (int node = last; node >= first; node--) {
                while (!adjoints.isEmpty() && nodes[latest] - node >= reach) {
                    adjoints.remove(0);
                    latest--;
                }
                while (latest >= adjoints.size() && nodes[latest - adjoints.size()] == node) {
                    double[][] adjoint = lanes.zeros();
                    System.arraycopy(lanes.weights, 0, adjoint[Liouvillian.PROBE_IM], 0, products.length);
                    adjoints.add(adjoint);
                }
                for (int part = 0; part < 2; part++) {
                    kick.slope(field, node, part == 0).apply(beforeKicks[node - first], change, false);
                    for (int a = 0; a < adjoints.size(); a++) {
                        LaneLoops.products(products, mixedChange, adjoints.get(a), MIXED);
                        rows[latest - a][2 * (nodes[latest - a] - node) + part] += LaneLoops.sum(products);
                    }
                }
                stepper.backward(field, node, adjoints);
            }
        }
    }

    private void replay(double[][] state, int first, int last) {
        stepper.state = state;
        for (int node = first; node <= last; node++) {
            stepper.forward(field, node);
            for (int part : MIXED) {
                System.arraycopy(stepper.between[part], 0, beforeKicks[node - first][part], 0, products.length);
            }
        }
    }
}
