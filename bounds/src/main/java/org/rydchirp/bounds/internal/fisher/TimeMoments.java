package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.max;
import static java.lang.Math.pow;

import java.util.function.IntToDoubleFunction;
import org.rydchirp.waveform.sensing.Setup;

/**
 * How a trace's power g² is spread in time.
 *
 * @param energy Σ g²
 * @param mean its mean time in s
 * @param variance its variance in s²
 */
public record TimeMoments(double energy, double mean, double variance) {
    /** Of a trace's {@link Setup#gain}, with the time counted from its middle. */
    public static TimeMoments of(Setup setup, int frame, int channel) {
        double[] gain = setup.gain(frame, channel);
        double interval = setup.waveform().sampleInterval();
        return of(gain.length, s -> gain[s] * gain[s], s -> (s - (gain.length - 1) / 2.0) * interval);
    }

    public static TimeMoments of(int count, IntToDoubleFunction powers, IntToDoubleFunction times) {
        double energy = Double.MIN_NORMAL;
        double first = 0;
        double second = 0;
        for (int i = 0; i < count; i++) {
            double power = powers.applyAsDouble(i);
            double time = times.applyAsDouble(i);
            energy += power;
            first += power * time;
            second += power * time * time;
        }
        return new TimeMoments(energy, first / energy, max(0, second / energy - pow(first / energy, 2)));
    }

    /** The information on the beat of a lone tone of amplitude 1, in s², Eqs. (80)–(82). */
    public double information() {
        return energy * variance / 2;
    }
}
