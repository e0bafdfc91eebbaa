package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/** A map's exact values between its bins, and how well the cells around them fit a pure tone. Not thread-safe. */
final class PeakShapes {
    /** Hann leaks 0.5 of an amplitude into the next cell, whose noise is correlated by 2/3. This is 1 + 0.5² − 2/3. */
    private static final double NEIGHBOUR_NOISE = 0.583;

    private final Setup setup;
    private final ChannelLayout channels;
    private final double[] emphasis;

    /** By frame and channel: the spectrum, Σ w·g², and the fraction of a tone that leaks into the next cell. */
    private final Spectrum[][] spectra;

    private final double[][] responses;
    private final Complex[][] leaks;

    /** For the peak, the cell above and the cell below. Each keeps its tuning from lane to lane. */
    private final ChirpSum[] sums = new ChirpSum[3];

    /**
     * One rate's peak at some delay and Doppler shift.
     *
     * @param fastSlope half the power's derivative by the phase step between samples; slowSlope is that between frames
     * @param fastMisfit the power of noise that would make the cells beside the peak differ as much from a pure tone's
     * @param gain the power of an echo of amplitude 1
     */
    record Shape(double power, double fastSlope, double slowSlope, double fastMisfit, double slowMisfit, double gain) {}

    PeakShapes(Setup setup, Window fast) {
        this.setup = setup;
        channels = setup.channels();
        emphasis = ChirpSum.emphasis(fast.length);
        Arrays.setAll(sums, i -> new ChirpSum(fast.length, setup.waveform().sampleInterval()));
        spectra = new Spectrum[setup.waveform().frames()][channels.count()];
        responses = new double[spectra.length][channels.count()];
        leaks = new Complex[spectra.length][channels.count()];
        Spectrum plan = new Spectrum(fast.length);
        double[] cos = Each.array(fast.length, s -> cos(2 * PI * fast.offsets[s] / fast.length));
        double[] sin = Each.array(fast.length, s -> sin(2 * PI * fast.offsets[s] / fast.length));
        for (int p = 0; p < spectra.length; p++) {
            for (int m = 0; m < channels.count(); m++) {
                double[] gain = setup.gain(p, m);
                Arrays.setAll(gain, s -> fast.weights[s] * gain[s] * gain[s]);
                spectra[p][m] = plan.sibling();
                responses[p][m] = Kernels.mean(gain) * gain.length;
                leaks[p][m] = new Complex(Kernels.dot(gain, cos), -Kernels.dot(gain, sin))
                        .divide(max(Double.MIN_NORMAL, responses[p][m]));
            }
        }
    }

    /** Takes a windowed trace, and overwrites it. */
    void load(int frame, int channel, double[] windowed) {
        Kernels.multiply(windowed, emphasis, windowed);
        spectra[frame][channel].transform(windowed);
    }

    Shape at(RateMap map, double delay, double doppler) {
        double interval = setup.waveform().sampleInterval();
        double cell = 2 * PI / (map.fast.length * interval);
        double[] weights = map.slow.weights;
        double[] angles = Each.array(weights.length, i -> 2 * PI * map.slow.offsets[i] / map.slow.length);
        double slowLeak = Each.sum(weights.length, i -> weights[i] * cos(angles[i]))
                / Arrays.stream(weights).sum();
        // Each row is a sum over the frames, with a real and an imaginary part for each lane.
        double[][] rows = new double[8][2 * channels.count()];
        for (int i = 0; i < map.frames.length; i++) {
            int p = map.frames[i];
            for (int m = 0; m < channels.count(); m += channels.parts()) {
                BeatPhase psi = BeatPhase.of(setup, p, channels.subcarrier(m), delay, doppler);
                Complex[] at = correlate(sums[0], p, m, psi, 0);
                Complex[] terms = {
                    at[0], // 0: the value
                    at[1].divide(interval).multiplyMinusI(), // 1 and 2: its derivatives by the two phase steps
                    at[0].multiply(map.slow.offsets[i]).multiplyMinusI(),
                    // 3 and 4: the next cells in fast time, less what a pure tone leaks there
                    correlate(sums[1], p, m, psi, cell)[0].subtract(at[0].multiply(leaks[p][m])),
                    correlate(sums[2], p, m, psi, -cell)[0].subtract(at[0].multiply(leaks[p][m].conjugate())),
                    at[0].multiply(cos(angles[i]) - slowLeak), // 5 and 6: the same in slow time, even and odd
                    at[0].multiply(sin(angles[i])),
                    new Complex(responses[p][m] * channels.parts() / 2) // 7: the value for an amplitude of 1
                };
                for (int j = 0; j < terms.length; j++) {
                    rows[j][2 * m] += weights[i] * terms[j].getReal();
                    rows[j][2 * m + 1] += weights[i] * terms[j].getImaginary();
                }
            }
        }
        double[] powers = Each.array(rows.length, j -> Kernels.dot(rows[j], rows[j]));
        double fastSlope = Kernels.dot(rows[0], rows[1]);
        double slowSlope = Kernels.dot(rows[0], rows[2]);
        double fastMisfit = (powers[3] + powers[4]) / 2 / NEIGHBOUR_NOISE;
        double slowMisfit = map.slow.length < 4 ? 0 : (powers[5] + powers[6]) / NEIGHBOUR_NOISE;
        return new Shape(powers[0], fastSlope, slowSlope, fastMisfit, slowMisfit, powers[7]);
    }

    /** Σ x·exp(−jψ) and Σ x·t·exp(−jψ) of the lane that starts at a channel, with the beat moved by so many rad/s. */
    private Complex[] correlate(ChirpSum sum, int frame, int channel, BeatPhase psi, double offset) {
        Complex[] moments = {Complex.ZERO, Complex.ZERO};
        double beat = psi.beat() + offset;
        for (int part = 0; part < channels.parts(); part++) {
            sum.evaluate(spectra[frame][channel + part], beat, psi.chirp(), cos(psi.phase()), sin(psi.phase()));
            for (int n = 0; n < 2; n++) {
                moments[n] = moments[n].add(
                        part == 0 ? new Complex(sum.re[n], -sum.im[n]) : new Complex(sum.im[n], sum.re[n]));
            }
        }
        return moments;
    }
}
