package org.example.nomp;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jtransforms.fft.DoubleFFT_1D;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.tones.ToneFinder;
import org.rydchirp.estimation.tones.TwoStageProvider;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Newtonized OMP (Mamandipoor, Ramasamy and Madhow, IEEE Trans. Signal Processing, 2016), for real tones under a known
 * gain. The base class brings the association and the line fit.
 */
public final class NompProvider extends TwoStageProvider {
    static final Option<Integer> CYCLES =
            Option.integer("cycles", 3, 0, 100, "rounds of refinement after each new tone");

    @Override
    public String id() {
        return "nomp";
    }

    @Override
    public String description() {
        return "Newtonized OMP: tones refined off the grid";
    }

    @Override
    protected List<Option<?>> finderOptions() {
        return List.of(CYCLES);
    }

    @Override
    protected Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        int cycles = options.get(CYCLES);
        return () -> new Nomp(setup, cycles);
    }

    /** One per thread, so it may keep scratch arrays. Frequencies are in rad per sample. */
    private static final class Nomp implements ToneFinder {
        private final Setup setup;
        private final int cycles;
        private final double[] residual;
        private final double[] gain;
        private final double[] cos;
        private final double[] sin;
        private final double[] padded;
        private final DoubleFFT_1D fft;

        private record Tone(double frequency, double a, double b, double energy) {}

        Nomp(Setup setup, int cycles) {
            this.setup = setup;
            this.cycles = cycles;
            int samples = setup.waveform().samples();
            residual = new double[samples];
            gain = new double[samples];
            cos = new double[samples];
            sin = new double[samples];
            padded = new double[4 * samples];
            fft = new DoubleFFT_1D(padded.length);
        }

        @Override
        public void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
            measurement.trace(frame, subcarrier, residual);
            setup.gain(frame, subcarrier, gain);
            Tone[] tones = new Tone[beats.length];
            for (int found = 0; found < tones.length; found++) {
                tones[found] = refineAndRemove(detect());
                for (int turn = 0; turn < cycles * (found + 1); turn++) {
                    int k = turn % (found + 1);
                    tune(tones[k].frequency());
                    add(tones[k], 1);
                    tones[k] = refineAndRemove(tones[k].frequency());
                }
            }
            Arrays.setAll(beats, k -> tones[k].frequency() / setup.waveform().sampleInterval());
        }

        @Override
        public boolean resolvesCloseTones() {
            return true;
        }

        /** The highest bin of a four times oversampled FFT. */
        private double detect() {
            Arrays.setAll(padded, s -> s < gain.length ? residual[s] * gain[s] : 0);
            fft.realForward(padded);
            int best = 1;
            for (int bin = 2; bin < padded.length / 2; bin++) {
                best = power(bin) > power(best) ? bin : best;
            }
            return 2 * PI * best / padded.length;
        }

        private double power(int bin) {
            return padded[2 * bin] * padded[2 * bin] + padded[2 * bin + 1] * padded[2 * bin + 1];
        }

        /** One Newton step, which is kept only if it explains more of the residual. */
        private Tone refineAndRemove(double frequency) {
            Tone tone = fit(frequency);
            double gradient = 0;
            double curvature = 0;
            for (int s = 0; s < residual.length; s++) {
                double slope = (s - (residual.length - 1) / 2.0) * (tone.b() * cos[s] - tone.a() * sin[s]);
                gradient += slope * (residual[s] - tone.a() * cos[s] - tone.b() * sin[s]);
                curvature += slope * slope;
            }
            Tone moved = fit(curvature > 0 ? max(0, min(PI, frequency + gradient / curvature)) : frequency);
            Tone better = moved.energy() >= tone.energy() ? moved : fit(frequency);
            add(better, -1);
            return better;
        }

        /** The least-squares a·g·cos + b·g·sin, which takes the tone's mirror image into account. */
        private Tone fit(double frequency) {
            tune(frequency);
            double cc = dot(cos, cos) + 1e-9;
            double ss = dot(sin, sin) + 1e-9;
            double cs = dot(cos, sin);
            double rc = dot(residual, cos);
            double rs = dot(residual, sin);
            double a = (rc * ss - rs * cs) / (cc * ss - cs * cs);
            double b = (rs * cc - rc * cs) / (cc * ss - cs * cs);
            return new Tone(frequency, a, b, a * rc + b * rs);
        }

        /** Fills g·cos and g·sin by recurrence, with time counted from the middle. */
        private void tune(double frequency) {
            double turnX = Math.cos(frequency);
            double turnY = Math.sin(frequency);
            double x = Math.cos(frequency * (gain.length - 1) / 2);
            double y = -Math.sin(frequency * (gain.length - 1) / 2);
            for (int s = 0; s < gain.length; s++) {
                cos[s] = gain[s] * x;
                sin[s] = gain[s] * y;
                double next = x * turnX - y * turnY;
                y = x * turnY + y * turnX;
                x = next;
            }
        }

        private void add(Tone tone, double sign) {
            for (int s = 0; s < residual.length; s++) {
                residual[s] += sign * (tone.a() * cos[s] + tone.b() * sin[s]);
            }
        }

        private static double dot(double[] first, double[] second) {
            double sum = 0;
            for (int s = 0; s < first.length; s++) {
                sum += first[s] * second[s];
            }
            return sum;
        }
    }
}
