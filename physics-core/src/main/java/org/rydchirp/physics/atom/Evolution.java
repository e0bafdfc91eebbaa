package org.rydchirp.physics.atom;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rydchirp.physics.internal.support.Require;

/** Carries a state forward: by the matrix exponential where the field is constant, and else by Runge–Kutta steps. */
final class Evolution {
    /** The angle in rad that anything turns by in a step; the error is then about 1e-9 per rad. */
    private static final double STEP = 0.02;

    private static final int N = Liouvillian.SIZE;

    private final Liouvillian generator;
    private final RfField field;
    private final double[][] slopes = new double[4][N];
    private final double[] probe = new double[N];
    private double[] state;
    private double now;

    /** The last exponential, with the step in s and the field that it was made for. */
    private DMatrixRMaj propagator = CommonOps_DDRM.identity(N);

    private double propagatorStep;
    private double[] propagatorField = {};

    /** How far the state is behind {@link #now}, in s, so that the rounding of reused steps does not add up. */
    private double lag;

    Evolution(Ladder ladder, RfField field, DensityMatrix start) {
        generator = new Liouvillian(ladder);
        this.field = field;
        state = start.state.clone();
    }

    DensityMatrix advanceTo(double time) {
        requireLater(time, now);
        for (double edge : field.edges) {
            if (edge > now && edge < time) {
                cross(edge);
            }
        }
        cross(time);
        return new DensityMatrix(state.clone());
    }

    static void requireLater(double time, double now) {
        Require.check(
                time >= now && Double.isFinite(time),
                "A time",
                time,
                "s",
                "finite, and no earlier than 0 or the time before it");
    }

    private void cross(double end) {
        if (Double.isInfinite(field.timeScale)) {
            propagate(end);
            return;
        }
        while (now < end) {
            double step = STEP / (at(Math.nextUp(now)).fastestRate() + 1 / field.timeScale);
            Require.check(
                    now + step > now,
                    "The step that the field needs",
                    step,
                    "s",
                    "long enough to advance the time; is the field finite?");
            rungeKutta(min(end, now + step));
        }
    }

    /** Evenly spaced times need one exponential, though their steps differ by rounding. */
    private void propagate(double end) {
        double middle = (now + end) / 2;
        double[] constant = {
            field.re.applyAsDouble(middle), field.im.applyAsDouble(middle), field.detuning.applyAsDouble(middle)
        };
        double step = end - now + lag;
        if (abs(step - propagatorStep) > 4 * Math.ulp(end) || !Arrays.equals(constant, propagatorField)) {
            propagator = exponential(at(middle), max(0, step));
            propagatorStep = max(0, step);
            propagatorField = constant;
        }
        state = CommonOps_DDRM.mult(propagator, new DMatrixRMaj(state), null).data;
        lag = step - propagatorStep;
        now = end;
    }

    private Liouvillian at(double time) {
        return generator.field(
                field.re.applyAsDouble(time), field.im.applyAsDouble(time), field.detuning.applyAsDouble(time));
    }

    /** The field is sampled just inside the step, so that an edge at either end counts on its proper side. */
    private void rungeKutta(double end) {
        double step = end - now;
        at(Math.nextUp(now)).apply(state, slopes[0]);
        at(now + step / 2).apply(ahead(slopes[0], step / 2), slopes[1]);
        generator.apply(ahead(slopes[1], step / 2), slopes[2]);
        at(Math.nextDown(end)).apply(ahead(slopes[2], step), slopes[3]);
        for (int i = 0; i < N; i++) {
            state[i] += step / 6 * (slopes[0][i] + 2 * slopes[1][i] + 2 * slopes[2][i] + slopes[3][i]);
        }
        now = end;
    }

    private double[] ahead(double[] slope, double time) {
        Arrays.setAll(probe, i -> state[i] + time * slope[i]);
        return probe;
    }

    /** By a Taylor series over a short time, squared up to the whole. */
    static DMatrixRMaj exponential(Liouvillian generator, double time) {
        int squarings = max(0, Math.getExponent(generator.fastestRate() * time) + 2);
        DMatrixRMaj small = generator.matrix();
        CommonOps_DDRM.scale(Math.scalb(time, -squarings), small);
        DMatrixRMaj result = CommonOps_DDRM.identity(N);
        for (int order = 16; order >= 1; order--) {
            DMatrixRMaj horner = CommonOps_DDRM.identity(N);
            CommonOps_DDRM.multAdd(1.0 / order, small, result, horner);
            result = horner;
        }
        for (int i = 0; i < squarings; i++) {
            result = CommonOps_DDRM.mult(result, result, null);
            // Each squaring would double the rounding in the trace.
            for (int j = 0; j < N; j++) {
                result.set(0, j, (j % 5 == 0 ? 1 : 0) - result.get(5, j) - result.get(10, j) - result.get(15, j));
            }
        }
        return result;
    }
}
