package org.rydchirp.estimation.spi;

import static java.lang.Math.rint;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rydchirp.physics.internal.text.Numbers;

/**
 * A typed setting of an estimator, with its default, range and description. Keep one in a constant, list it in
 * {@link EstimatorProvider#options}, and read it with {@link Options#get}.
 *
 * @param <T> the type of its values
 */
public final class Option<T> {
    private final String name;
    private final T defaultValue;
    private final String allowed;
    private final String description;
    private final Function<String, Optional<T>> parser;

    private Option(
            String name, T defaultValue, String allowed, String description, Function<String, Optional<T>> parser) {
        if (!name.matches("[a-z][a-z0-9-]*") || Set.of("id", "label", "bound").contains(name)) {
            throw new IllegalArgumentException("An option cannot be called '" + name
                    + "'. Use lower-case letters, digits and hyphens, and not id, label or bound.");
        }
        this.name = name;
        this.allowed = allowed;
        this.description = description;
        this.parser = parser;
        this.defaultValue = parse(String.valueOf(defaultValue));
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        return new Option<>(
                name,
                defaultValue,
                "a whole number from " + least + " to " + most,
                description,
                text -> number(text, least, most)
                        .filter(value -> value == rint(value))
                        .map(Double::intValue));
    }

    /** A number from {@code least} to {@code most}. */
    public static Option<Double> real(String name, double defaultValue, double least, double most, String description) {
        return new Option<>(
                name,
                defaultValue,
                "a number from " + Numbers.brief(least) + " to " + Numbers.brief(most),
                description,
                text -> number(text, least, most));
    }

    /** True or false. */
    public static Option<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Option<>(
                name,
                defaultValue,
                "true or false",
                description,
                text -> match(text, List.of("true", "yes", "on", "false", "no", "off"))
                        .map(Set.of("true", "yes", "on")::contains));
    }

    /** One of some words, in any letter case. */
    public static Option<String> choice(String name, String defaultValue, List<String> choices, String description) {
        List<String> words = List.copyOf(choices);
        return new Option<>(
                name, defaultValue, "one of " + String.join(", ", words), description, text -> match(text, words));
    }

    /**
     * A file that the estimator reads, such as a model's weights. A run tells its trials apart by the file's content, so a
     * changed file makes new trials, and Spark sends it to the executors. A relative name is looked for beside the
     * definition that gives it, and then in the working folder.
     */
    public static Option<Path> file(String name, String defaultName, String description) {
        return new Option<>(
                name,
                Path.of(defaultName),
                "the name of a file",
                description,
                text -> text.isEmpty() || text.indexOf(0) >= 0 ? Optional.empty() : Optional.of(Path.of(text)));
    }

    private static Optional<Double> number(String text, double least, double most) {
        try {
            return Optional.of(new BigDecimal(Numbers.decimal(text)).doubleValue())
                    .filter(value -> value >= least && value <= most);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> match(String text, List<String> words) {
        return words.stream().filter(text::equalsIgnoreCase).findFirst();
    }

    /**
     * The value that a user's text stands for.
     *
     * @throws IllegalArgumentException if the text is not an allowed value
     */
    public T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(
                        () -> new IllegalArgumentException(name + " is '" + text + "'; it must be " + allowed + "."));
    }

    /** The key that users type. */
    public String name() {
        return name;
    }

    /** The value when none is given. */
    public T defaultValue() {
        return defaultValue;
    }

    /** The allowed values, in words. */
    public String allowed() {
        return allowed;
    }

    /** What the option does, with its unit. */
    public String description() {
        return description;
    }
}
