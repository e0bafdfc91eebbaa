package org.rydchirp.experiments.internal.yaml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a value may look like. The schema is made only when it is asked for, since every command's start reads the keys.
 *
 * @param words for the manual
 * @param json a JSON Schema, as maps and lists
 * @param unit that of a single number, or nothing
 */
public record ValueShape(String words, Supplier<Map<String, Object>> json, String unit) {
    private static final String NUMBER = "^\\s*[-+]?[0-9.][0-9_.]*([eE][-+]?[0-9]+)?\\s*";

    public ValueShape(String words, Supplier<Map<String, Object>> json) {
        this(words, json, "");
    }

    public Map<String, Object> schema() {
        return json.get();
    }

    public static ValueShape text(String words) {
        return new ValueShape(words, () -> Map.of("type", "string"));
    }

    public static ValueShape choice(List<String> choices) {
        return new ValueShape(String.join(", ", choices), () -> Map.of("enum", choices));
    }

    public static ValueShape whole(long least, long most) {
        String words = least == Long.MIN_VALUE ? "a whole number" : "a whole number from " + least + " to " + most;
        // An editor's YAML may take 1_000 or 1e6 for a text.
        List<String> types = List.of("integer", "string");
        String pattern = "^[-+]?[0-9][0-9a-fA-Fox_.+]*$";
        return new ValueShape(
                words, () -> Map.of("type", types, "minimum", least, "maximum", most, "pattern", pattern));
    }

    static ValueShape quantity(Dimension dimension, String range) {
        String words = range + (dimension.unit.isEmpty() ? "" : ", in " + dimension.unit);
        Map<String, Object> shared = Map.of("$ref", "#/definitions/" + dimension.name);
        return new ValueShape(
                words, () -> Dimension.known().contains(dimension) ? shared : written(dimension), dimension.unit);
    }

    /** The schema of a number with a unit. */
    public static Map<String, Object> written(Dimension dimension) {
        String advice = "Write a number"
                + (dimension.unit.isEmpty() ? "." : " in " + dimension.unit + ", or with a unit like it.");
        return Map.of(
                "type", List.of("number", "string"), "pattern", pattern(dimension), "patternErrorMessage", advice);
    }

    /** A number and any spelling of a unit, in either letter case and with any marks between its letters. */
    private static String pattern(Dimension dimension) {
        return dimension.spellings().stream()
                .map(unit -> unit.toLowerCase(Locale.ROOT))
                .distinct()
                .map(unit -> unit.chars().mapToObj(ValueShape::anyForm).collect(joining("[ ^*·]*")))
                .collect(joining("|", NUMBER + "(", ")\\s*$|^[-+]?0[xob]"));
    }

    private static String anyForm(int c) {
        return "[" + Character.toString(c) + (Character.isLetter(c) ? Character.toString(Character.toUpperCase(c)) : "")
                + Map.of('u', "µμ", '2', "²", '3', "³", '-', "⁻").getOrDefault((char) c, "") + "]";
    }

    public static ValueShape mapping(String words, Map<String, Object> fields, List<String> required) {
        Map<String, Object> schema =
                Map.of("type", "object", "properties", fields, "required", required, "additionalProperties", false);
        return new ValueShape(words, () -> schema);
    }

    public ValueShape list() {
        return new ValueShape("a list, each item " + words, () -> Map.of("type", "array", "items", schema()));
    }

    ValueShape pair() {
        return new ValueShape(
                "[lowest, highest], each " + words,
                () -> Map.of("type", "array", "items", schema(), "minItems", 2, "maxItems", 2));
    }

    public ValueShape or(ValueShape other) {
        return new ValueShape(words + "; or " + other.words, () -> Map.of("anyOf", List.of(schema(), other.schema())));
    }
}
