package org.rydchirp.physics.atom.internal.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.linalg.LaneLoops;
import org.rydchirp.physics.internal.support.RecentValues;

/**
 * Some velocity classes side by side, few enough for their matrices to stay in a core's cache. A state is 16 arrays,
 * laid out as {@link Liouvillian} says, with one entry, or lane, per class. Safe to share between threads.
 */
public final class VelocityLanes {
    private static final int N = Liouvillian.SIZE;

    /** The fraction of the vapour's atoms in each class. */
    final double[] weights;

    private final List<Liouvillian> atoms;
    private final RecentValues<Double, Drift> drifts = new RecentValues<>(6);

    /** One sparse matrix per class: by row, the columns that are not 0, and their entries in each lane. */
    private record Sparse(int[][] columns, double[][][] entries) {
        static Sparse of(List<DMatrixRMaj> matrices) {
            Sparse sparse = new Sparse(new int[N][], new double[N][][]);
            for (int i = 0; i < N; i++) {
                int row = i;
                sparse.columns[i] = IntStream.range(0, N)
                        .filter(j -> matrices.stream().anyMatch(m -> m.get(row, j) != 0))
                        .toArray();
                sparse.entries[i] = Arrays.stream(sparse.columns[i])
                        .mapToObj(j -> matrices.stream()
                                .mapToDouble(m -> m.get(row, j))
                                .toArray())
                        .toArray(double[][]::new);
            }
            return sparse;
        }

        void apply(double[][] from, double[][] into) {
            for (int i = 0; i < N; i++) {
                LaneLoops.products(into[i], entries[i], from, columns[i]);
            }
        }
    }

    /** exp(L·step) without the RF field, and its transpose. It is exact, so no Doppler shift is too large for it. */
    private record Drift(double step, Sparse forward, Sparse backward) {}

    /** Each class has the generator that its velocity gives it, without an RF field. */
    public VelocityLanes(List<Liouvillian> atoms, double[] weights) {
        this.atoms = atoms;
        this.weights = weights;
    }

    /** Starts each class from a state that may depend on its generator. */
    public Stepper start(Function<Liouvillian, double[]> start) {
        double[][] state = zeros();
        for (int lane = 0; lane < weights.length; lane++) {
            double[] own = start.apply(atoms.get(lane));
            for (int part = 0; part < N; part++) {
                state[part][lane] = own[part];
            }
        }
        return new Stepper(state);
    }

    /** The mean of one part of ρ over all the classes of a vapour. */
    public static double mean(List<Stepper> steppers, int part) {
        double sum = 0;
        for (Stepper stepper : steppers) {
            double[] weights = stepper.lanes.weights;
            double[] values = stepper.state[part];
            for (int lane = 0; lane < weights.length; lane++) {
                sum += weights[lane] * values[lane];
            }
        }
        return sum;
    }

    double[][] zeros() {
        return new double[N][weights.length];
    }

    private Drift drift(double step) {
        List<DMatrixRMaj> matrices =
                atoms.stream().map(atom -> atom.exponential(step)).toList();
        Sparse forward = Sparse.of(matrices);
        matrices.forEach(CommonOps_DDRM::transpose);
        return new Drift(step, forward, Sparse.of(matrices));
    }

    /** Takes a state from node to node, in place: a drift to the node, and then its kick. Not thread-safe. */
    public final class Stepper {
        final VelocityLanes lanes = VelocityLanes.this;
        double[][] state;

        /** After a step forward, it holds the parts that a kick mixes as they were before the kick. */
        final double[][] between = zeros();

        private final RfKick kick = new RfKick();
        private @Nullable Drift recent;

        private Stepper(double[][] state) {
            this.state = state;
        }

        public Stepper copy() {
            return new Stepper(snapshot());
        }

        double[][] snapshot() {
            return Arrays.stream(state).map(double[]::clone).toArray(double[][]::new);
        }

        private Drift driftOver(double step) {
            if (recent == null || recent.step() != step) {
                recent = drifts.get(step, () -> drift(step));
            }
            return recent;
        }

        /** Takes the steps that end at the nodes from {@code first} to {@code last}. */
        public void forward(FieldSamples field, int first, int last) {
            for (int node = first; node <= last; node++) {
                forward(field, node);
            }
        }

        void forward(FieldSamples field, int node) {
            driftOver(field.steps()[node]).forward().apply(state, between);
            kick.at(field, node).apply(between, state, false);
            swapSpared(state);
        }

        /** Applies the transpose of the step that ends at a node to each of some adjoint states. */
        void backward(FieldSamples field, int node, List<double[][]> adjoints) {
            kick.at(field, node);
            Sparse drift = driftOver(field.steps()[node]).backward();
            for (double[][] adjoint : adjoints) {
                kick.apply(adjoint, between, true);
                swapSpared(adjoint);
                drift.apply(between, adjoint);
            }
        }

        /** The parts that a kick leaves alone are exchanged rather than copied. */
        private void swapSpared(double[][] other) {
            for (int part : RfKick.SPARED) {
                double[] values = other[part];
                other[part] = between[part];
                between[part] = values;
            }
        }
    }
}
