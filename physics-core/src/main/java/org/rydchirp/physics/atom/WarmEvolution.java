package org.rydchirp.physics.atom;

import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Require;

/** Carries a warm vapour through an {@link RfField}, by sampling that one stretch at a time. */
final class WarmEvolution {
    private static final int MOST_STEPS = 512;

    /** An {@link RfField} is smooth on its time scale, and this many samples follow it over that. */
    private static final int PER_TIME_SCALE = 5;

    private final Vapour vapour;
    private final RfField field;
    private VapourEvolution evolution;
    private double now;

    /** The integral of the detuning in rad, which the sampled field carries as its phase. */
    private double phase;

    WarmEvolution(Ladder ladder, double temperature, RfField field, DensityMatrix start) {
        this.field = field;
        vapour = Vapour.of(ladder, temperature, 1);
        evolution = vapour.follow(SampledField.of(new double[1], new double[1], new double[1]), atom -> start);
    }

    DensityMatrix advanceTo(double time) {
        Evolution.requireLater(time, now);
        for (double edge : field.edges) {
            cross(min(edge, time));
        }
        cross(time);
        double[] state = evolution.state().state;
        // Back to the frame in which level 4 is detuned, and the field has no such phase.
        for (int level = 0; level < 3; level++) {
            double re = state[4 * level + 3];
            double im = state[12 + level];
            state[4 * level + 3] = re * cos(phase) + im * sin(phase);
            state[12 + level] = im * cos(phase) - re * sin(phase);
        }
        return new DensityMatrix(state);
    }

    private void cross(double end) {
        while (now < end) {
            double longest = stepAt(Math.nextUp(now));
            longest = min(longest, stepAt(Math.nextDown(min(end, now + MOST_STEPS * longest))));
            // Each distinct step costs much, so steps are powers of 2, and what is left is divided evenly.
            longest = Math.scalb(1.0, Math.getExponent(longest));
            Require.check(
                    now + longest > now,
                    "The step that the field needs",
                    longest,
                    "s",
                    "long enough to advance the time; is the field finite?");
            sample(min(end, now + MOST_STEPS * longest), longest);
        }
    }

    private double stepAt(double time) {
        return min(
                field.timeScale / PER_TIME_SCALE,
                vapour.stepFor(
                        hypot(field.re.applyAsDouble(time), field.im.applyAsDouble(time)),
                        field.detuning.applyAsDouble(time)));
    }

    private void sample(double end, double longest) {
        int count = (int) max(1, ceil((end - now) / longest - 1e-6));
        double step = (end - now) / count;
        double[] steps = new double[count + 1];
        // Evenly spaced times then share a step, though their differences are rounded.
        Arrays.fill(steps, 1, count + 1, (float) step);
        double[] re = new double[count + 1];
        double[] im = new double[count + 1];
        for (int node = 0; node <= count; node++) {
            double time = max(Math.nextUp(now), min(Math.nextDown(end), now + node * step));
            phase += node == 0 ? 0 : step * field.detuning.applyAsDouble(time - step / 2);
            double x = field.re.applyAsDouble(time);
            double y = field.im.applyAsDouble(time);
            re[node] = x * cos(phase) - y * sin(phase);
            im[node] = x * sin(phase) + y * cos(phase);
        }
        evolution = evolution.into(SampledField.of(steps, re, im)).advanceTo(count);
        now = end;
    }
}
