package org.rydchirp.experiments.internal.keys;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.Yaml;

/** Writes a definition's keys in their usual order, with units, so that they read back the same. */
public final class DefinitionWriter {
    /** The entry of a stored definition's provenance that repeats each derived value. */
    static final String DERIVED = "derived";

    private DefinitionWriter() {}

    static String write(Document definition) {
        List<String> lines = new ArrayList<>();
        List<String> derived = new ArrayList<>();
        for (DefinitionKey<?> key : Keys.all()) {
            if (definition.gives(key)) {
                addKey(lines, key, key.yaml(definition.node(key)));
            } else if (!definition.provenance.isEmpty() && isDerivedAlike(key, definition)) {
                String value = key.yamlIn(definition).orElseThrow();
                addKey(lines, key, value + "  # derived from " + Derivation.origin(key, definition));
                derived.add(key.name() + ": " + Node.quote(value));
            }
        }
        definition.values.forEach((key, node) -> {
            if (!Keys.names().contains(key)) {
                lines.add(Node.quote(key) + ": " + node.yaml());
            }
        });
        if (definition.wholeSweep) {
            lines.add(definition.sweep.isEmpty() ? "sweep: {}" : "sweep:");
        }
        definition.sweep.forEach((key, nodes) -> {
            String values =
                    nodes.stream().map(node -> Keys.named(key, node).yaml(node)).collect(joining(", "));
            lines.add((definition.wholeSweep ? "  " + Node.quote(key) : Node.quote("sweep." + key)) + ": [" + values
                    + "]");
        });
        if (!definition.provenance.isEmpty()) {
            lines.add("provenance:");
            definition.provenance.forEach((key, node) -> lines.add("  " + Node.quote(key) + ": " + node.yaml()));
        }
        if (!derived.isEmpty()) {
            lines.add("  " + DERIVED + ": {" + String.join(", ", derived) + "}");
        }
        return lines.stream().map(line -> line + "\n").collect(joining());
    }

    /** A list of mappings gets a line for each. */
    private static void addKey(List<String> lines, DefinitionKey<?> key, String value) {
        String indent = key.section().isEmpty() ? "" : "  ";
        if (!indent.isEmpty() && !lines.contains(key.section() + ":")) {
            lines.add(key.section() + ":");
        }
        if (value.startsWith("[{") && Yaml.parse(value) instanceof Node.Sequence list) {
            lines.add(indent + key.word() + ":");
            list.items().forEach(item -> lines.add(indent + "  - " + item.yaml()));
        } else {
            lines.add(indent + key.word() + ": " + value);
        }
    }

    /** Whether a key has a derived value that is the same at every point of the sweep. */
    private static boolean isDerivedAlike(DefinitionKey<?> key, Document definition) {
        return !Derivation.varies(key, definition)
                && Derivation.value(key, definition).isPresent();
    }

    /** The definition with each default written out, except one that follows from other keys or has to follow a swept one. */
    public static Document filled(Document definition, List<EstimatorEntry> estimators) {
        Map<String, Node> values = new LinkedHashMap<>(definition.values);
        values.keySet().removeIf(KeyNames::isOption);
        for (DefinitionKey<?> key : Keys.all()) {
            boolean follows = Derivation.varies(key, definition)
                    || isDerivedAlike(key, definition)
                    || (key.section().equals("search") && definition.sweep.containsKey("scene." + key.word()));
            boolean displaced = definition.gives(Keys.ALTERNATIVES.getOrDefault(key.name(), ""))
                    || (key.equals(Keys.FRAMES) && definition.gives(Keys.RATE_LIST));
            if (!follows && !displaced && !definition.gives(key)) {
                key.yamlIn(definition).ifPresent(yaml -> values.put(key.name(), Yaml.parse(yaml)));
            }
        }
        values.put(Keys.ESTIMATORS.name(), EstimatorEntry.node(estimators, ""));
        return new Document(values, definition.sweep, true, Map.of());
    }
}
