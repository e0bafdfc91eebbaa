package org.rydchirp.experiments.internal.keys;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.internal.yaml.ValueShape;

/** All keys that are installed, each with the values that it then takes. The manual's reference and the JSON Schema are made from this. */
public final class KeyReference {
    private final List<Vocabulary> vocabularies;
    private final List<String> experiments;

    /** With a vocabulary for each experiment that brings stages of its own, after the usual one. */
    public KeyReference(List<Vocabulary> vocabularies, List<String> experiments) {
        this.vocabularies = vocabularies;
        this.experiments = experiments;
    }

    /** The built-in keys, and then those of each vocabulary by name. */
    public Collection<DefinitionKey<?>> keys() {
        Map<String, DefinitionKey<?>> keys = new LinkedHashMap<>();
        Keys.all().forEach(key -> keys.put(key.name(), key));
        for (Vocabulary each : vocabularies) {
            each.keys().declared().stream()
                    .sorted(Comparator.comparing(DefinitionKey::name))
                    .forEach(key -> keys.putIfAbsent(key.name(), key));
        }
        return keys.values();
    }

    /** A key's name, its meaning, its values and its default. */
    public List<Object> row(DefinitionKey<?> key) {
        return List.of(
                key.name(), KeyAdapters.sentence(key.description()), shape(key).words(), key.standardYaml());
    }

    ValueShape shape(DefinitionKey<?> key) {
        Optional<List<String>> ids = StageKind.namedBy(key.name()).map(this::ids);
        return switch (key.name()) {
            case "experiment" -> ValueShape.choice(experiments);
            case "task" ->
                ValueShape.choice(Stream.concat(Stream.of(Document.RADAR), ids.orElseThrow().stream())
                        .toList());
            case "estimators" -> estimatorList(ValueShape.choice(ids.orElseThrow()));
            case "scene.targets" -> TargetList.shape(fromAll(each -> each.keys().parameters()));
            default -> ids.map(ValueShape::choice).orElse(key.kind().shape());
        };
    }

    private <T> List<T> fromAll(Function<Vocabulary, List<T>> items) {
        return vocabularies.stream().map(items).flatMap(List::stream).distinct().toList();
    }

    private List<String> ids(StageKind<?> kind) {
        return fromAll(each -> each.ids(kind));
    }

    private ValueShape estimatorList(ValueShape ids) {
        ValueShape item = ids;
        for (EstimatorProvider provider : fromAll(Vocabulary::estimators)) {
            Map<String, Object> fields = new HashMap<>(Map.of("id", Map.of("const", provider.id()), "label", Map.of()));
            fields.put("bound", shape(Keys.BOUND).schema());
            provider.options()
                    .forEach(option ->
                            fields.put(option.name(), KeyAdapters.shape(option).schema()));
            item = item.or(ValueShape.mapping("", fields, List.of("id")));
        }
        return new ValueShape("a list of " + ids.words(), item.list().or(item).json());
    }
}
