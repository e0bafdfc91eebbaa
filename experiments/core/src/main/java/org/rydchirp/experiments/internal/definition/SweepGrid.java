package org.rydchirp.experiments.internal.definition;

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
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Setup;

/** See {@link Sweep}. */
public final class SweepGrid implements Sweep {
    private static final int MOST_POINTS = 100_000;

    private final Document definition;
    private final Vocabulary vocabulary;
    private final int size;

    /** Neighbouring points mostly share a receiver and a waveform, and so their tables. Results keep a sweep, so it holds them softly. */
    private final RecentValues<String, AtomicReference<SoftReference<Setup>>> hardware = new RecentValues<>(2);

    private final RecentValues<String, List<String>> cellWarnings = new RecentValues<>(64);

    private SweepGrid(Document definition, Vocabulary vocabulary, int size) {
        this.definition = definition;
        this.vocabulary = vocabulary;
        this.size = size;
    }

    /** The sweep of a definition. Its points are built, and so checked, when they are asked for. */
    public static SweepGrid of(Document definition, Vocabulary vocabulary) {
        long size = 1;
        for (List<Node> values : definition.sweep.values()) {
            size *= values.size();
            if (size > MOST_POINTS) {
                throw values.get(0)
                        .error("the sweep has more than " + MOST_POINTS
                                + " points, the limit. Use fewer values or keys, or split it into several runs.");
            }
        }
        return new SweepGrid(Setups.withDefaults(definition, vocabulary), vocabulary, (int) size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public List<String> keys() {
        return List.copyOf(definition.sweep.keySet());
    }

    @Override
    public Map<String, Object> coordinates(int point) {
        Map<String, Object> coordinates = new LinkedHashMap<>();
        nodes(point)
                .forEach((key, node) -> coordinates.put(
                        key,
                        DefinitionReader.isOption(key)
                                ? optionCell(key, node)
                                : KeyNames.isOpen(key)
                                        ? vocabulary.keys().cell(key, node)
                                        : Keys.named(key, node).cell(node)));
        return Collections.unmodifiableMap(coordinates);
    }

    private static Object optionCell(String key, Node node) {
        String text = ChosenEstimator.optionText(key, node, "one value, or a list.");
        String number = Numbers.decimal(text);
        return number.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?") ? Double.valueOf(number) : text;
    }

    @Override
    public String unit(String key) {
        Node node = requireNonNull(definition.sweep.get(key), key).get(0);
        String yaml = DefinitionReader.isOption(key)
                ? ""
                : KeyNames.isOpen(key)
                        ? vocabulary.keys().normalised(key, node).yaml()
                        : Keys.named(key, node).yaml(node);
        return Arrays.stream(Dimension.values())
                .filter(dimension -> yaml.contains(" ") && dimension.reads(yaml))
                .map(dimension -> dimension.unit)
                .findFirst()
                .orElse("");
    }

    @Override
    public String title(String key) {
        return KeyReference.title(key, vocabulary);
    }

    @Override
    public SweepPoint point(int point) {
        Document fixed = new Document(definition.values, Map.of(), false, Map.of())
                .overlaidWith(new Document(nodes(point), Map.of(), false, Map.of()));
        vocabulary.keys().check(fixed);
        String identity = Setups.identity(fixed, vocabulary);
        AtomicReference<SoftReference<Setup>> slot = hardware.get(identity, AtomicReference::new);
        Setup setup =
                Optional.ofNullable(slot.get()).map(SoftReference::get).orElseGet(() -> Setups.of(fixed, vocabulary));
        slot.set(new SoftReference<>(setup));
        return new SweepPoint(
                fixed,
                vocabulary,
                setup,
                () -> cellWarnings.get(identity, new CellDescription(fixed, setup)::warnings),
                vocabulary.keys().inUse(frontEnds()));
    }

    /** The definition with every default filled in, the estimators' options too. It gives the same points. */
    public Document filled() {
        Map<String, Node> values = new LinkedHashMap<>(definition.values);
        vocabulary
                .keys()
                .inUse(frontEnds())
                .forEach(key -> values.put(key.name(), new Node.Scalar(StageKeys.yaml(key, definition), "")));
        Map<String, List<Node>> swept = new LinkedHashMap<>(definition.sweep);
        swept.replaceAll((key, nodes) -> nodes.stream()
                .map(node -> vocabulary.keys().normalised(key, node))
                .toList());
        return DefinitionWriter.filled(
                new Document(values, swept, true, Map.of()),
                definition.estimators().stream()
                        .map(entry -> new ChosenEstimator(entry, definition, vocabulary).filled())
                        .toList());
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The front ends that any of its points has. */
    public List<FrontEnd> frontEnds() {
        return Setups.frontEnds(definition, vocabulary);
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
