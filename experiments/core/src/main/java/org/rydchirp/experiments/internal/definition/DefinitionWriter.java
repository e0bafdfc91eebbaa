package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Writes a definition's keys in their usual order, with units, so that they read back the same. */
final class DefinitionWriter {
    /** The entry of a stored definition's provenance that repeats each derived value. */
    static final String DERIVED = "derived";

    private DefinitionWriter() {}

    static String write(Document definition) {
        StringBuilder yaml = new StringBuilder();
        String section = "";
        StringJoiner derived = new StringJoiner(", ", "  " + DERIVED + ": {", "}\n").setEmptyValue("");
        for (DefinitionKey<?> key : Keys.all()) {
            Node node = definition.values.get(key.name());
            String comment = "";
            if (node == null && !definition.provenance.isEmpty()) {
                node = derived(key, definition).orElse(null);
                if (node != null) {
                    comment = "  # derived from "
                            + Derivation.of(key).orElseThrow().origin(definition);
                    derived.add(key.name() + ": " + node.yaml());
                }
            }
            if (node == null) {
                continue;
            }
            if (!key.section().equals(section) && !key.section().isEmpty()) {
                yaml.append(key.section()).append(":\n");
            }
            section = key.section();
            String indent = section.isEmpty() ? "" : "  ";
            String value = key.yaml(node);
            yaml.append(indent)
                    .append(key.name().substring(key.name().indexOf('.') + 1))
                    .append(':');
            if (value.startsWith("[{") && Yaml.parse(value) instanceof Node.Sequence list) {
                list.items()
                        .forEach(item ->
                                yaml.append('\n').append(indent).append("  - ").append(item.yaml()));
            } else {
                yaml.append(' ').append(value).append(comment);
            }
            yaml.append('\n');
        }
        definition.values.forEach((key, node) ->
                yaml.append(Keys.names().contains(key) ? "" : Node.quote(key) + ": " + node.yaml() + "\n"));
        if (definition.wholeSweep) {
            yaml.append(definition.sweep.isEmpty() ? "sweep: {}\n" : "sweep:\n");
        }
        definition.sweep.forEach((key, nodes) -> yaml.append(
                        definition.wholeSweep ? "  " + Node.quote(key) : Node.quote("sweep." + key))
                .append(nodes.stream()
                        .map(node -> Keys.named(key, node).yaml(node))
                        .collect(joining(", ", ": [", "]\n"))));
        if (!definition.provenance.isEmpty()) {
            yaml.append("provenance:\n");
            definition.provenance.forEach((key, node) -> yaml.append("  ")
                    .append(Node.quote(key))
                    .append(": ")
                    .append(node.yaml())
                    .append('\n'));
            yaml.append(derived);
        }
        return yaml.toString();
    }

    /** A derived value, if it is the same at every point of the sweep. */
    private static <T> Optional<Node> derived(DefinitionKey<T> key, Document definition) {
        return varies(key, definition)
                ? Optional.empty()
                : Derivation.value(key, definition)
                        .map(value -> new Node.Scalar(key.kind().yaml().apply(value), ""));
    }

    private static boolean varies(DefinitionKey<?> key, Document definition) {
        return Derivation.of(key)
                .filter(derivation -> derivation.variesIn(definition))
                .isPresent();
    }

    /** The definition with each default written out, except one that follows from other keys or has to follow a swept one. */
    static Document filled(Document definition, List<EstimatorEntry> estimators) {
        Map<String, Node> values = new LinkedHashMap<>(definition.values);
        values.keySet().removeIf(KeyNames::isOption);
        Map<String, String> defaults = new LinkedHashMap<>();
        Keys.all().stream()
                .filter(key ->
                        !varies(key, definition) && derived(key, definition).isEmpty())
                .forEach(key -> standard(key).ifPresent(yaml -> defaults.put(key.name(), yaml)));
        defaults.put(Keys.SEARCH_RANGE.name(), Keys.RANGE.kind().yaml().apply(definition.get(Keys.RANGE)));
        defaults.put(Keys.SEARCH_VELOCITY.name(), Keys.VELOCITY.kind().yaml().apply(definition.get(Keys.VELOCITY)));
        defaults.put(
                Keys.SEARCH_TARGETS.name(),
                String.valueOf(definition.get(Keys.TARGETS).count()));
        defaults.forEach((key, yaml) -> {
            boolean follows =
                    key.startsWith("search.") && definition.sweep.containsKey(key.replace("search.", "scene."));
            boolean unused = key.equals(Keys.FRAMES.name()) && definition.gives(Keys.RATE_LIST.name());
            if (!follows && !unused && !definition.gives(Keys.ALTERNATIVES.getOrDefault(key, ""))) {
                values.computeIfAbsent(key, absent -> Yaml.parse(yaml));
            }
        });
        values.put(Keys.ESTIMATORS.name(), EstimatorEntry.node(estimators, ""));
        return new Document(values, definition.sweep, true, Map.of());
    }

    private static <T> Optional<String> standard(DefinitionKey<T> key) {
        return key.standard().map(key.kind().yaml());
    }
}
