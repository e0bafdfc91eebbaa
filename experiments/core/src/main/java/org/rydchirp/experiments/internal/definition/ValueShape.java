package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a value may look like. Both forms are made only when they are asked for, since every command's start reads the keys.
 *
 * @param words for the manual
 * @param json a JSON Schema, as maps and lists
 * @param unit that of a single number, or nothing
 */
public record ValueShape(Supplier<String> words, Supplier<Map<String, Object>> json, String unit) {
    private static final String NUMBER = "^\\s*[-+]?[0-9.][0-9_.]*([eE][-+]?[0-9]+)?\\s*";

    ValueShape(Supplier<String> words, Supplier<Map<String, Object>> json) {
        this(words, json, "");
    }

    Map<String, Object> schema() {
        return json.get();
    }

    static ValueShape text(String words) {
        return new ValueShape(() -> words, () -> Map.of("type", "string"));
    }

    static ValueShape choice(List<String> choices) {
        return new ValueShape(() -> String.join(", ", choices), () -> Map.of("enum", choices));
    }

    static ValueShape whole(long least, long most) {
        return new ValueShape(
                () -> least == Long.MIN_VALUE ? "a whole number" : "a whole number from " + least + " to " + most,
                // An editor's YAML may take 1_000 or 1e6 for a text.
                () -> Map.of(
                        "type",
                        List.of("integer", "string"),
                        "minimum",
                        least,
                        "maximum",
                        most,
                        "pattern",
                        "^[-+]?[0-9][0-9a-fA-Fox_.+]*$"));
    }

    static ValueShape quantity(Dimension dimension, String range) {
        return new ValueShape(
                () -> range + (dimension.unit.isEmpty() ? "" : ", in " + dimension.unit),
                () -> Dimension.known().contains(dimension)
                        ? Map.of("$ref", "#/definitions/" + dimension.name)
                        : written(dimension),
                dimension.unit);
    }

    /** The schema of a number with a unit. */
    static Map<String, Object> written(Dimension dimension) {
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

    static ValueShape mapping(String words, Map<String, Object> properties, List<String> required) {
        return new ValueShape(
                () -> words,
                () -> Map.of(
                        "type",
                        "object",
                        "properties",
                        properties,
                        "required",
                        required,
                        "additionalProperties",
                        false));
    }

    ValueShape list() {
        return new ValueShape(
                () -> "a list, each item " + words.get(), () -> Map.of("type", "array", "items", schema()));
    }

    ValueShape pair() {
        return new ValueShape(
                () -> "[lowest, highest], each " + words.get(),
                () -> Map.of("type", "array", "items", schema(), "minItems", 2, "maxItems", 2));
    }

    ValueShape or(ValueShape other) {
        return new ValueShape(
                () -> words.get() + "; or " + other.words.get(),
                () -> Map.of("anyOf", List.of(schema(), other.schema())));
    }
}
