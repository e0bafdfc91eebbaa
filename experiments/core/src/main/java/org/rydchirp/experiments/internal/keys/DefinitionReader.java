package org.rydchirp.experiments.internal.keys;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.Yaml;

/** Flattens a YAML tree into dotted keys, and checks each value. */
final class DefinitionReader {
    private final Map<String, Node> values = new LinkedHashMap<>();
    private final Map<String, List<Node>> sweep = new LinkedHashMap<>();
    private final Map<String, Node> provenance = new LinkedHashMap<>();
    private boolean wholeSweep;

    private DefinitionReader() {}

    static Document document(Node document) {
        DefinitionReader reader = new DefinitionReader();
        Map<Node.Scalar, Node> entries = entries("the definition", document);
        // A newer format may have keys that this release does not know, and must be refused for being newer.
        entries.entrySet().stream()
                .filter(entry -> entry.getKey().text().equals("provenance"))
                .forEach(entry -> reader.provenance(entry.getValue()));
        entries.forEach((key, value) -> reader.add(key.text(), key, value));
        reader.forgetDerived();
        return reader.definition();
    }

    static Document entry(Node.Scalar key, Node value) {
        DefinitionReader reader = new DefinitionReader();
        reader.add(key.text(), key, value);
        return reader.definition();
    }

    /** A stored definition shows its derived values, and they go on following their sources unless someone has changed them. */
    private void forgetDerived() {
        if (provenance.remove(DefinitionWriter.DERIVED) instanceof Node.Mapping derived) {
            derived.entries()
                    .forEach((key, stored) -> values.computeIfPresent(
                            key.text(), (name, node) -> node.yaml().equals(stored.yaml()) ? null : node));
        }
    }

    private Document definition() {
        return new Document(values, sweep, wholeSweep, provenance);
    }

    private static Map<Node.Scalar, Node> entries(String name, Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        if (Yaml.isEmpty(node)) {
            return Map.of();
        }
        throw node.refuse(name, "keys with values, each written 'key: value'.");
    }

    private void provenance(Node node) {
        entries("provenance", node).forEach((key, value) -> provenance.put(key.text(), value));
        Node format = provenance.get("format");
        if (format != null && ValueKind.whole(1, Long.MAX_VALUE).read("provenance.format", format) > Product.FORMAT) {
            throw format.error("this was stored in format " + format.yaml()
                    + " by a newer rydchirp; this release opens formats up to " + Product.FORMAT
                    + ". Upgrade rydchirp.");
        }
    }

    private void add(String name, Node where, Node value) {
        boolean open = KeyNames.isOpenSection(name);
        boolean empty =
                value instanceof Node.Mapping mapping ? mapping.entries().isEmpty() : Yaml.isEmpty(value);
        if (open && empty && !Keys.names().contains(name)) {
            // It may be the section of a task, which it then chooses.
            values.put(name, value);
        } else if (Keys.SECTIONS.contains(name) || name.equals("sweep") || (open && value instanceof Node.Mapping)) {
            wholeSweep |= name.equals("sweep");
            entries(name, value).forEach((key, inner) -> add(name + "." + key.text(), key, inner));
        } else if (name.startsWith("sweep.")) {
            addSweep(name.substring("sweep.".length()), where, value);
        } else if (!name.equals("provenance")) {
            Keys.named(name, where).read(value);
            put(values, name, where, value);
        }
    }

    private void addSweep(String name, Node where, Node value) {
        if (value instanceof Node.Mapping section && (Keys.SECTIONS.contains(name) || KeyNames.isOpenSection(name))) {
            section.entries().forEach((key, inner) -> addSweep(name + "." + key.text(), key, inner));
            return;
        }
        if (Keys.FIXED.contains(name)) {
            throw where.error(name + " cannot be swept. Run each " + name + " by itself.");
        }
        if (!(value instanceof Node.Sequence list) || list.items().isEmpty()) {
            throw value.refuse("the sweep of " + name, "a list of one or more values, in square brackets.");
        }
        list.items().forEach(item -> Keys.named(name, where).read(item));
        Set<String> seen = new HashSet<>();
        list.items().stream().filter(item -> !seen.add(item.yaml())).findFirst().ifPresent(twice -> {
            throw twice.error("the sweep of " + name + " has " + twice.yaml()
                    + " twice. Keep one; decimals take a point, not a comma.");
        });
        put(sweep, name, where, list.items());
    }

    private static <V> void put(Map<String, V> into, String name, Node where, V value) {
        String alternative = Keys.ALTERNATIVES.getOrDefault(name, "");
        if (into.containsKey(alternative)) {
            throw where.error(name + " and " + alternative + " are alternatives. Keep one of them.");
        }
        if (into.put(name, value) != null) {
            throw where.error(name + " is given twice. Keep one.");
        }
    }
}
