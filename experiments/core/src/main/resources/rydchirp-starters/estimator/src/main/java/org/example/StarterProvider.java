package org.example;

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
 * Finds the tones of each trace, and leaves it to the base class to turn them into targets. For a method that works on
 * the whole burst, implement EstimatorProvider instead.
 */
public final class StarterProvider extends TwoStageProvider {
    static final Option<Integer> PADDING = Option.integer("padding", 8, 1, 64, "the FFT's length over the trace's");

    @Override
    public String id() {
        return "starter-name";
    }

    @Override
    public String description() {
        return "The highest peaks of each trace's spectrum";
    }

    @Override
    protected List<Option<?>> finderOptions() {
        return List.of(PADDING);
    }

    /** Runs once for each setup. The supplier then runs once for each thread. */
    @Override
    protected Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        return () -> new Peaks(setup.waveform().samples(), options.get(PADDING));
    }

    private static final class Peaks implements ToneFinder {
        private final int padding;
        private final double[] spectrum;
        private final double[] power;
        private final DoubleFFT_1D fft;

        Peaks(int samples, int padding) {
            this.padding = padding;
            spectrum = new double[samples * padding];
            power = new double[spectrum.length / 2];
            fft = new DoubleFFT_1D(spectrum.length);
        }

        /** Fills beats with the frequencies of one trace's tones, in rad/s. */
        @Override
        public void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
            Arrays.fill(spectrum, 0);
            measurement.weightedTrace(frame, subcarrier, spectrum);
            fft.realForward(spectrum);
            for (int bin = 1; bin < power.length; bin++) {
                power[bin] = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
            }
            double interval = measurement.setup().waveform().sampleInterval();
            for (int k = 0; k < beats.length && power.length > 0; k++) {
                int best = 0;
                for (int bin = 1; bin < power.length; bin++) {
                    best = power[bin] > power[best] ? bin : best;
                }
                beats[k] = 2 * Math.PI * best / (spectrum.length * interval);
                // Blank the peak's main lobe, so that the next search finds another tone.
                Arrays.fill(power, Math.max(0, best - padding), Math.min(power.length, best + padding + 1), 0);
            }
        }
    }
}
