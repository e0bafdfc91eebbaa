package org.rydchirp.experiments.definition;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.Nearest;
import org.rydchirp.waveform.internal.TextDecoding;
import org.rydchirp.waveform.sensing.Scene;

/**
 * The keys that a user has given, over the defaults. Immutable. Each value is checked as it is given, and a bad one is
 * refused with {@link BadInputException}.
 *
 * <pre>{@code
 * Definition.defaults().with("waveform.schedule", "mc-sym").withSweep("scene.snr", 10, 20, 30).with("trials", 500)
 * }</pre>
 */
public final class Definition {

    /** By dotted key. Those that start with "estimators." change the list of estimators when it is read. */
    final Map<String, Node> values;

    final Map<String, List<Node>> sweep;

    /** Whether {@link #sweep} replaces that of a definition below this one, rather than adding to it. */
    final boolean wholeSweep;

    final Map<String, Node> provenance;

    Definition(
            Map<String, Node> values, Map<String, List<Node>> sweep, boolean wholeSweep, Map<String, Node> provenance) {
        this.values = values;
        this.sweep = sweep;
        this.wholeSweep = wholeSweep;
        this.provenance = provenance;
    }

    /** A definition that gives no key. */
    public static Definition defaults() {
        return new Definition(Map.of(), Map.of(), false, Map.of());
    }

