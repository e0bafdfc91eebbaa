package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** A Hann window over some of a row of evenly spaced slots, with the moments that the slope and the noise of a peak depend on. */
final class Window {
    private static final int STEPS_PER_CELL = 4;

    /** The weight of each slot that is in use, and its distance from the middle, in slots. */
    final double[] weights;

    final double[] offsets;
    final int length;

    /** Σ w·t²/Σ w and Σ w²·t²/Σ w², in slots². */
    final double spread;

    final double noiseSpread;
    private final double[] envelope;

    Window(int[] slots) {
        length = slots[slots.length - 1] + 1;
        weights = Arrays.stream(slots)
                .mapToDouble(slot -> pow(sin(PI * (slot + 0.5) / length), 2))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double middle = IntStream.range(0, slots.length)
                        .mapToDouble(i -> weights[i] * slots[i])
                        .sum()
                / sum;
        offsets = Arrays.stream(slots).mapToDouble(slot -> slot - middle).toArray();
        spread = IntStream.range(0, slots.length)
                        .mapToDouble(i -> weights[i] * pow(offsets[i], 2))
                        .sum()
                / sum;
        noiseSpread = IntStream.range(0, slots.length)
                        .mapToDouble(i -> pow(weights[i] * offsets[i], 2))
                        .sum()
                / Arrays.stream(weights).map(w -> w * w).sum();
        double[] spectrum = new double[2 * STEPS_PER_CELL * length];
        IntStream.range(0, slots.length).forEach(i -> spectrum[2 * slots[i]] = weights[i] / sum);
        new DoubleFFT_1D((long) STEPS_PER_CELL * length).complexForward(spectrum);
        envelope = new double[STEPS_PER_CELL * length / 2 + 2];
        for (int i = envelope.length - 2; i >= 0; i--) {
            envelope[i] = max(envelope[i + 1], hypot(spectrum[2 * i], spectrum[2 * i + 1]));
        }
    }

    static Window whole(int length) {
        return new Window(IntStream.range(0, length).toArray());
    }

    /** How many cells apart two tones are whose phase steps per slot differ by so many rad. */
    double cells(double turn) {
        return abs(Math.IEEEremainder(turn, 2 * PI)) * length / (2 * PI);
    }

    /** The most that a tone's amplitude shows so many cells away or further, as a share. */
    double leak(double cells) {
        return envelope[(int) (cells * STEPS_PER_CELL)];
    }
}
