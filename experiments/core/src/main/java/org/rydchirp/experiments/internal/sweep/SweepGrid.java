package org.rydchirp.experiments.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.cell.Validity;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.DefinitionWriter;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.EstimatorEntry;
import org.rydchirp.experiments.internal.keys.Implied;
import org.rydchirp.experiments.internal.keys.KeyNames;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.ParameterKeys;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.Yaml;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Parameter;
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
        return new SweepGrid(Implied.added(definition, vocabulary), vocabulary, (int) size);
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
        nodes(point).forEach((name, node) -> coordinates.put(name, key(name).cell(node)));
        return Collections.unmodifiableMap(coordinates);
    }

    @Override
    public String unit(String key) {
        return key(key).unit(requireNonNull(definition.sweep.get(key), key).get(0));
    }

    @Override
    public String title(String key) {
        return Keys.names().contains(key) || KeyNames.isOption(key) || KeyNames.isOpen(key) ? key(key).title() : key;
    }

    private DefinitionKey<?> key(String name) {
        return vocabulary.keys().named(name, new Node.Scalar("", ""));
    }

    /** The task that it runs, without its keys' values; none for the radar. */
    public Optional<TrialTask> task() {
        return vocabulary.taskOf(definition);
    }

    /** Refuses a task's definition, even if the task is not installed. */
    public void requireRadar(String command) {
        definition.task().ifPresent(id -> {
            throw definition.error(
                    Keys.TASK,
                    command + " needs a radar, and this definition runs the task " + id
                            + ". Use run, report or merge.");
        });
    }

    @Override
    public SweepPoint point(int point) {
        Document fixed = new Document(definition.values, Map.of(), false, Map.of())
                .overlaidWith(new Document(nodes(point), Map.of(), false, Map.of()));
        vocabulary.keys().check(fixed);
        return new SweepPoint(this, fixed);
    }

    /** The stages' own keys that count at any of its points. */
    List<DefinitionKey<?>> stageKeys() {
        return vocabulary.keysOf(definition);
    }

    List<String> cellWarnings(String identity, SweepPoint point) {
        return cellWarnings.get(identity, () -> Validity.ofCellAndKeys(point.definition(), point.setup()));
    }

    Setup hardware(String identity, Document fixed) {
        AtomicReference<SoftReference<Setup>> slot = hardware.get(identity, AtomicReference::new);
        Setup setup =
                Optional.ofNullable(slot.get()).map(SoftReference::get).orElseGet(() -> Setups.of(fixed, vocabulary));
        slot.set(new SoftReference<>(setup));
        return setup;
    }

    /** The definition with every default filled in, the estimators' options too. That of a task gains none of the radar's. It gives the same points. */
    public Document filled() {
        Map<String, Node> values = new LinkedHashMap<>(definition.values);
        List<DefinitionKey<?>> keys = new ArrayList<>(stageKeys());
        keys.addAll(List.of(Keys.TRIALS, Keys.SEED));
        vocabulary.keys().parametersOf(definition).forEach(each -> keys.add(each.scene()));
        keys.forEach(key -> key.yamlIn(definition).ifPresent(yaml -> values.put(key.name(), Yaml.parse(yaml))));
        Map<String, List<Node>> swept = new LinkedHashMap<>(definition.sweep);
        swept.replaceAll((name, nodes) -> KeyNames.isOpen(name)
                ? nodes.stream().map(node -> Yaml.parse(key(name).yaml(node))).toList()
                : nodes);
        Document own = new Document(values, swept, true, Map.of());
        if (definition.task().isPresent()) {
            return own;
        }
        List<EstimatorEntry> estimators = new ArrayList<>(definition.estimators());
        estimators.replaceAll(entry -> new ChosenEstimator(entry, definition, vocabulary).filled());
        return DefinitionWriter.filled(own, estimators);
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The front ends that any of its points has. */
    public List<FrontEnd> frontEnds() {
        return vocabulary.frontEndsOf(definition);
    }

    /** The further parameters that its targets have. */
    public List<Parameter> parameters() {
        return vocabulary.keys().parametersOf(definition).stream()
                .map(ParameterKeys::parameter)
                .toList();
    }

    private Map<String, Node> nodes(int point) {
        Objects.checkIndex(point, size);
        Map<String, Node> nodes = new LinkedHashMap<>();
        int stride = size;
        for (Map.Entry<String, List<Node>> axis : definition.sweep.entrySet()) {
            List<Node> values = axis.getValue();
            stride /= values.size();
            nodes.put(axis.getKey(), values.get(point / stride % values.size()));
        }
        return nodes;
    }
}
