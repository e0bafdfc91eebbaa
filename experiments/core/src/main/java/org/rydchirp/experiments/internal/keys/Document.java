package org.rydchirp.experiments.internal.keys;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.Yaml;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.rydchirp.waveform.sensing.Scene;

/** See {@link Definition}. */
public final class Document implements Definition {

    /** The value of {@code task} that keeps the radar's trials, whatever sections there are. */
    static final String RADAR = "radar";

    /** By dotted key. Those that start with "estimators." change the list of estimators when it is read. */
    public final Map<String, Node> values;

    public final Map<String, List<Node>> sweep;

    /** Whether {@link #sweep} replaces that of a definition below this one, rather than adding to it. */
    final boolean wholeSweep;

    final Map<String, Node> provenance;

    public Document(
            Map<String, Node> values, Map<String, List<Node>> sweep, boolean wholeSweep, Map<String, Node> provenance) {
        this.values = values;
        this.sweep = sweep;
        this.wholeSweep = wholeSweep;
        this.provenance = provenance;
    }

    /** A definition as this class holds it. */
    public static Document of(Definition definition) {
        return definition instanceof Document document ? document : parse(definition.toYaml(), "the definition");
    }

    public static Document defaults() {
        return new Document(Map.of(), Map.of(), false, Map.of());
    }

