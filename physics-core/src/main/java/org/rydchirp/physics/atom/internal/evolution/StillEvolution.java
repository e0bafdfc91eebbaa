package org.rydchirp.physics.atom.internal.evolution;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;

/** Atoms at rest: by the matrix exponential where the field is constant, and else by Runge–Kutta steps. */
public final class StillEvolution extends Evolution {
    /** The most that any phase advances in one step, in rad. The error is then about 1e-9 per rad. */
    private static final double STEP = 0.02;

    private static final int N = Liouvillian.SIZE;

    private final Liouvillian lasers;
    private final double[][] slopes = new double[4][N];
    private final double[] trial = new double[N];
    private double[] state;

    /** The last exponential, with the step in s and the field that it was made for. */
    private DMatrixRMaj propagator = CommonOps_DDRM.identity(N);

    private double propagatorStep;
    private double[] propagatorField = {};

    /** How far the state is behind {@link #now}, in s, so that the rounding of reused steps does not add up. */
    private double lag;

    public StillEvolution(Liouvillian lasers, FieldFunctions field, double[] start) {
        super(field);
        this.lasers = lasers;
        state = start.clone();
    }

    @Override
    double[] state() {
        return state.clone();
    }

    @Override
    void cross(double end) {
        if (Double.isInfinite(field.timeScale())) {
            propagate(end);
            return;
        }
        while (now < end) {
            // The field is sampled just inside a step, so that an edge at either end counts on its proper side.
            Liouvillian first = at(Math.nextUp(now));
            double step = STEP / (first.fastestRate() + 1 / field.timeScale());
            requireProgress(step);
            rungeKutta(first, min(end, now + step));
        }
    }

    /** Evenly spaced times share one exponential, though their steps differ by rounding. */
    private void propagate(double end) {
        double middle = (now + end) / 2;
        double[] constant = {
            field.re().applyAsDouble(middle),
            field.im().applyAsDouble(middle),
            field.detuning().applyAsDouble(middle)
        };
        double step = end - now + lag;
        if (abs(step - propagatorStep) > 4 * Math.ulp(end) || !Arrays.equals(constant, propagatorField)) {
            propagatorStep = max(0, step);
            propagator = at(middle).exponential(propagatorStep);
            propagatorField = constant;
        }
        state = CommonOps_DDRM.mult(propagator, new DMatrixRMaj(state), null).data;
        lag = step - propagatorStep;
        now = end;
    }

    private Liouvillian at(double t) {
        return lasers.withField(
                field.re().applyAsDouble(t),
                field.im().applyAsDouble(t),
                field.detuning().applyAsDouble(t));
    }

    private void rungeKutta(Liouvillian first, double end) {
        double step = end - now;
        Liouvillian middle = at(now + step / 2);
        first.apply(state, slopes[0]);
        middle.apply(ahead(slopes[0], step / 2), slopes[1]);
        middle.apply(ahead(slopes[1], step / 2), slopes[2]);
        at(Math.nextDown(end)).apply(ahead(slopes[2], step), slopes[3]);
        for (int i = 0; i < N; i++) {
            state[i] += step / 6 * (slopes[0][i] + 2 * slopes[1][i] + 2 * slopes[2][i] + slopes[3][i]);
        }
        now = end;
    }

    private double[] ahead(double[] slope, double time) {
        Arrays.setAll(trial, i -> state[i] + time * slope[i]);
        return trial;
    }
}
