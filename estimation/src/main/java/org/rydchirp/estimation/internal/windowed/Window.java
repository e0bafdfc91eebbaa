package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Spectrum;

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
        double[] hann = Fft.hann(length);
        weights = Arrays.stream(slots).mapToDouble(slot -> hann[slot]).toArray();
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
        double[] row = new double[length];
        IntStream.range(0, slots.length).forEach(i -> row[slots[i]] = weights[i]);
        envelope = envelopeOf(List.of(row));
    }

    private Window(Window plain, double[] envelope) {
        weights = plain.weights;
        offsets = plain.offsets;
        length = plain.length;
        spread = plain.spread;
        noiseSpread = plain.noiseSpread;
        this.envelope = envelope;
    }

    /** The same window, with the leak that it has over traces of these gains. An atom's gain has a notch at resonance, which leaks far. */
    Window withGains(List<double[]> gains) {
        return new Window(
                this,
                envelopeOf(gains.stream()
                        .map(gain -> IntStream.range(0, length)
                                .mapToDouble(s -> weights[s] * gain[s] * gain[s])
                                .toArray())
                        .toList()));
    }

    /** From the power summed over some weightings of the slots. */
    private static double[] envelopeOf(List<double[]> rows) {
        int size = STEPS_PER_CELL * rows.get(0).length;

        double[] power = new double[size / 2 + 2];
        Spectrum spectrum = new Spectrum(rows.get(0).length, size);
        for (double[] row : rows) {
            spectrum.transform(row);
            spectrum.addPower(power, 0, spectrum.bins());
        }
        double peak = max(Double.MIN_NORMAL, power[0]);
        for (int i = size / 2; i >= 0; i--) {
            power[i] = max(power[i + 1], sqrt(power[i] / peak));
        }
        return power;
    }

    static Window whole(int length) {
        return new Window(IntStream.range(0, length).toArray());
    }

    /** How many cells apart two tones are whose phase steps per slot differ by so many rad. */
    double cells(double turn) {
        double turns = turn / (2 * PI);
        return abs(turns - rint(turns)) * length;
    }

    /** The most that a tone's amplitude shows so many cells away or further, as a share. */
    double leak(double cells) {
        return envelope[(int) (cells * STEPS_PER_CELL)];
    }
}
