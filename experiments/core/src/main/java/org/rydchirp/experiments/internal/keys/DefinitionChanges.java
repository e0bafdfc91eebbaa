package org.rydchirp.experiments.internal.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rydchirp.experiments.internal.yaml.Node;

/** What a definition no longer includes of an earlier one. More trials, points or estimators lose nothing, and are not told. */
public final class DefinitionChanges {
    private static final Set<String> MAY_GROW = Set.of(Keys.TRIALS.name(), Keys.ESTIMATORS.name());

    private DefinitionChanges() {}

    /** A clause for each change. Both definitions are as runs store them. */
    public static List<String> between(Document before, Document after) {
        Document now = Document.parse(after.toYaml(), "");
        List<String> changes = new ArrayList<>();
        Set<String> keys = new TreeSet<>();
        List.of(before, now).forEach(each -> {
            keys.addAll(each.values.keySet());
            keys.addAll(each.sweep.keySet());
        });
        keys.removeAll(MAY_GROW);
        for (String key : keys) {
            List<String> old = valuesOf(key, before);
            List<String> present = valuesOf(key, now);
            if (old.isEmpty() || !present.containsAll(old)) {
                changes.add(key + " was " + shown(old) + " and is now " + shown(present));
            }
        }
        if (now.get(Keys.TRIALS) < before.get(Keys.TRIALS)) {
            changes.add("trials was " + before.get(Keys.TRIALS) + " and is now " + now.get(Keys.TRIALS));
        }
        List<String> estimators =
                now.estimators().stream().map(DefinitionChanges::unlabelled).toList();
        before.estimators().stream()
                .filter(entry -> !estimators.contains(unlabelled(entry)))
                .forEach(entry -> changes.add("the estimator " + entry.label() + " is left out or has other options"));
        return changes;
    }

    private static List<String> valuesOf(String key, Document definition) {
        Node value = definition.values.get(key);
        return definition.sweep.getOrDefault(key, value == null ? List.of() : List.of(value)).stream()
                .map(Node::yaml)
                .toList();
    }

    private static String shown(List<String> values) {
        String text = values.isEmpty() ? "not given" : values.size() == 1 ? values.get(0) : values.toString();
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }

    private static String unlabelled(EstimatorEntry entry) {
        Map<String, String> options = new TreeMap<>();
        entry.values().forEach((name, value) -> options.put(name, value.yaml()));
        return entry.id().text() + options;
    }
}
