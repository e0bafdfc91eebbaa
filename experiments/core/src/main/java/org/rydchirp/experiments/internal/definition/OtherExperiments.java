package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.sensing.FrontEnd;

/** Explains a key or a name that is installed, but only as part of an experiment which the definition does not name. */
public final class OtherExperiments {
    private static final Map<String, Function<Vocabulary, Stream<String>>> NAMES = Map.of(
            "bound", words -> words.bounds().stream().map(Bound::id),
            "waveform.schedule", words -> words.schedules().stream().map(Schedule::id),
            "receiver.model", words -> words.frontEnds().stream().map(FrontEnd::id),
            "estimators", words -> words.estimators().stream().map(EstimatorProvider::id));

    private OtherExperiments() {}

    /** @param others the vocabulary of each installed experiment that has stages of its own, by its name */
    public static void requireNoneNeeded(
            Document definition, Vocabulary own, Map<String, Supplier<Vocabulary>> others) {
        // A stored run opens without its stages.
        if (others.isEmpty() || definition.provenance("format").isPresent()) {
            return;
        }
        definition.values.forEach((key, node) -> check(key, node, own, others));
        definition.sweep.forEach((key, nodes) -> nodes.forEach(node -> check(key, node, own, others)));
    }

    private static void check(String key, Node node, Vocabulary own, Map<String, Supplier<Vocabulary>> others) {
        Function<Vocabulary, Stream<String>> known = NAMES.getOrDefault(
                key, words -> words.keys().declared().stream().map(Key::name));
        for (String name : namesIn(key, node)) {
            if (known.apply(own).noneMatch(name::equalsIgnoreCase)) {
                others.forEach((experiment, words) -> {
                    if (known.apply(words.get()).anyMatch(name::equalsIgnoreCase)) {
                        throw node.error(name + " belongs to the experiment " + experiment
                                + ", and counts only where that is named. Add 'experiment: " + experiment
                                + "' to the definition, or give --set experiment=" + experiment + ".");
                    }
                });
            }
        }
    }

    private static List<String> namesIn(String key, Node node) {
        if (key.equals(Keys.ESTIMATORS.name())) {
            return Keys.ESTIMATORS.kind().read(key, node).stream()
                    .map(entry -> entry.id().text())
                    .toList();
        }
        return KeyNames.isOpen(key)
                ? List.of(key)
                : NAMES.containsKey(key) && node instanceof Node.Scalar name ? List.of(name.text()) : List.of();
    }
}
