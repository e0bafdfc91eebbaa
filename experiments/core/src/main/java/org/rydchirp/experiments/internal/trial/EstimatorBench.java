package org.rydchirp.experiments.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Stages;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.sweep.ChosenEstimator;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The estimators and bounds prepared for one setup. */
public final class EstimatorBench {
    private final Setup setup;
    private final List<ChosenEstimator> choices;
    private final Map<String, Function<Scene, SceneBound>> bounds = new HashMap<>();
    private final List<Staged> estimators = new ArrayList<>();

    /** By estimator and options, so that entries which differ only in their second stage share their first. */
    private final Map<String, Supplier<Function<Measurement, Object>>> firstStages = new HashMap<>();

    private final ToneScoring toneScoring;
    private final FitCheck check;

    private record Staged(String firstStage, Stages<Object> stages) {}

    private EstimatorBench(SweepPoint point) {
        setup = Preparation.requireUsable(point.setup());
        choices = point.chosen();
        toneScoring = new ToneScoring(setup);
        check = new FitCheck(setup, FitCheck.ROUGH);
    }

    static Bench of(SweepPoint point) {
        EstimatorBench shared = new EstimatorBench(point);
        Bench bench = new Bench(
                () -> shared.new EstimatorTools(),
                () -> shared.firstStages.values().forEach(EstimatorBench::release));
        try {
            shared.prepare(point);
            return bench;
        } catch (RuntimeException e) {
            bench.close();
            throw e;
        }
    }

    @SuppressWarnings("unchecked") // a second stage is only given what a first stage of the same provider found
    private void prepare(SweepPoint point) {
        for (ChosenEstimator choice : choices) {
            Stages<Object> stages = (Stages<Object>) choice.provider().stages(choice.options());
            String first = choice.provider().id()
                    + choice.provider().options().stream()
                            .filter(option -> !stages.laterOptions().contains(option))
                            .map(choice.options()::get)
                            .toList();
            firstStages.computeIfAbsent(first, key -> Preparation.of(point, choice, () -> stages.prepareFirst(setup)));
            estimators.add(new Staged(first, stages));
            bounds.computeIfAbsent(choice.bound().id(), id -> Preparation.bound(point, choice.bound()));
        }
    }

    /** Closes an estimator, or what was prepared for one. */
    public static void release(Object resource) {
        Bench.release("An estimator", resource);
    }

    private record Found(Object result, long nanos, Supplier<double[]> toneScores) {}

    /** One thread's simulator, measurement and estimators. One that has thrown is not used again. */
    private final class EstimatorTools implements Bench.Tools {
        private final Simulator simulator = Simulator.of(setup);
        private final Map<String, Function<Measurement, Object>> own = new HashMap<>();
        private final Map<String, Found> found = new HashMap<>();
        private @Nullable Measurement measurement;

        /** When the last estimate began; earlier by the time of a search that it shares. */
        private long started;

        @Override
        public void run(
                SweepPoint point, Pipeline pipeline, long trial, IntPredicate wanted, List<List<Outcome>> outcomes) {
            TrialRandom random = TrialRandom.of(point.seed(), trial);
            Scene scene = pipeline.scenes().scene(point, random);
            measure(pipeline, scene, random);
            Map<String, SceneBound> evaluated = new HashMap<>();
            for (int e = 0; e < outcomes.size(); e++) {
                if (wanted.test(e)) {
                    int estimator = e;
                    EstimatorAnswer answer = EstimatorAnswer.of(setup, () -> estimate(estimator, scene));
                    double seconds = (System.nanoTime() - started) / 1e9;
                    SceneBound bound = evaluated.computeIfAbsent(
                            choices.get(e).bound().id(),
                            id -> requireNonNull(bounds.get(id)).apply(scene));
                    Found first =
                            answer.failed() ? null : found.get(estimators.get(e).firstStage());
                    double[] tones =
                            first == null ? new double[0] : first.toneScores().get();
                    Outcome outcome = pipeline.judge(
                            trial, point.setup(), scene, bound, answer.estimates(), answer.failure(), seconds, tones);
                    outcomes.get(e).add(outcome);
                }
            }
        }

        @Override
        public void requireUnchanged() {
            for (ChosenEstimator choice : choices) {
                if (choice.provider() instanceof ScriptProvider script) {
                    try {
                        script.loaded().requireUnchanged();
                    } catch (ScriptException e) {
                        throw new BadInputException(e + ".", e);
                    }
                }
            }
        }

        @Override
        public void release() {
            own.values().forEach(EstimatorBench::release);
        }

        private void measure(Pipeline pipeline, Scene scene, TrialRandom random) {
            found.clear();
            if (!pipeline.impairments().isEmpty()) {
                measurement = Measurement.whiten(setup, pipeline.capture(simulator, setup, scene, random));
            } else {
                measurement = measurement == null
                        ? simulator.measure(scene, random.stream("noise"))
                        : simulator.measure(scene, random.stream("noise"), measurement);
            }
            measurement = measurement.ofTrial(random);
        }

        /** The truth goes no further than a second stage that is labelled as genie-aided. */
        private Estimates estimate(int index, Scene scene) {
            started = System.nanoTime();
            Staged estimator = estimators.get(index);
            List<Estimate> truth = estimator.stages().isGenieAided()
                    ? scene.targets().stream()
                            .map(target -> Estimate.of(target.range(), target.velocity()))
                            .toList()
                    : List.of();
            Object first = firstStage(estimator.firstStage(), scene);
            Estimates answer = estimator.stages().finish(setup, first, truth);
            // A second stage sees only the tones, so it cannot look at what its answer leaves of the measurement.
            return first instanceof Tones ? check.checked(requireNonNull(measurement), answer) : answer;
        }

        private Object firstStage(String key, Scene scene) {
            Found known = found.get(key);
            if (known != null) {
                started -= known.nanos();
                return known.result();
            }
            Function<Measurement, Object> stage = own.remove(key);
            stage = stage == null ? requireNonNull(firstStages.get(key)).get() : stage;
            try {
                Object result = stage.apply(requireNonNull(measurement));
                own.put(key, stage);
                Supplier<double[]> scores =
                        () -> result instanceof Tones tones ? toneScoring.score(tones, scene) : new double[0];
                found.put(key, new Found(result, System.nanoTime() - started, new Lazy<>(scores)));
                return result;
            } finally {
                if (!own.containsKey(key)) {
                    EstimatorBench.release(stage);
                }
            }
        }
    }
}
