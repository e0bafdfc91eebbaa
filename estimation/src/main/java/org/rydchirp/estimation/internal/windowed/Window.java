package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;

/**
 * A Hann window over a row of evenly spaced slots, of which only some may be in use. The slots are a trace's samples
 * (fast time) or the frames of one rate (slow time). A cell is the frequency resolution, 2π/length rad per slot.
 */
final class Window {
    private static final int STEPS_PER_CELL = 4;

    /** For each slot in use, the weight w, and the distance t in slots from the weighted middle. */
    final double[] weights;

    final double[] offsets;
    final int length;

    /** Σ w·t²/Σ w, which sets a peak's curvature, and Σ w²·t²/Σ w², which sets the noise in its slope. */
    final double spread;

    final double noiseSpread;
    private final double[] envelope;

    /** The gains are those of a few traces at each slot in use. An atom's has a notch at resonance, which leaks far. */
    Window(int[] slots, List<double[]> gains) {
        length = slots[slots.length - 1] + 1;
        double[] hann = Fft.hann(length);
        weights = Arrays.stream(slots).mapToDouble(slot -> hann[slot]).toArray();
        double sum = Arrays.stream(weights).sum();
        double middle =
                Kernels.dot(weights, Arrays.stream(slots).asDoubleStream().toArray()) / sum;
        offsets = Arrays.stream(slots).mapToDouble(slot -> slot - middle).toArray();
        double[] moments = new double[slots.length];
        Kernels.multiply(weights, offsets, moments);
        spread = Kernels.dot(moments, offsets) / sum;
        noiseSpread = Kernels.dot(moments, moments) / Kernels.dot(weights, weights);
        envelope = envelope(slots, gains);
    }

    /** The magnitude of the spectrum of w·g², over its peak, raised so that it never grows with the frequency. */
    private double[] envelope(int[] slots, List<double[]> gains) {
        Spectrum spectrum = new Spectrum(length, STEPS_PER_CELL * length);
        double[] power = new double[spectrum.bins() + 1];
        double[] row = new double[length];
        for (double[] gain : gains) {
            for (int i = 0; i < slots.length; i++) {
                row[slots[i]] = weights[i] * gain[i] * gain[i];
            }
            spectrum.transform(row);
            spectrum.addPower(power, 0, spectrum.bins());
        }
        double peak = max(Double.MIN_NORMAL, power[0]);
        for (int i = spectrum.bins() - 1; i >= 0; i--) {
            power[i] = max(power[i + 1], sqrt(power[i] / peak));
        }
        return power;
    }

    /** How many cells apart two tones are whose phase steps per slot differ by so many rad. */
    double cells(double turn) {
        double turns = turn / (2 * PI);
        return abs(turns - rint(turns)) * length;
    }

    /** The largest fraction of a tone's amplitude that leaks to so many cells away, or further. */
    double leak(double cells) {
        return envelope[(int) (cells * STEPS_PER_CELL)];
    }
}
