package org.rydchirp.experiments.internal.keys;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.ValueShape;

/** One item of {@code estimators}: an id, a label, and the values given for its options and its bound. */
public record EstimatorEntry(Node.Scalar id, String label, Map<String, Node> values) {
    static ValueKind<List<EstimatorEntry>> kind() {
        Function<List<EstimatorEntry>, String> yaml =
                entries -> node(entries, "").yaml();
        return new ValueKind<>(EstimatorEntry::readAll, yaml, yaml::apply, ValueShape.text("a list of estimators"));
    }

    static Node node(List<EstimatorEntry> entries, String origin) {
        return new Node.Sequence(entries.stream().map(EstimatorEntry::node).toList(), origin);
    }

    private Node node() {
        Map<Node.Scalar, Node> entries = new LinkedHashMap<>();
        entries.put(new Node.Scalar("id", id.origin()), id);
        entries.put(new Node.Scalar("label", id.origin()), new Node.Scalar(label, id.origin()));
        values.forEach((name, value) -> entries.put(new Node.Scalar(name, value.origin()), value));
        return new Node.Mapping(entries, id.origin());
    }

    public EstimatorEntry with(String option, Node value) {
        Map<String, Node> copy = new TreeMap<>(values);
        copy.put(option, value);
        return new EstimatorEntry(id, label, copy);
    }

    private static List<EstimatorEntry> readAll(String key, Node node) {
        List<Node> items = node instanceof Node.Sequence list ? list.items() : List.of(node);
        List<EstimatorEntry> given = items.stream().map(EstimatorEntry::read).toList();
        List<String> ids = given.stream().map(entry -> entry.id.text()).toList();
        List<EstimatorEntry> labelled = new ArrayList<>();
        for (EstimatorEntry entry : given) {
            // Variants of one estimator that have no label are told apart by their values.
            String id = entry.id.text();
            String variant = entry.values.values().stream()
                    .map(value -> " " + value.yaml())
                    .collect(joining());
            String label =
                    !entry.label.isEmpty() ? entry.label : Collections.frequency(ids, id) > 1 ? id + variant : id;
            if (labelled.stream().anyMatch(other -> other.label.equals(label))) {
                throw entry.id.error("two " + key + " have the label '" + label + "'. Give each a label of its own.");
            }
            labelled.add(new EstimatorEntry(entry.id, label, entry.values));
        }
        return labelled;
    }

    private static EstimatorEntry read(Node node) {
        Map<String, Node> values = new TreeMap<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach((name, value) -> values.put(name.text(), value));
        }
        Node id = Optional.ofNullable(values.remove("id")).orElse(node);
        Node label = values.remove("label");
        String name = ValueKind.text("an estimator", id, "an id, or like {id: omp, grid: 16384}.");
        String text = label == null ? "" : ValueKind.literal("a label", label, "a text.");
        return new EstimatorEntry(new Node.Scalar(name.toLowerCase(Locale.ROOT), id.origin()), text, values);
    }
}
