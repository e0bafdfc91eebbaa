package org.rydchirp.physics.atom;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.RecentValues;

/**
 * Some velocity classes side by side, few enough for their matrices to stay in a core's cache. A state is 16 arrays,
 * laid out as {@link Liouvillian} says, with one entry per class. Safe to share between threads.
 */
final class VelocityLanes {

    private static final int N = Liouvillian.SIZE;

    /** The share of the vapour in each class. */
    final double[] weights;

    private final List<Ladder> atoms;
    private final RecentValues<Double, Drift> drifts = new RecentValues<>(6);

    /** For each part of the result, the parts that it is made from, and their factors. */
    private record Sparse(int[][] parts, double[][][] factors) {
        void apply(double[][] from, double[][] into) {
            for (int i = 0; i < N; i++) {
                LaneLoops.products(into[i], factors[i], from, parts[i]);
            }
        }
    }

    /** One step in s without the RF field. It is exact, so no atom is too fast for it. */
    private record Drift(double step, Sparse forward, Sparse backward) {}

    /** Each atom has the lasers' detunings that its velocity gives it. */
    VelocityLanes(List<Ladder> atoms, double[] weights) {
        this.atoms = atoms;
        this.weights = weights;
    }

    double[][] states(Function<Ladder, DensityMatrix> state) {
        List<DensityMatrix> each = atoms.stream().map(state).toList();
        return IntStream.range(0, N)
                .mapToObj(part ->
                        each.stream().mapToDouble(rho -> rho.state[part]).toArray())
                .toArray(double[][]::new);
    }

    double[][] zeros() {
        return new double[N][weights.length];
    }

    private Drift drift(double step) {
        return drifts.get(step, () -> {
            List<DMatrixRMaj> matrices = atoms.stream()
                    .map(atom -> Evolution.exponential(new Liouvillian(atom), step))
                    .toList();
            return new Drift(
                    step,
                    sparse(matrices),
                    sparse(matrices.stream()
                            .map(m -> CommonOps_DDRM.transpose(m, null))
                            .toList()));
        });
    }

    private static Sparse sparse(List<DMatrixRMaj> matrices) {
        int[][] parts = IntStream.range(0, N)
                .mapToObj(i -> IntStream.range(0, N)
                        .filter(j -> matrices.stream().anyMatch(m -> m.get(i, j) != 0))
                        .toArray())
                .toArray(int[][]::new);
        return new Sparse(
                parts,
                IntStream.range(0, N)
                        .mapToObj(i -> Arrays.stream(parts[i])
                                .mapToObj(j -> matrices.stream()
                                        .mapToDouble(m -> m.get(i, j))
                                        .toArray())
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new));
    }

    /** Takes states from node to node of one field, in place and without allocating. Not thread-safe. */
    final class Stepper {
        private final SampledField field;
        private final RfKick kick = new RfKick();
        private final double[][] between = zeros();
        private @Nullable Drift last;

        Stepper(SampledField field) {
            this.field = field;
        }

        private Drift driftTo(int node) {
            Drift known = last;
            if (known == null || known.step() != field.steps[node]) {
                known = drift(field.steps[node]);
                last = known;
            }
            return known;
        }

        /** From just after the kick of the node before to just after this node's. */
        void forward(double[][] state, int node) {
            driftTo(node).forward().apply(state, between);
            kick.at(field, node).apply(between, state, false);
            swapSpared(state);
        }

        /** Of the state that {@link #forward} last kicked, the parts that a kick mixes. */
        double[][] beforeKick() {
            return between;
        }

        /** The transpose of {@link #forward}, for each of some adjoint states. */
        void backward(List<double[][]> adjoints, int node) {
            kick.at(field, node);
            Sparse drift = driftTo(node).backward();
            for (int a = 0; a < adjoints.size(); a++) {
                double[][] adjoint = adjoints.get(a);
                kick.apply(adjoint, between, true);
                swapSpared(adjoint);
                drift.apply(between, adjoint);
            }
        }

        private void swapSpared(double[][] state) {
            for (int part : RfKick.SPARED) {
                double[] lanes = state[part];
                state[part] = between[part];
                between[part] = lanes;
            }
        }
    }
}
