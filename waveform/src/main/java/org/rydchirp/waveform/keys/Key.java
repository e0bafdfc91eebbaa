package org.rydchirp.waveform.keys;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    private final @Nullable Key<?> item;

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

        this.name = name;
        this.defaultValue = defaultValue;
        this.unit = unit;
        this.least = least;
        this.most = most;
        this.choices = List.copyOf(choices);
        this.description = description;
        item = null;
        if (!(defaultValue instanceof Optional)) {
            requireAllowed(defaultValue);
        }
    }

    private Key(Key<?> item, T defaultValue) {
        this.item = item;
        this.defaultValue = defaultValue;
        name = item.name;
        unit = item.unit;
        least = item.least;
        most = item.most;
        choices = item.choices;
        description = item.description;
    }

    private void requireAllowed(T value) {
        if (value instanceof Number number
                ? !(number.doubleValue() >= least && number.doubleValue() <= most)
                : !choices.contains(value.toString())) {
            throw new IllegalArgumentException(
                    "The default of the key " + name + ", " + value + ", is not one of its allowed values.");
        }
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Key<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        return new Key<>(name, defaultValue, "", least, most, List.of(), description);
    }

    /**
     * A number from {@code least} to {@code most}, which users may write with any prefix of its unit.
     *
     * @param unit that of its values, such as {@code Hz}, {@code m/s^2}, {@code deg} or {@code dB}; or nothing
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

    /**
     * A file that the stage reads, with no default. Its content counts in a trial's identity, and Spark sends it to the executors. A
     * relative name is looked for beside the definition that gives it, and then in the working folder.
     */
    public static Key<Optional<Path>> file(String name, String description) {
        return new Key<>(name, Optional.empty(), "", 0, 0, List.of(), description);
    }

    /** A key in place of this one, whose value is a list of this one's. The list may be empty only if the default is. */
    public Key<List<T>> asList(List<T> defaultItems) {
        if (defaultValue instanceof Optional) {
            throw new IllegalArgumentException(
                    "The key " + name + " has no default, and such a key cannot make a list.");
        }
        defaultItems.forEach(this::requireAllowed);
        return new Key<>(this, List.copyOf(defaultItems));
    }

    /** A key in place of this one, whose value is empty unless a definition gives it. */
    public Key<Optional<T>> withoutDefault() {
        if (defaultValue instanceof Optional) {
            throw new IllegalArgumentException("The key " + name + " has no default as it is.");
        }
        return new Key<>(this, Optional.empty());
    }

    /** The key that this one was made from by {@link #asList} or {@link #withoutDefault}. */
    public Optional<Key<?>> item() {
        return Optional.ofNullable(item);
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
