package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Writes the JSON Schema of definitions, in draft 7, which editors know best. It checks names, shapes and units, and leaves limits to a run. */
public final class JsonSchema {

    private JsonSchema() {}

    public static String of(List<KeyReference.Entry> keys) {
        Map<String, Object> definitions = new HashMap<>();
        Dimension.known().forEach(dimension -> definitions.put(dimension.name, ValueShape.written(dimension)));
        keys.forEach(key -> definitions.put("key." + key.name(), key.shape().schema()));
        Map<String, Object> top = properties(keys, JsonSchema::reference);
        top.put(
                "sweep",
                section(
                        properties(
                                keys.stream()
                                        .filter(key -> !key.name().equals("experiment"))
                                        .toList(),
                                key -> Map.of("type", "array", "minItems", 1, "items", reference(key))),
                        Map.of("^estimators\\..+\\.", Map.of("type", "array"))));
        top.put("provenance", Map.of("description", "What a run records about the code that made it."));
        Map<String, Object> schema = new HashMap<>(section(top, Map.of("^(estimators\\..+|sweep)\\.", Map.of())));
        schema.putAll(Map.of(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "A rydchirp definition",
                "definitions",
                definitions));
        return json(schema, "") + "\n";
    }

    private static Map<String, Object> reference(KeyReference.Entry key) {
        return Map.of("$ref", "#/definitions/key." + key.name());
    }

    /** Each key under its dotted name, and again inside its section. */
    private static Map<String, Object> properties(
            List<KeyReference.Entry> keys, Function<KeyReference.Entry, Map<String, Object>> value) {
        Map<String, Object> properties = new HashMap<>();
        Map<String, Map<String, Object>> sections = new HashMap<>();
        for (KeyReference.Entry key : keys) {
            Map<String, Object> described = Map.of(
                    "allOf",
                    List.of(value.apply(key)),
                    "description",
                    key.description() + ". Values: " + key.shape().words().get() + "."
                            + (key.standard().isEmpty() ? "" : " Default: " + key.standard() + "."));
            properties.put(key.name(), described);
            int dot = key.name().indexOf('.');
            if (dot > 0) {
                sections.computeIfAbsent(key.name().substring(0, dot), name -> new HashMap<>())
                        .put(key.name().substring(dot + 1), described);
            }
        }
        sections.forEach((name, own) -> properties.put(name, section(own, Map.of())));
        return properties;
    }

    private static Map<String, Object> section(Map<String, Object> properties, Map<String, Object> patterns) {
        return Map.of(
                "type",
                List.of("object", "null"),
                "properties",
                properties,
                "patternProperties",
                patterns,
                "additionalProperties",
                false);
    }

    private static String json(Object value, String indent) {
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty()
                    ? "{}"
                    : map.entrySet().stream()
                            .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                            .map(entry -> indent + "  " + json(entry.getKey(), "") + ": "
                                    + json(entry.getValue(), indent + "  "))
                            .collect(joining(",\n", "{\n", "\n" + indent + "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> json(item, indent)).collect(joining(", ", "[", "]"));
        }
        return value instanceof String text
                ? text.chars()
                        .mapToObj(c -> c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : c < ' ' || c > '~' ? String.format(Locale.ROOT, "\\u%04x", c) : Character.toString(c))
                        .collect(joining("", "\"", "\""))
                : value.toString();
    }
}
