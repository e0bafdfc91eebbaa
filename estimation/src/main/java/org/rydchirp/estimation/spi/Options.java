package org.rydchirp.estimation.spi;

import java.util.Map;
import java.util.TreeMap;

/** The values of an estimator's options. Immutable. */
public final class Options {
    private final Map<String, String> values;

    private Options(Map<String, String> values) {
        this.values = values;
    }

    /** Every option at its default. */
    public static Options defaults() {
        return new Options(Map.of());
    }

    /**
     * A copy with one option set.
     *
     * @throws IllegalArgumentException if the value is out of the option's range
     */
    public <T> Options with(Option<T> option, T value) {
        Map<String, String> copy = new TreeMap<>(values);
        copy.put(option.name(), String.valueOf(option.checked(value)));
        return new Options(copy);
    }

    /** The option's value, or its default. */
    public <T> T get(Option<T> option) {
        String text = values.get(option.name());
        return text == null ? option.defaultValue() : option.parse(text);
    }
}