    /** Reads a YAML file in UTF-8, UTF-16 or Windows-1252. */
    public static Definition read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Yaml.MOST_BYTES + 1);
            if (bytes.length > Yaml.MOST_BYTES) {
                throw new BadInputException(file + ": a definition may have at most 1 MB. Is this the right file?");
            }
            return parse(TextDecoding.decode(bytes), file.toString());
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot read the definition: " + Causes.of(e) + ".", e);
        }
    }

    /** Reads YAML text. Errors name it as {@code source}. */
    public static Definition parse(String yaml, String source) {
        return DefinitionReader.document(Yaml.parse(yaml, line -> source + ":" + line));
    }

    /** A copy with one dotted key set to a YAML value, as {@code --set} does. It displaces its alternative, and a sweep over it. */
    public Definition with(String key, Object value) {
        return with(key, value, "");
    }

    /** The same, with a place that errors about the value name. */
    public Definition with(String key, Object value, String origin) {
        Node node = Yaml.parse(String.valueOf(value), line -> origin.isEmpty() ? key : origin);
        return overlaidWith(
                DefinitionReader.entry(new Node.Scalar(key.strip().toLowerCase(Locale.ROOT), origin), node));
    }

    /** A copy that also sweeps a dotted key over YAML values. Several keys make a grid, in which the last varies fastest. */
    public Definition withSweep(String key, Object... values) {
        return with("sweep." + key, Arrays.asList(values));
    }

    /** A copy with these estimators, each an id or YAML like <code>{id: omp, grid: 16384}</code>. */
    public Definition withEstimators(String... estimators) {
        return with("estimators", List.of(estimators));
    }

    /** A copy with one estimator: the listed one of this label or id, with its options, or else a new entry. */
    public Definition withOnlyEstimator(String estimator) {
        List<EstimatorEntry> listed = estimators();
        Stream<EstimatorEntry> byLabel =
                listed.stream().filter(entry -> entry.label().equalsIgnoreCase(estimator));
        Stream<EstimatorEntry> byId =
                listed.stream().filter(entry -> entry.id().text().equalsIgnoreCase(estimator));
        return Stream.concat(byLabel, byId)
                .findFirst()
                .map(entry -> overlaidWith(DefinitionReader.entry(
                        new Node.Scalar("estimators", ""),
                        EstimatorEntry.node(List.of(entry), entry.id().origin()))))
                .orElseGet(() -> with("estimators", "[" + estimator + "]", "--estimator"));
    }

    /** A copy whose scene is exactly these targets. */
    public Definition withScene(Scene scene) {
        List<TargetList.Listed> listed = scene.targets().stream()
                .map(t -> new TargetList.Listed(t.range(), t.velocity(), Optional.of(t.phase()), Optional.of(t.snr())))
                .toList();
        return with("scene.targets", new TargetList(listed.size(), listed).yaml());
    }

    /** A copy in which the keys that another definition gives take the place of this one's. */
    public Definition overlaidWith(Definition top) {
        Map<String, Node> merged = new LinkedHashMap<>(values);
        Map<String, List<Node>> swept = new LinkedHashMap<>(top.wholeSweep ? Map.of() : sweep);
        for (String key : top.values.keySet()) {
            Predicate<String> displaced = other ->
                    other.equals(key) || other.equals(Keys.ALTERNATIVES.get(key)) || other.startsWith(key + ".");
            merged.keySet().removeIf(displaced);
            swept.keySet().removeIf(displaced);
        }
        top.sweep.keySet().forEach(key -> swept.remove(Keys.ALTERNATIVES.getOrDefault(key, "")));
        // In a stored definition, a search key that merely repeats the scene's goes on following it.
        followers()
                .filter(search -> top.gives(search.replace("search.", "scene."))
                        || top.sweep.containsKey(search.replace("search.", "scene.")))
                .forEach(merged::remove);
        merged.putAll(top.values);
        swept.putAll(top.sweep);
        return new Definition(
                merged, swept, wholeSweep || top.wholeSweep, top.provenance.isEmpty() ? provenance : top.provenance);
    }

    private Stream<String> followers() {
        return provenance.isEmpty()
                ? Stream.empty()
                : Map.of(
                                Keys.SEARCH_RANGE,
                                get(Keys.RANGE),
                                Keys.SEARCH_VELOCITY,
                                get(Keys.VELOCITY),
                                Keys.SEARCH_TARGETS,
                                OptionalInt.of(get(Keys.TARGETS).count()))
                        .entrySet()
                        .stream()
                        .filter(entry -> find(entry.getKey())
                                .filter(entry.getValue()::equals)
                                .isPresent())
                        .map(entry -> entry.getKey().name());
    }

    /** Whether a dotted key is given, rather than left to its default. */
    public boolean gives(String key) {
        return values.containsKey(key);
    }

    /** The installed experiment that this definition starts from. */
    public Optional<String> experiment() {
        return find(Keys.EXPERIMENT);
    }

    /** An entry of a stored definition's {@code provenance}, as text. */
    public Optional<String> provenance(String key) {
        return Optional.ofNullable(provenance.get(key))
                .map(node -> node instanceof Node.Scalar scalar ? scalar.text() : node.yaml());
    }

    /** A copy with one more entry of {@code provenance}, which is stored with a definition and changes no result. */
    public Definition withProvenance(String key, String value) {
        Map<String, Node> copy = new LinkedHashMap<>(provenance);
        copy.put(key, new Node.Scalar(value, ""));
        return new Definition(values, sweep, wholeSweep, copy);
    }

    /** The keys that are given, as YAML. {@link Sweep#filled} gives a definition that has them all. */
    public String toYaml() {
        return DefinitionWriter.write(this);
    }

    @Override
    public String toString() {
        return toYaml();
    }

    /** The value given, else the key's own default. */
    <T> Optional<T> find(Key<T> key) {
        Node node = values.get(key.name());
        return node == null ? key.standard() : Optional.of(key.kind().read(key.name(), node));
    }

    <T> T get(Key<T> key) {
        return find(key).orElseThrow();
    }

    /** The node that errors about a key point to. */
    <T> Node node(Key<T> key) {
        Node node = values.get(key.name());
        return node != null
                ? node
                : new Node.Scalar(key.standard().map(key.kind().yaml()).orElse(""), "");
    }

    /** The estimators, with each {@code estimators.LABEL.OPTION} applied to those of that label or id. */
    List<EstimatorEntry> estimators() {
        List<EstimatorEntry> entries = new ArrayList<>(get(Keys.ESTIMATORS));
        values.forEach((key, value) -> {
            if (DefinitionReader.isOption(key)) {
                String name = key.substring(key.indexOf('.') + 1, key.lastIndexOf('.'));
                Predicate<EstimatorEntry> meant = entry -> entry.label().equalsIgnoreCase(name)
                        || entry.id().text().equals(name);
                if (entries.stream().noneMatch(meant)) {
                    throw value.error(key + ": "
                            + Nearest.unknown(
                                    "listed estimator",
                                    name,
                                    entries.stream().map(EstimatorEntry::label).toList()));
                }
                entries.replaceAll(entry ->
                        meant.test(entry) ? entry.with(key.substring(key.lastIndexOf('.') + 1), value) : entry);
            }
        });
        return entries;
    }
}
