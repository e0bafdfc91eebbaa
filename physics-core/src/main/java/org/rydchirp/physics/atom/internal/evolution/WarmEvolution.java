package org.rydchirp.physics.atom.internal.evolution;

import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;

/** The mean state of a warm vapour. The field is sampled for a few hundred steps at a time. */
public final class WarmEvolution extends Evolution {
    private static final int MOST_STEPS = 512;

    /** The least number of samples in the field's time scale, over which it is smooth. */
    private static final int PER_TIME_SCALE = 5;

    private final List<VelocityLanes.Stepper> steppers;
    private final DoubleBinaryOperator stepFor;

    /** The integral of the detuning in rad, which the sampled field carries as its phase. */
    private double phase;

    /** {@code stepFor} gives the step in s that suits a Rabi frequency and a detuning. */
    public WarmEvolution(List<VelocityLanes.Stepper> steppers, DoubleBinaryOperator stepFor, FieldFunctions field) {
        super(field);
        this.steppers = steppers;
        this.stepFor = stepFor;
    }

    @Override
    double[] state() {
        double[] state = new double[Liouvillian.SIZE];
        Arrays.setAll(state, part -> VelocityLanes.mean(steppers, part));
        // Back to the frame in which level 4 is detuned, and the field has no such phase.
        for (int level = 0; level < 3; level++) {
            double re = state[4 * level + 3];
            double im = state[12 + level];
            state[4 * level + 3] = re * cos(phase) + im * sin(phase);
            state[12 + level] = im * cos(phase) - re * sin(phase);
        }
        return state;
    }

    @Override
    void cross(double end) {
        while (now < end) {
            double longest = stepAt(Math.nextUp(now));
            longest = min(longest, stepAt(Math.nextDown(min(end, now + MOST_STEPS * longest))));
            // Each new step size costs a matrix exponential for every class, so steps are powers of 2 if they can be.
            longest = Math.scalb(1.0, Math.getExponent(longest));
            requireProgress(longest);
            sample(min(end, now + MOST_STEPS * longest), longest);
        }
    }

    private double stepAt(double time) {
        double rabi = hypot(field.re().applyAsDouble(time), field.im().applyAsDouble(time));
        double suited = stepFor.applyAsDouble(rabi, field.detuning().applyAsDouble(time));
        return min(field.timeScale() / PER_TIME_SCALE, suited);
    }

    private void sample(double end, double longest) {
        int count = (int) max(1, ceil((end - now) / longest - 1e-6));
        double step = (end - now) / count;
        double[] steps = new double[count + 1];
        // Rounded to a float, the steps between evenly spaced times are equal, and share their exponentials.
        Arrays.fill(steps, 1, count + 1, (float) step);
        double[] re = new double[count + 1];
        double[] im = new double[count + 1];
        for (int node = 0; node <= count; node++) {
            double time = max(Math.nextUp(now), min(Math.nextDown(end), now + node * step));
            phase += node == 0 ? 0 : step * field.detuning().applyAsDouble(time - step / 2);
            double x = field.re().applyAsDouble(time);
            double y = field.im().applyAsDouble(time);
            re[node] = x * cos(phase) - y * sin(phase);
            im[node] = x * sin(phase) + y * cos(phase);
        }
        steppers.forEach(stepper -> stepper.forward(new FieldSamples(steps, re, im), 0, count));
        now = end;
    }
}
