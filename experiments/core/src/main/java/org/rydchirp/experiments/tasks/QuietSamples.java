package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
        // Whitening one volt throughout, with no bias, gives each sample's weight.
        Capture volt = Traces.filled(setup, (p, m, trace) -> Arrays.fill(trace, 1));
        weights = samples(Measurement.whiten(setup, volt, Capture.zeros(setup.layout()))::trace);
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
        double threshold = Arrays.stream(weights).sorted().toArray()[(int) ((1 - SHARE) * weights.length)];
        return contrast(measurement::trace, threshold) / max(1, contrast(measurement.setup()::gain, threshold));
    }

    /** The mean square of the samples whose weight is above a threshold, over that of the others. */
    private double contrast(Traces.Source traces, double threshold) {
        double[] values = samples(traces);
        DoubleSummaryStatistics quiet = new DoubleSummaryStatistics();
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        for (int i = 0; i < values.length; i++) {
            (weights[i] > threshold ? quiet : others).accept(values[i] * values[i]);
        }
        return quiet.getCount() == 0 ? Double.NaN : quiet.getAverage() / others.getAverage();
    }

    private double[] samples(Traces.Source traces) {
        return Traces.samples(Traces.filled(setup, traces)).toArray();
    }
}
