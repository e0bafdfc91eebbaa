package org.rydchirp.experiments.internal.definition;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.FrontEnd;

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

    /** A stage's key is called by its description, and a key that nothing here knows by its name. */
    static String title(String name, Vocabulary vocabulary) {
        if (DefinitionReader.isOption(name)) {
            int dot = name.lastIndexOf('.');
            return "Option " + name.substring(dot + 1) + " of " + name.substring("estimators.".length(), dot);
        }
        return Stream.concat(
                        Keys.all().stream()
                                .filter(key -> key.name().equals(name))
                                .map(DefinitionKey::title),
                        vocabulary.keys().declared().stream()
                                .filter(key -> key.name().equals(name)
                                        && key.description().length() <= 50)
                                .map(key -> sentence(key.description().replaceFirst("^the ", ""))))
                .filter(title -> !title.isBlank())
                .findFirst()
                .orElse(name);
    }

    private static String sentence(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public List<Entry> entries() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        Keys.all().forEach(key -> entries.put(key.name(), entry(key)));
        vocabularies.stream()
                .flatMap(each -> each.keys().declared().stream())
                .forEach(key -> entries.putIfAbsent(
                        key.name(),
                        new Entry(
                                key.name(),
                                sentence(key.description()),
                                StageKeys.kind(key).shape(),
                                StageKeys.kind(key).yaml().apply(key.defaultValue()))));
        return List.copyOf(entries.values());
    }

    private <T> Entry entry(DefinitionKey<T> key) {
        ValueShape shape =
                switch (key.name()) {
                    case "experiment" -> ValueShape.choice(experiments);
                    case "receiver.model" ->
                        names(each -> each.frontEnds().stream().map(FrontEnd::id));
                    case "waveform.schedule" ->
                        names(each -> each.schedules().stream().map(Schedule::id));
                    case "bound" -> bounds();
                    case "estimators" -> estimatorList();
                    default -> key.kind().shape();
                };
        return new Entry(
                key.name(),
                key.description(),
                shape,
                key.standard().map(key.kind().yaml()).orElse(""));
    }

    private ValueShape names(Function<Vocabulary, Stream<String>> names) {
        return ValueShape.choice(vocabularies.stream().flatMap(names).distinct().toList());
    }

    private ValueShape bounds() {
        return names(each -> each.bounds().stream().map(Bound::id));
    }

    private ValueShape estimatorList() {
        ValueShape item = names(each -> each.estimators().stream().map(EstimatorProvider::id));
        ValueShape ids = item;
        for (EstimatorProvider provider : vocabularies.stream()
                .flatMap(each -> each.estimators().stream())
                .distinct()
                .toList()) {
            Map<String, Object> properties = new HashMap<>(
                    Map.of("id", Map.of("const", provider.id()), "label", Map.of(), "bound", bounds().schema()));
            provider.options()
                    .forEach(option -> properties.put(
                            option.name(),
                            Map.of("description", sentence(option.description()) + ": " + option.allowed() + ".")));
            item = item.or(ValueShape.mapping("", properties, List.of("id")));
        }
        return new ValueShape(
                () -> "a list of " + ids.words().get(), item.list().or(item).json());
    }
}
