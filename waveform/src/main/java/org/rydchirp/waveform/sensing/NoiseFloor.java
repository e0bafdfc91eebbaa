package org.rydchirp.waveform.sensing;

import static java.lang.Math.expm1;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;
import org.rydchirp.waveform.internal.fft.BatchFft;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;

/** The level of white noise under a few tones, from the median of a windowed periodogram. */
final class NoiseFloor {
    /** Noise alone passes this multiple of its mean power in one bin of 400. */
    private static final double TONE = 6;

    private NoiseFloor() {}

    /** The noise's standard deviation, from evenly spaced traces that hold about so many samples. */
    static double of(Capture capture, int sampleBudget) {
        int samples = capture.samples();
        int traces = capture.traces().size();
        int used = min(traces, max(1, sampleBudget / samples));
        double[] window = Fft.hann(samples);
        double windowPower = Arrays.stream(window).map(w -> w * w).sum();
        Spectrum spectrum = new Spectrum(samples);

        double[] power = new double[spectrum.bins() / 2];
        double[] floors = new double[used];
        new BatchFft(samples, Spectrum.sizeFor(samples)).transform(0, used, new BatchFft.Job() {
            @Override
            public void trace(int i, double[] into) {
                double[] trace = capture.traces().get((int) ((long) i * traces / used));
                double mean = Kernels.mean(trace);
                for (int s = 0; s < into.length; s++) {
                    into[s] = (trace[s] - mean) * window[s];
                }
            }

            @Override
            public Spectrum spectrum(int i) {
                return spectrum;
            }

            @Override
            public void done(int i) {
                for (int bin = 0; bin < power.length; bin++) {
                    power[bin] = spectrum.power(2 * bin + 1) / windowPower;
                }
                floors[i] = floorOf(power);
            }
        });
        return sqrt(Arrays.stream(floors).sum() / used);
    }

    /** The mean of the bins that hold no tone. Reorders its argument. */
    private static double floorOf(double[] power) {
        // Selecting is quicker than sorting, except among many equal values, as those of a silent trace are.
        double median = power[0] == power[power.length - 1]
                ? Arrays.stream(power).sorted().toArray()[power.length / 2]
                : new KthSelector().select(power, null, power.length / 2);
        double limit = TONE * median / log(2);
        double sum = 0;
        int count = 0;
        for (double value : power) {
            if (value <= limit) {
                sum += value;
                count++;
            }
        }
        double truncatedMean = 1 - TONE / expm1(TONE);
        return count == 0 ? 0 : sum / count / truncatedMean;
    }
}
