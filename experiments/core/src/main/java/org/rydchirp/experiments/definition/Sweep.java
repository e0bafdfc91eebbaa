package org.rydchirp.experiments.definition;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.waveform.sensing.Setup;

/** The grid of points that a definition stands for; one point if it sweeps nothing. Safe to share between threads. */
public final class Sweep {
    private static final int MOST_POINTS = 100_000;

    private final Definition definition;
    private final Vocabulary vocabulary;
    private final int size;

    /** Neighbouring points mostly share a receiver and a waveform, and so their tables. Results keep a sweep, so it holds them softly. */
    private final Recent<String, AtomicReference<SoftReference<Setup>>> hardware = new Recent<>(2);

    private Sweep(Definition definition, Vocabulary vocabulary, int size) {
        this.definition = definition;
        this.vocabulary = vocabulary;
        this.size = size;
    }

    /** The sweep of a definition. Its points are built, and so checked, when they are asked for. */
    public static Sweep of(Definition definition, Vocabulary vocabulary) {
        long size = 1;
        for (List<Node> values : definition.sweep.values()) {
            size *= values.size();
            if (size > MOST_POINTS) {
                throw values.get(0)
                        .error("the sweep has more than " + MOST_POINTS
                                + " points, the limit. Use fewer values or keys, or split it into several runs.");
            }
        }
        return new Sweep(definition, vocabulary, (int) size);
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    /** The swept keys, the slowest first. */
    public List<String> keys() {
        return List.copyOf(definition.sweep.keySet());
    }

    /** A point's value for each swept key: a number in SI, Hz or dB, or a text. */
    public Map<String, Object> coordinates(int point) {
        Map<String, Object> coordinates = new LinkedHashMap<>();
        nodes(point)
                .forEach((key, node) -> coordinates.put(
                        key,
                        DefinitionReader.isOption(key)
                                ? optionCell(key, node)
                                : Keys.named(key, node).cell(node)));
        return Collections.unmodifiableMap(coordinates);
    }

    private static Object optionCell(String key, Node node) {
        String text = Kind.text(key, node, "one value.");
        return text.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?") ? Double.valueOf(text) : text;
    }

    /** The unit of a swept key's numbers, or nothing. */
    public String unit(String key) {
        Node node = requireNonNull(definition.sweep.get(key), key).get(0);
        String yaml =
                DefinitionReader.isOption(key) ? "" : Keys.named(key, node).yaml(node);
        return Arrays.stream(Dimension.values())
                .filter(dimension -> yaml.contains(" ") && dimension.reads(yaml))
                .map(dimension -> dimension.unit)
                .findFirst()
                .orElse("");
    }

    /** A point, counted from 0. */
    public Point point(int point) {
        Definition fixed = new Definition(definition.values, Map.of(), false, Map.of())
                .overlaidWith(new Definition(nodes(point), Map.of(), false, Map.of()));
        AtomicReference<SoftReference<Setup>> slot =
                hardware.get(DefinitionWriter.identity(fixed, "receiver", "waveform"), AtomicReference::new);
        Setup setup =
                Optional.ofNullable(slot.get()).map(SoftReference::get).orElseGet(() -> Setups.of(fixed, vocabulary));
        slot.set(new SoftReference<>(setup));
        return new Point(fixed, vocabulary, setup);
    }

    /** The definition with every default filled in, the estimators' options too. It gives the same points. */
    public Definition filled() {
        return DefinitionWriter.filled(
                definition,
                definition.estimators().stream()
                        .map(entry -> new EstimatorChoice(entry, definition, vocabulary).filled())
                        .toList());
    }

    private Map<String, Node> nodes(int point) {
        Objects.checkIndex(point, size);
        Map<String, Node> nodes = new LinkedHashMap<>();
        int stride = size;
        for (Map.Entry<String, List<Node>> axis : definition.sweep.entrySet()) {
            stride /= axis.getValue().size();
            nodes.put(
                    axis.getKey(),
                    axis.getValue().get(point / stride % axis.getValue().size()));
        }
        return nodes;
    }
}
