package org.rydchirp.experiments.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Stages;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The estimators and bounds prepared for one setup, and the tools that a thread borrows to use them. */
public final class EstimatorBench implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EstimatorBench.class);

    private final Setup setup;
    private final List<ChosenEstimator> choices;
    private final Map<String, Function<Scene, SceneBound>> bounds = new HashMap<>();
    private final List<Staged> estimators = new ArrayList<>();

    /** By estimator and options, so that entries which differ only in their second stage share their first. */
    private final Map<String, Supplier<Function<Measurement, Object>>> firstStages = new HashMap<>();

    private final ToneScoring toneScoring;
    private final FitCheck check;
    private final Deque<Tools> idle = new ArrayDeque<>();
    private int lent;
    private boolean closed;

    private record Staged(String firstStage, Stages<Object> stages) {}

    public EstimatorBench(SweepPoint point) {
        setup = Preparation.requireUsable(point.setup());
        choices = point.chosen();
        toneScoring = new ToneScoring(setup);
        check = new FitCheck(setup, FitCheck.ROUGH);
        try {
            prepare(point);
        } catch (RuntimeException e) {
            close();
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

    /** Equal for points that can share a bench. */
    public static String identity(SweepPoint point) {
        return point.setupIdentity()
                + point.chosen().stream().map(ChosenEstimator::identity).toList();
    }

    /** Throws if a file that one of its scripts has loaded has changed since. */
    void requireSameScripts() {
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

    public synchronized Tools borrow() {
        lent++;
        return idle.isEmpty() ? new Tools() : idle.pop();
    }

    public synchronized void giveBack(Tools tools) {
        lent--;
        idle.push(tools);
        if (closed) {
            close();
        }
    }

    /** Closes the estimators, and then what was prepared for them, once no thread is using any. */
    @Override
    public synchronized void close() {
        closed = true;
        while (!idle.isEmpty()) {
            idle.pop().own.values().forEach(EstimatorBench::release);
        }
        if (lent == 0) {
            firstStages.values().forEach(EstimatorBench::release);
            firstStages.clear();
        }
    }

    /** A failure here costs no result, so it does not end the run. */
    public static void release(Object resource) {
        try {
            Resources.close(resource);
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("An estimator failed to close: {}", Causes.ofCode(e));
        }
    }

    private record Found(Object result, long nanos, Supplier<double[]> toneScores) {}

    /** One thread's simulator, measurement and estimators. One that has thrown is not used again. */
    public final class Tools {
        private final Simulator simulator = Simulator.of(setup);
        private final Map<String, Function<Measurement, Object>> own = new HashMap<>();
        private final Map<String, Found> found = new HashMap<>();
        private @Nullable Measurement measurement;
        private long started;

        void measure(Pipeline pipeline, Scene scene, TrialRandom random) {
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
        Estimates estimate(int index, Scene scene) {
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
                found.put(
                        key,
                        new Found(
                                result,
                                System.nanoTime() - started,
                                new Lazy<>(() -> result instanceof Tones tones
                                        ? toneScoring.score(tones, scene)
                                        : new double[0])));
                return result;
            } finally {
                if (!own.containsKey(key)) {
                    release(stage);
                }
            }
        }

        /** The scores of the tones that an estimator's first stage has just found, if that is what it finds. */
        double[] toneScores(int index) {
            Found known = found.get(estimators.get(index).firstStage());
            return known == null ? new double[0] : known.toneScores().get();
        }

        /** The bound that an estimator is held against. Those of the same bound get the same function. */
        Function<Scene, SceneBound> bound(int estimator) {
            return requireNonNull(bounds.get(choices.get(estimator).bound().id()));
        }

        /** Since the last estimate began, a shared search included. */
        double seconds() {
            return (System.nanoTime() - started) / 1e9;
        }
    }
}
