package org.rydchirp.estimation.internal.check;

import static java.lang.Math.log;
import static java.lang.Math.max;

import java.util.Arrays;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;

/** What an answer leaves of one whitened trace, with the figures that tell it from noise. */
final class Residual {
    final int frame;
    final int channel;
    final double[] samples;
    final TraceFit fit;

    /** The energy that is left, and that which the echoes took. */
    final double energy;

    final double explained;

    /** The power at evenly spaced beats from 0 to Nyquist. White noise averages its variance, and a tone has half its energy. */
    final double[] power;

    /** The variance of the white noise that has the same median power, which a few tones do not move. */
    final double floor;

    final int peakBin;

    /** The largest square of a sample. */
    final double spike;

    Residual(int frame, int channel, double[] trace, TraceFit fit, Spectrum scratch) {
        this.frame = frame;
        this.channel = channel;
        this.fit = fit;
        samples = fit.residual(trace);
        energy = Kernels.dot(samples, samples);
        explained = max(0, Kernels.dot(trace, trace) - energy);
        scratch.transform(samples);
        power = new double[scratch.bins()];
        scratch.power(power);
        // The bins at 0 and at Nyquist are real, so noise scatters twice as much in them.
        power[0] /= 2;
        power[power.length - 1] /= 2;
        int highest = 0;
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] /= samples.length;
            highest = power[bin] > power[highest] ? bin : highest;
        }
        peakBin = highest;
        floor = median(power) / log(2);
        double largest = 0;
        for (double sample : samples) {
            largest = sample * sample > largest ? sample * sample : largest;
        }
        spike = largest;
    }

    /** Of at most about 256 evenly spaced values, which gives it to a tenth. */
    private static double median(double[] values) {
        int step = max(1, values.length / 256);
        double[] some = new double[values.length / step];
        Arrays.setAll(some, i -> values[i * step]);
        Arrays.sort(some);
        return some[some.length / 2];
    }

    double peak() {
        return power[peakBin];
    }

    /** The variance of the Gaussian noise that has the same median square, which a few spikes do not move. */
    double usualSquare() {
        return median(Arrays.stream(samples).map(sample -> sample * sample).toArray()) / 0.455;
    }

    /** The energy of the samples whose square is above a level. */
    double energyAbove(double level) {
        return Arrays.stream(samples)
                .map(sample -> sample * sample)
                .filter(square -> square > level)
                .sum();
    }
}
