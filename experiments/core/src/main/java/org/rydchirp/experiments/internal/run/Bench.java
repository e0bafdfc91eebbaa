package org.rydchirp.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.association.Association;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.tones.ToneFinder;
import org.rydchirp.estimation.tones.TwoStageProvider;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The estimators and bounds prepared for one setup, and the tools that a thread borrows to use them. */
final class Bench {
    private final Setup setup;
    private final List<ChosenEstimator> choices;
    private final Map<String, Function<Scene, SceneBound>> bounds = new HashMap<>();
    private final Map<Integer, Supplier<Estimator>> estimators = new HashMap<>();

    /** Two-stage estimators that differ only in their association share one search. */
    private final Map<String, Supplier<ToneFinder>> finders = new HashMap<>();

    private final List<String> searches = new ArrayList<>();
    private final Queue<Tools> idle = new ConcurrentLinkedQueue<>();

    Bench(SweepPoint point) {
        setup = Preparation.requireUsable(point.setup());
        choices = point.chosen();
        for (ChosenEstimator choice : choices) {
            bounds.computeIfAbsent(choice.bound().id(), id -> choice.bound().prepare(setup));
            String search = "";
            if (choice.provider() instanceof TwoStageProvider twoStage) {
                search = twoStage.id()
                        + twoStage.options().stream()
                                .filter(option -> !option.equals(TwoStageProvider.ASSOCIATION))
                                .map(option -> choice.options().get(option))
                                .toList();
                finders.computeIfAbsent(
                        search, key -> Preparation.of(choice, () -> twoStage.toneFinder(setup, choice.options())));
            } else {
                estimators.put(
                        searches.size(),
                        Preparation.of(choice, () -> choice.provider().prepare(setup, choice.options())));
            }
            searches.add(search);
        }
    }

    /** Equal for points that can share a bench. */
    static String identity(SweepPoint point) {
        return point.setupIdentity()
                + point.chosen().stream().map(ChosenEstimator::identity).toList();
    }

    /** The bound that an estimator is held against. Those of the same bound get the same function. */
    Function<Scene, SceneBound> bound(int estimator) {
        return requireNonNull(bounds.get(choices.get(estimator).bound().id()));
    }

    Tools borrow() {
        Tools tools = idle.poll();
        return tools == null ? new Tools() : tools;
    }

    void giveBack(Tools tools) {
        idle.add(tools);
    }

    private record Search(Tones tones, long nanos) {}

    /** One thread's simulator, measurement and estimators. One that has thrown is not used again. */
    final class Tools {
        private final Simulator simulator = Simulator.of(setup);
        private final Map<Integer, Estimator> ownEstimators = new HashMap<>();
        private final Map<String, ToneFinder> ownFinders = new HashMap<>();
        private final Map<String, Search> found = new HashMap<>();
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
        }

        /** The truth goes no further than the genie's association. */
        Estimates estimate(int index, Scene truth) {
            started = System.nanoTime();
            ChosenEstimator choice = choices.get(index);
            if (searches.get(index).isEmpty()) {
                return using(
                        ownEstimators, estimators, index, estimator -> estimator.estimate(requireNonNull(measurement)));
            }
            int count = setup.targetCount().orElseThrow();
            Tones tones = tones(searches.get(index), count);
            return Association.checked(
                    setup,
                    tones,
                    switch (choice.options().get(TwoStageProvider.ASSOCIATION)) {
                        case "genie" ->
                            Association.startingAt(
                                    setup,
                                    tones,
                                    truth.targets().stream()
                                            .limit(count)
                                            .map(target -> Estimate.of(target.range(), target.velocity()))
                                            .toList());
                        case "rank" -> Association.rank(setup, tones, count);
                        default -> Association.consensus(setup, tones, count);
                    });
        }

        private Tones tones(String key, int count) {
            Search search = found.get(key);
            if (search != null) {
                started -= search.nanos();
                return search.tones();
            }
            Tones tones = using(ownFinders, finders, key, finder -> finder.findAll(requireNonNull(measurement), count));
            found.put(key, new Search(tones, System.nanoTime() - started));
            return tones;
        }

        private <K, T, R> R using(Map<K, T> own, Map<K, Supplier<T>> makers, K key, Function<T, R> work) {
            T tool = own.remove(key);
            tool = tool == null ? requireNonNull(makers.get(key)).get() : tool;
            R result = work.apply(tool);
            own.put(key, tool);
            return result;
        }

        /** Since the last estimate began, a shared search included. */
        double seconds() {
            return (System.nanoTime() - started) / 1e9;
        }
    }
}
