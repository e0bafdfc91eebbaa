package org.example.digitiser;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.rint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** What a 10-bit digitiser costs, with a schedule and a metric of our own. */
public final class DigitiserExperiment implements Experiment {
    @Override
    public String name() {
        return "digitiser";
    }

    @Override
    public String description() {
        return "Range and velocity behind a 10-bit digitiser";
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .with("receiver.electronic-noise", "10 nV/sqrt(Hz)")
                .withEstimators("{id: joint-ml, bound: exact}")
                .withSweep("waveform.schedule", "mc-ed", "cosine")
                .withSweep("scene.snr", 10, 20, 30)
                .with("trials", 50);
    }

    @Override
    public PipelineModule module() {
        return new PipelineModule() {
            @Override
            protected void configure() {
                addSchedule(new CosineSchedule());
                addImpairment(new Digitiser(10, 0.15));
                addMetric(new WorstRangeError());
            }
        };
    }

    /** Rounds each sample to one of 2^bits levels from 0 to the full scale in V. */
    record Digitiser(int bits, double fullScale) implements Impairment, Configurable<Digitiser> {
        static final Key<Integer> BITS = Key.integer("digitiser.bits", 10, 1, 24, "the digitiser's bit depth");

        @Override
        public List<Key<?>> keys() {
            return List.of(BITS);
        }

        @Override
        public Digitiser configured(KeyValues values) {
            return new Digitiser(values.get(BITS), fullScale);
        }

        @Override
        public void apply(Setup setup, Capture volts, TrialRandom random) {
            double step = fullScale / ((1 << bits) - 1);
            for (int p = 0; p < volts.frames(); p++) {
                for (int m = 0; m < volts.subcarriers(); m++) {
                    double[] trace = volts.trace(p, m);
                    Arrays.setAll(trace, s -> step * rint(max(0, min(fullScale, trace[s])) / step));
                }
            }
        }
    }

    /** Rates that crowd toward both limits without leaving the middle empty. */
    record CosineSchedule() implements Schedule {
        @Override
        public String id() {
            return "cosine";
        }

        @Override
        public double[] rates(int frames, RateLimits limits) {
            double span = limits.max() - limits.min();
            return IntStream.range(0, frames)
                    .mapToDouble(p -> limits.min() + span * (1 - cos(PI * (p + 0.5) / frames)) / 2)
                    .toArray();
        }
    }

    /** A trial's largest range error. */
    record WorstRangeError() implements Metric {
        @Override
        public String name() {
            return "worst_range_error_m";
        }

        @Override
        public double measure(TrialScore score) {
            return score.targets().stream()
                    .mapToDouble(target -> abs(target.rangeError()))
                    .max()
                    .orElse(Double.NaN);
        }
    }
}
