package org.rydchirp.experiments.internal.definition;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;

/** All keys that are installed, with their meanings. The manual's reference and the JSON Schema are made from this. */
public final class KeyReference {
    /** {@code standard} is the default as YAML, or nothing. */
    public record Entry(String name, String description, ValueShape shape, String standard) {}

    private final List<Vocabulary> vocabularies;
    private final List<String> experiments;

    /** With a vocabulary for each experiment that brings stages of its own, after the usual one. */
    public KeyReference(List<Vocabulary> vocabularies, List<String> experiments) {
        this.vocabularies = vocabularies;
        this.experiments = experiments;
    }

    public List<Entry> entries() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        Stream.concat(
                        Keys.all().stream(),
                        vocabularies.stream()
                                .flatMap(each -> each.keys().declared().stream()
                                        .sorted(Comparator.comparing(DefinitionKey::name))))
                .forEach(key -> entries.putIfAbsent(
                        key.name(),
                        new Entry(
                                key.name(), KeyAdapters.sentence(key.description()), shape(key), key.standardYaml())));
        return List.copyOf(entries.values());
    }

    /** What some keys take depends on what is installed. */
    private ValueShape shape(DefinitionKey<?> key) {
        return switch (key.name()) {
            case "experiment" -> ValueShape.choice(experiments);
            case "task" ->
                ValueShape.choice(Stream.concat(Stream.of(Document.RADAR), ids(StageKind.TASK).stream())
                        .toList());
            case "estimators" -> estimatorList();
            case "scene.targets" -> TargetList.shape(fromAll(each -> each.keys().parameters()));
            default ->
                StageKind.namedBy(key.name())
                        .map(kind -> ValueShape.choice(ids(kind)))
                        .orElse(key.kind().shape());
        };
    }

    private <T> List<T> fromAll(Function<Vocabulary, List<T>> items) {
        return vocabularies.stream().map(items).flatMap(List::stream).distinct().toList();
    }

    private List<String> ids(StageKind<?> kind) {
        return fromAll(each -> each.ids(kind));
    }

    private ValueShape estimatorList() {
        ValueShape ids = ValueShape.choice(ids(StageKind.ESTIMATOR));
        ValueShape item = ids;
        for (EstimatorProvider provider : fromAll(Vocabulary::estimators)) {
            Map<String, Object> properties =
                    new HashMap<>(Map.of("id", Map.of("const", provider.id()), "label", Map.of()));
            properties.put("bound", shape(Keys.BOUND).schema());
            for (Option<?> option : provider.options()) {
                properties.put(
                        option.name(),
                        KeyAdapters.of(provider, option).kind().shape().schema());
            }
            item = item.or(ValueShape.mapping("", properties, List.of("id")));
        }
        return new ValueShape(
                () -> "a list of " + ids.words().get(), item.list().or(item).json());
    }
}
