package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.expm1;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.rydchirp.waveform.internal.numerics.Spectrum;

/** The level of white noise under a few tones, from the median of a windowed periodogram. */
final class NoiseFloor {
    /** Noise alone passes this multiple of its mean power in one bin of 400. */
    private static final double TONE = 6;

    private NoiseFloor() {}

    /** The noise's standard deviation, from evenly spaced traces that hold about so many samples. */
    static double of(Capture capture, int sampleBudget) {
        int samples = capture.samples();
        int traces = capture.frames() * capture.subcarriers();
        int used = min(traces, max(1, sampleBudget / samples));
        double[] window = new double[samples];
        // A Hann window's sidelobes fall fast enough for a strong tone to leave most bins alone.
        Arrays.setAll(window, s -> pow(sin(PI * (s + 0.5) / samples), 2));
        double windowPower = Arrays.stream(window).map(w -> w * w).sum();
        Spectrum spectrum = new Spectrum(samples);
        double[] windowed = new double[samples];
        double[] power = new double[spectrum.bins() / 2];
        double sum = 0;
        for (int i = 0; i < used; i++) {
            int index = (int) ((long) i * traces / used);
            double[] trace = capture.trace(index / capture.subcarriers(), index % capture.subcarriers());
            double mean = mean(trace);
            Arrays.setAll(windowed, s -> (trace[s] - mean) * window[s]);
            spectrum.transform(windowed);
            Arrays.setAll(power, bin -> spectrum.power(2 * bin + 1) / windowPower);
            sum += floorOf(power);
        }
        return sqrt(sum / used);
    }

    /** The mean of the bins that hold no tone. Sorts its argument. */
    private static double floorOf(double[] power) {
        Arrays.sort(power);
        double limit = TONE * power[power.length / 2] / log(2);
        double truncatedMean = 1 - TONE / expm1(TONE);
        return Arrays.stream(power).filter(value -> value <= limit).average().orElse(0) / truncatedMean;
    }

    static double mean(double[] trace) {
        double sum = 0;
        for (double value : trace) {
            sum += value;
        }
        return sum / trace.length;
    }
}
