package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The samples near resonance, where the model expects so little noise that whitening magnifies the least disturbance. */
final class QuietSamples {
    /** The share of the samples that counts as quiet. */
    private static final double SHARE = 0.05;

    /** A peak over the RMS value. Gaussian noise exceeds it in one sample of 500 million, and echoes only lower the ratio. */
    private static final double CREST = 6;

    private final Setup setup;

    /** The reciprocal of each sample's standard deviation, in 1/V. */
    private final double[] weights;

    QuietSamples(Setup setup) {
        this.setup = setup;
        weights = samplesOf(weights(setup));
    }

    /** Whitening a capture of one volt throughout gives the reciprocal of each sample's standard deviation. */
    private static Measurement weights(Setup setup) {
        Waveform layout = setup.layout();
        Capture volt = Capture.zeros(layout);
        for (int i = 0; i < layout.traces(); i++) {
            Arrays.fill(volt.trace(i / layout.subcarriers(), i % layout.subcarriers()), 1);
        }
        return Measurement.whiten(setup, volt, Capture.zeros(layout));
    }

    /** The model's least standard deviation of a sample, in V. */
    double leastNoise() {
        return 1 / Arrays.stream(weights).max().orElseThrow();
    }

    /** Whether any samples stand far out of the others. This is quick, so that a clean capture needs no slower check. */
    static boolean hasSpikes(Measurement measurement) {
        Waveform layout = measurement.setup().layout();
        double energy = 0;
        double peak = 0;
        for (int i = 0; i < layout.traces(); i++) {
            for (double sample : measurement.trace(i / layout.subcarriers(), i % layout.subcarriers())) {
                energy += sample * sample;
                peak = max(peak, sample * sample);
            }
        }
        return peak * layout.traces() * layout.samples() > CREST * CREST * energy;
    }

    /** The power of the quiet samples over the most that the model allows, judged by the other samples. It is 1 or less in a capture that fits, and NaN if no samples are quiet. */
    double excess(Measurement measurement) {
        double threshold = Arrays.stream(weights)
                .sorted()
                .skip((long) ((1 - SHARE) * weights.length))
                .findFirst()
                .orElseThrow();
        double[] gains = joined(i -> measurement.setup().gain(frame(i), subcarrier(i)));
        return contrast(samplesOf(measurement), threshold) / max(1, contrast(gains, threshold));
    }

    private double contrast(double[] values, double threshold) {
        return meanSquare(values, threshold, true) / meanSquare(values, threshold, false);
    }

    private double meanSquare(double[] values, double threshold, boolean quiet) {
        return IntStream.range(0, values.length)
                .filter(i -> (weights[i] > threshold) == quiet)
                .mapToDouble(i -> values[i] * values[i])
                .average()
                .orElse(Double.NaN);
    }

    private double[] samplesOf(Measurement measurement) {
        return joined(i -> measurement.trace(frame(i), subcarrier(i)));
    }

    private double[] joined(IntFunction<double[]> trace) {
        return IntStream.range(0, setup.layout().traces())
                .mapToObj(trace)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private int frame(int trace) {
        return trace / setup.layout().subcarriers();
    }

    private int subcarrier(int trace) {
        return trace % setup.layout().subcarriers();
    }
}
