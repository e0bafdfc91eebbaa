package org.rydchirp.experiments.internal.keys;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.ValueShape;

/** Writes the JSON Schema of definitions, in draft 7, which editors know best. It checks names, shapes and units, and leaves limits to a run. */
public final class JsonSchema {
    private JsonSchema() {}

    public static String of(KeyReference reference) {
        Map<String, Object> definitions = new HashMap<>();
        Dimension.known().forEach(dimension -> definitions.put(dimension.name, ValueShape.written(dimension)));
        Map<String, Object> given = new HashMap<>();
        Map<String, Object> swept = new HashMap<>();
        for (DefinitionKey<?> key : reference.keys()) {
            ValueShape shape = reference.shape(key);
            definitions.put("key." + key.name(), shape.schema());
            Object value = Map.of("$ref", "#/definitions/key." + key.name());
            String description = KeyAdapters.sentence(key.description()) + ". Values: " + shape.words() + "."
                    + (key.standard().isEmpty() ? "" : " Default: " + key.standardYaml() + ".");
            given.put(key.name(), Map.of("allOf", List.of(value), "description", description));
            if (!Keys.FIXED.contains(key.name())) {
                Object values = Map.of("type", "array", "minItems", 1, "items", value);
                swept.put(key.name(), Map.of("allOf", List.of(values), "description", description));
            }
        }
        given.put("sweep", withSections(swept, Map.of("^estimators\\..+\\.", Map.of("type", "array"))));
        given.put("provenance", Map.of("description", "What a run records about the code that made it."));
        Map<String, Object> schema = withSections(given, Map.of("^(estimators\\..+|sweep)\\.", Map.of()));
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "A rydchirp definition");
        schema.put("definitions", definitions);
        return json(schema, "") + "\n";
    }

    /** An object with each key under its dotted name, and again inside its section. */
    private static Map<String, Object> withSections(Map<String, Object> keys, Map<String, Object> patterns) {
        Map<String, Map<String, Object>> sections = new HashMap<>();
        keys.forEach((name, schema) -> {
            String[] parts = name.split("\\.", 2);
            if (parts.length == 2) {
                sections.computeIfAbsent(parts[0], section -> new HashMap<>()).put(parts[1], schema);
            }
        });
        Map<String, Object> properties = new HashMap<>(keys);
        sections.forEach((name, own) -> properties.put(name, object(own, Map.of())));
        return object(properties, patterns);
    }

    private static Map<String, Object> object(Map<String, Object> properties, Map<String, Object> patterns) {
        Map<String, Object> object = new HashMap<>(Map.of("properties", properties, "patternProperties", patterns));
        object.putAll(Map.of("type", List.of("object", "null"), "additionalProperties", false));
        return object;
    }

    private static String json(Object value, String indent) {
        if (value instanceof Map<?, ?> map) {
            StringJoiner members = new StringJoiner(",\n", "{\n", "\n" + indent + "}").setEmptyValue("{}");
            new TreeMap<>(map)
                    .forEach((name, item) ->
                            members.add(indent + "  " + json(name, "") + ": " + json(item, indent + "  ")));
            return members.toString();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> json(item, indent)).collect(joining(", ", "[", "]"));
        }
        return value instanceof String text
                ? text.chars().mapToObj(JsonSchema::escaped).collect(joining("", "\"", "\""))
                : value.toString();
    }

    private static String escaped(int c) {
        String mark = c == '"' || c == '\\' ? "\\" : "";
        return c < ' ' || c > '~' ? String.format(Locale.ROOT, "\\u%04x", c) : mark + (char) c;
    }
}
