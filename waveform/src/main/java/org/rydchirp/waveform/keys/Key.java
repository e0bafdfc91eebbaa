package org.rydchirp.waveform.keys;

import java.util.List;

/**
 * A typed key of definitions, with its default, range and description. Keep one in a constant, and list it in
 * {@link Configurable#keys}. Its name is a section and a word, such as {@code receiver.cutoff} or {@code digitiser.bits}.
 *
 * @param <T> the type of its values
 */
public final class Key<T> {
    private final String name;
    private final T defaultValue;
    private final String unit;
    private final double least;
    private final double most;
    private final List<String> choices;
    private final String description;

    private Key(
            String name,
            T defaultValue,
            String unit,
            double least,
            double most,
            List<String> choices,
            String description) {
        if (!name.matches(
                "(?!(sweep|estimators|provenance|bound|trials|seed|experiment)\\.)[a-z][a-z0-9-]*\\.[a-z][a-z0-9-]*")) {
            throw new IllegalArgumentException(
                    "A key cannot be called '" + name
                            + "'. Give a section and a word, such as receiver.cutoff, in lower-case letters, digits and hyphens.");
        }
        if (defaultValue instanceof Number number
                ? !(number.doubleValue() >= least && number.doubleValue() <= most)
                : !choices.contains(defaultValue.toString())) {
            throw new IllegalArgumentException(
                    "The default of the key " + name + ", " + defaultValue + ", is not one of its allowed values.");
        }
        this.name = name;
        this.defaultValue = defaultValue;
        this.unit = unit;
        this.least = least;
        this.most = most;
        this.choices = List.copyOf(choices);
        this.description = description;
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Key<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        return new Key<>(name, defaultValue, "", least, most, List.of(), description);
    }

    /**
     * A number from {@code least} to {@code most}, which users may write with any prefix of its unit.
     *
     * @param unit that of its values, such as {@code Hz}, {@code s}, {@code m}, {@code V}, {@code W}, {@code K}, {@code rad} or {@code dB}; or nothing
     */
    public static Key<Double> quantity(
            String name, String unit, double defaultValue, double least, double most, String description) {
        return new Key<>(name, defaultValue, unit, least, most, List.of(), description);
    }

    /** True or false. */
    public static Key<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Key<>(name, defaultValue, "", 0, 0, List.of("true", "false"), description);
    }

    /** One of some words, which users may write in any letter case. */
    public static Key<String> choice(String name, String defaultValue, List<String> choices, String description) {
        return new Key<>(name, defaultValue, "", 0, 0, choices, description);
    }

    /** The dotted name that users type. */
    public String name() {
        return name;
    }

    /** The value when none is given. */
    public T defaultValue() {
        return defaultValue;
    }

    /** The unit of a quantity, or nothing. */
    public String unit() {
        return unit;
    }

    /** The least value of a number. */
    public double least() {
        return least;
    }

    /** The greatest value of a number. */
    public double most() {
        return most;
    }

    /** The words that a choice or a flag allows; none for a number. */
    public List<String> choices() {
        return choices;
    }

    /** What the key does. */
    public String description() {
        return description;
    }
}
