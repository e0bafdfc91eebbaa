package org.rydchirp.experiments.internal.keys;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.Yaml;
import org.rydchirp.waveform.sensing.FrontEnd;

/** Writes into a definition what follows from the stages that are installed. A stored run opens even if they are not. */
public final class Implied {
    private Implied() {}

    public static Document added(Document definition, Vocabulary vocabulary) {
        Map<String, Node> values = new LinkedHashMap<>(definition.values);
        if (!definition.gives(Keys.TASK.name())) {
            taskBySection(definition, vocabulary).ifPresent(task -> values.put(Keys.TASK.name(), task));
        }
        // An empty section has done its work once it has chosen a task.
        definition.values.forEach((name, node) -> {
            if (KeyNames.isOpenSection(name) && !Keys.names().contains(name)) {
                if (node instanceof Node.Scalar
                        && !vocabulary.ids(StageKind.TASK).contains(name)) {
                    throw KeyNames.unknown(name, node, Set.of());
                }
                values.remove(name);
            }
        });
        // A parameter that one point uses is a column of every point.
        for (ParameterKeys keys : vocabulary.keys().parametersOf(definition)) {
            if (!definition.touches(keys.scene())) {
                values.put(keys.scene().name(), Yaml.parse("[0, 0]"));
            }
        }
        addReceiversDefaults(definition, vocabulary, values);
        return new Document(values, definition.sweep, definition.wholeSweep, definition.provenance);
    }

    /** The installed task whose section a definition has. */
    private static Optional<Node> taskBySection(Document definition, Vocabulary vocabulary) {
        Map<String, Node> tasks = new TreeMap<>();
        definition.forEachValue((name, node) -> {
            String section = name.replaceFirst("\\..*", "");
            if (KeyNames.isOpenSection(section)
                    && vocabulary.ids(StageKind.TASK).contains(section)) {
                tasks.putIfAbsent(section, new Node.Scalar(section, node.origin()));
            }
        });
        Optional<Node> first = tasks.values().stream().findFirst();
        if (tasks.size() > 1) {
            throw first.orElseThrow()
                    .error("the definition has keys of the tasks " + String.join(" and ", tasks.keySet())
                            + ", and runs only one. Choose it with 'task: ID'.");
        }
        return first;
    }

    private static void addReceiversDefaults(Document definition, Vocabulary vocabulary, Map<String, Node> values) {
        Set<String> taken = new HashSet<>(definition.sweep.keySet());
        for (FrontEnd frontEnd : vocabulary.installedFrontEndsOf(definition)) {
            new TreeMap<>(frontEnd.defaults()).forEach((name, yaml) -> {
                Node node = Yaml.parse(yaml);
                DefinitionKey<?> key = Keys.named(name, node);
                if ((!definition.gives(name) || definition.repeatsDefault(key)) && taken.add(name)) {
                    values.put(name, node);
                }
            });
        }
    }
}
