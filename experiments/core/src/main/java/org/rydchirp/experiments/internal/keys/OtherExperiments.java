package org.rydchirp.experiments.internal.keys;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rydchirp.experiments.internal.yaml.Node;

/** Explains a key or a name that is installed, but only as part of an experiment which the definition does not name. */
public final class OtherExperiments {
    private OtherExperiments() {}

    /** @param others the vocabulary of each installed experiment that has stages of its own, by its name */
    public static void requireNoneNeeded(
            Document definition, Vocabulary own, Map<String, Supplier<Vocabulary>> others) {
        // A stored run opens without its stages.
        if (!others.isEmpty() && definition.provenance("format").isEmpty()) {
            definition.forEachValue((key, node) -> check(key, node, own, others));
        }
    }

    private static void check(String key, Node node, Vocabulary own, Map<String, Supplier<Vocabulary>> others) {
        for (String name : namesIn(key, node)) {
            if (!knows(own, key, name)) {
                others.forEach((experiment, words) -> {
                    if (knows(words.get(), key, name)) {
                        throw node.error(name + " belongs to the experiment " + experiment
                                + ", and counts only where that is named. Add 'experiment: " + experiment
                                + "' to the definition, or give --set experiment=" + experiment + ".");
                    }
                });
            }
        }
    }

    private static boolean knows(Vocabulary words, String key, String name) {
        List<String> known = StageKind.namedBy(key)
                .map(words::ids)
                .orElseGet(() -> words.keys().declared().stream()
                        .map(DefinitionKey::name)
                        .toList());
        return known.stream().anyMatch(name::equalsIgnoreCase);
    }

    private static List<String> namesIn(String key, Node node) {
        if (key.equals(Keys.ESTIMATORS.name())) {
            return Keys.ESTIMATORS.read(node).stream()
                    .map(entry -> entry.id().text())
                    .toList();
        }
        if (StageKind.namedBy(key).isPresent() && node instanceof Node.Scalar name) {
            return List.of(name.text());
        }
        return KeyNames.isOpen(key) ? List.of(key) : List.of();
    }
}
