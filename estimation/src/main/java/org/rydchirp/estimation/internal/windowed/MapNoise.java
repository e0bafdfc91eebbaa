package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.max;
import static java.lang.Math.pow;

import java.util.Arrays;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Setup;

/**
 * What white noise of variance 1 becomes in the map of one rate. Each sample's noise has the weight q = (w·g)², for a
 * window w and a gain g.
 *
 * @param power the map's mean, Σ q
 * @param spread Σ q·t², with t in samples from the centroid of q in each trace
 * @param correlatedCells how far along the beat it is correlated: 1.94 cells for Hann, and more with an uneven gain
 * @param terms how many independent noise powers the lanes add up to, where weaker lanes count for less
 */
record MapNoise(double power, double spread, double correlatedCells, double terms) {
    static MapNoise of(Setup setup, int[] frames, Window fast, Window slow) {
        ChannelLayout channels = setup.channels();
        double[] lanes = new double[channels.count() / channels.parts()];
        double[] q = new double[fast.length];
        double[] moments = new double[fast.length];
        double power = 0;
        double spread = 0;
        double squares = 0;
        for (int i = 0; i < frames.length; i++) {
            for (int channel = 0; channel < channels.count(); channel++) {
                setup.gain(frames[i], channel, q);
                Arrays.setAll(q, s -> pow(fast.weights[s] * q[s], 2));
                Kernels.multiply(q, fast.offsets, moments);
                double sum = Kernels.mean(q) * q.length;
                if (i == 0 && channels.part(channel) == 0) {
                    lanes[channel / channels.parts()] = sum;
                }
                if (sum > 0) {
                    double weight = pow(slow.weights[i], 2);
                    power += weight * sum;
                    spread +=
                            weight * (Kernels.dot(moments, fast.offsets) - pow(Kernels.dot(q, fast.offsets), 2) / sum);
                    squares += weight * Kernels.dot(q, q) / sum;
                }
            }
        }
        double terms = pow(Arrays.stream(lanes).sum(), 2) / max(Double.MIN_NORMAL, Kernels.dot(lanes, lanes));
        return new MapNoise(power, spread, max(1, q.length * squares / max(Double.MIN_NORMAL, power)), max(1, terms));
    }
}
