package org.rydchirp.estimation.internal.check;

import static java.lang.Math.log;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.Setup;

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

    /** The share of the energy that is left when the {@link #power} has been divided by that of added noise; 1 without any. */
    final double flatShare;

    /** The mean energy of a trace with added noise, which is 0 without any, and that noise's highest power, which is then 1. */
    final double declaredEnergy;

    final double declaredPeak;

    /** Added noise, such as 1/f, may hold its power in a few bins or samples, so the power and the spike are taken relative to it. */
    Residual(Setup setup, int frame, int channel, double[] trace, TraceFit fit, Spectrum scratch) {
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
        Optional<GainTable.Excess> added = setup.signalModel().structure() instanceof GainTable table
                ? table.excess(frame, channel)
                : Optional.empty();
        flatShare = added.isPresent() ? flatten(power, added.get().byBin()) : 1;
        declaredEnergy =
                added.isPresent() ? samples.length * Kernels.mean(added.get().byBin()) : 0;
        declaredPeak =
                added.isPresent() ? Each.max(power.length, bin -> added.get().byBin()[bin]) : 1;
        int highest = 0;
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] /= samples.length;
            highest = power[bin] > power[highest] ? bin : highest;
        }
        peakBin = highest;
        floor = median(power) / log(2);
        double largest = 0;
        double[] variances = added.isPresent() ? added.get().bySample() : null;
        for (int s = 0; s < samples.length; s++) {
            double square = samples[s] * samples[s] / (variances == null ? 1 : variances[s]);
            largest = square > largest ? square : largest;
        }
        spike = largest;
    }

    /** Divides the power in place, and returns the share that is left. */
    private static double flatten(double[] power, double[] expected) {
        double before = Kernels.mean(power) + Double.MIN_NORMAL;
        Arrays.setAll(power, bin -> power[bin] / expected[bin]);
        return Kernels.mean(power) / before;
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