    public static Document read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Yaml.MOST_BYTES + 1);
            if (bytes.length > Yaml.MOST_BYTES) {
                throw new BadInputException(file + ": a definition may have at most 1 MB. Is this the right file?");
            }
            return parse(new String(bytes, TextDecoding.charset(bytes)), file.toString());
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot read the definition: " + Causes.of(e) + ".", e);
        }
    }

    public static Document parse(String yaml, String source) {
        return DefinitionReader.document(Yaml.parse(yaml, line -> source + ":" + line));
    }

    @Override
    public Document with(String key, Object value) {
        return with(key, value, "");
    }

    @Override
    public Document with(String key, Object value, String origin) {
        return withNode(key, origin, Yaml.parse(yaml(value), line -> origin.isEmpty() ? key : origin));
    }

    private Document withNode(String key, String origin, Node value) {
        return overlaidWith(
                DefinitionReader.entry(new Node.Scalar(key.strip().toLowerCase(Locale.ROOT), origin), value));
    }

    private static String yaml(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(Document::yaml).collect(joining(", ", "[", "]"));
        }
        // Unlike Arrays.toString, deepToString takes any kind of array, once it is wrapped in another.
        String wrapped = Arrays.deepToString(new Object[] {value});
        return wrapped.substring(1, wrapped.length() - 1);
    }

    @Override
    public Document withSweep(String key, Object... values) {
        return with("sweep." + key, Arrays.asList(values));
    }

    @Override
    public Document withEstimators(String... estimators) {
        return with("estimators", List.of(estimators));
    }

    /** A copy with one estimator: the listed one of this label or id, with its options, or else a new entry. */
    public Document withOnlyEstimator(String estimator) {
        List<EstimatorEntry> listed = estimators();
        Stream<EstimatorEntry> byLabel =
                listed.stream().filter(entry -> entry.label().equalsIgnoreCase(estimator));
        Stream<EstimatorEntry> byId =
                listed.stream().filter(entry -> entry.id().text().equalsIgnoreCase(estimator));
        return Stream.concat(byLabel, byId)
                .findFirst()
                .map(entry -> withNode(
                        "estimators",
                        "",
                        EstimatorEntry.node(List.of(entry), entry.id().origin())))
                .orElseGet(() -> with("estimators", "[" + estimator + "]", "--estimator"));
    }

    @Override
    public Document withScene(Scene scene) {
        List<TargetList.Listed> listed =
                scene.targets().stream().map(TargetList.Listed::of).toList();
        return with("scene.targets", new TargetList(listed.size(), listed).yaml());
    }

    @Override
    public Document overlaidWith(Definition other) {
        Document top = of(other);
        Map<String, Node> merged = new LinkedHashMap<>(values);
        Map<String, List<Node>> swept = new LinkedHashMap<>(top.wholeSweep ? Map.of() : sweep);
        for (String key : top.values.keySet()) {
            Predicate<String> displaced = name -> name.equals(key)
                    || name.equals(Keys.ALTERNATIVES.get(key))
                    || (KeyNames.isOption(name) && name.startsWith(key + "."));
            merged.keySet().removeIf(displaced);
            swept.keySet().removeIf(displaced);
        }
        top.sweep.keySet().forEach(key -> swept.remove(Keys.ALTERNATIVES.getOrDefault(key, "")));
        // A stored definition has every default written out, and such a value goes on following its sources.
        for (DefinitionKey<?> key : Keys.all()) {
            boolean search = key.section().equals("search");
            if (repeatsDefault(key) && (search ? top.touches("scene." + key.word()) : Derivation.isTouched(key, top))) {
                merged.remove(key.name());
            }
        }
        merged.putAll(top.values);
        swept.putAll(top.sweep);
        return new Document(
                merged, swept, wholeSweep || top.wholeSweep, top.provenance.isEmpty() ? provenance : top.provenance);
    }

    /** Whether a dotted key is given, rather than left to its default. */
    public boolean gives(String key) {
        return values.containsKey(key);
    }

    @Override
    public Optional<String> experiment() {
        return find(Keys.EXPERIMENT);
    }

    /** The experiment that it names, among the installed ones. */
    public Optional<Experiment> experimentAmong(List<Experiment> installed) {
        return experiment().map(name -> node(Keys.EXPERIMENT).among("experiment", installed, Experiment::name));
    }

    @Override
    public Optional<String> provenance(String key) {
        return Optional.ofNullable(provenance.get(key))
                .map(node -> node instanceof Node.Scalar scalar ? scalar.literal() : node.yaml());
    }

    /** A copy with one more entry of {@code provenance}, which is stored with a definition and changes no result. */
    public Document withProvenance(String key, String value) {
        Map<String, Node> copy = new LinkedHashMap<>(provenance);
        copy.put(key, new Node.Scalar(value, ""));
        return new Document(values, sweep, wholeSweep, copy);
    }

    public boolean removesClutter() {
        return get(Keys.CLUTTER).equals("remove");
    }

    @Override
    public String toYaml() {
        return DefinitionWriter.write(this);
    }

    @Override
    public String toString() {
        return toYaml();
    }

    /** The value given, else the one that follows from other keys, else the key's own default. */
    public <T> Optional<T> find(DefinitionKey<T> key) {
        Node node = values.get(key.name());
        return node == null
                ? Derivation.value(key, this).or(() -> key.otherwise().apply(this))
                : Optional.of(key.read(node));
    }

    public <T> T get(DefinitionKey<T> key) {
        return find(key).orElseThrow();
    }

    /** The node that errors about a key point to. */
    public Node node(DefinitionKey<?> key) {
        Node node = values.get(key.name());
        return node != null ? node : new Node.Scalar(key.standardYaml(), "");
    }

    /** Those of every point of the sweep. */
    List<Node> nodes(DefinitionKey<?> key) {
        return sweep.getOrDefault(key.name(), List.of(node(key)));
    }

    /** The values that a key with a default has at every point of the sweep. */
    <T> List<T> all(DefinitionKey<T> key) {
        return nodes(key).stream().map(key::read).toList();
    }

    /** Visits each value that is given or swept, with the name of its key. */
    void forEachValue(BiConsumer<String, Node> visitor) {
        values.forEach(visitor);
        sweep.forEach((name, nodes) -> nodes.forEach(node -> visitor.accept(name, node)));
    }

    /** A stored definition has every default written out, and nobody chose those. */
    boolean repeatsDefault(DefinitionKey<?> key) {
        return !provenance.isEmpty()
                && gives(key)
                && find(key).equals(key.otherwise().apply(this));
    }

    public boolean gives(DefinitionKey<?> key) {
        return gives(key.name());
    }

    boolean sweeps(DefinitionKey<?> key) {
        return sweep.containsKey(key.name());
    }

    boolean touches(DefinitionKey<?> key) {
        return touches(key.name());
    }

    private boolean touches(String key) {
        return gives(key) || sweep.containsKey(key);
    }

    public BadInputException error(DefinitionKey<?> key, String message) {
        return node(key).error(message);
    }

    /** The node of the first of these keys that the user gave. */
    public Node blame(DefinitionKey<?>... keys) {
        return node(Arrays.stream(keys).filter(this::gives).findFirst().orElse(keys[0]));
    }

    /** The id of the task that it names; none for the radar. */
    public Optional<String> task() {
        return find(Keys.TASK).filter(id -> !id.equals(RADAR));
    }

    /** The estimators, with each {@code estimators.LABEL.OPTION} applied to those of that label or id. */
    public List<EstimatorEntry> estimators() {
        List<EstimatorEntry> entries = new ArrayList<>(get(Keys.ESTIMATORS));
        values.forEach((key, value) -> {
            if (KeyNames.isOption(key)) {
                String name = key.substring(key.indexOf('.') + 1, key.lastIndexOf('.'));
                Predicate<EstimatorEntry> meant = entry -> entry.label().equalsIgnoreCase(name)
                        || entry.id().text().equals(name);
                if (entries.stream().noneMatch(meant)) {
                    List<String> labels =
                            entries.stream().map(EstimatorEntry::label).toList();
                    throw value.error(key + ": " + Nearest.unknown("listed estimator", name, labels));
                }
                String option = key.substring(key.lastIndexOf('.') + 1);
                entries.replaceAll(entry -> meant.test(entry) ? entry.with(option, value) : entry);
            }
        });
        return entries;
    }
}
