package org.rydchirp.estimation.spi;

import static java.lang.Math.rint;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.TextDecoding;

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
    private final Parser<T> parser;

    /** Gives nothing for a text that is not an allowed value. */
    private interface Parser<T> extends Function<String, Optional<T>> {}

    private Option(String name, T defaultValue, String allowed, String description, Parser<T> parser) {
        if (!name.matches("[a-z][a-z0-9-]*") || Set.of("id", "label", "bound").contains(name)) {
            throw new IllegalArgumentException("An option cannot be called '" + name
                    + "'. Use lower-case letters, digits and hyphens, and not id, label or bound.");
        }
        this.name = name;
        this.allowed = allowed;
        this.description = description;
        this.parser = parser;
        this.defaultValue = checked(defaultValue);
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        boolean any = least == Integer.MIN_VALUE && most == Integer.MAX_VALUE;
        String allowed = "a whole number" + (any ? "" : " from " + least + " to " + most);
        Parser<Integer> parser =
                text -> number(text, least, most).filter(n -> n == rint(n)).map(Double::intValue);
        return new Option<>(name, defaultValue, allowed, description, parser);
    }

    /** A number from {@code least} to {@code most}. */
    public static Option<Double> real(String name, double defaultValue, double least, double most, String description) {
        boolean any = least <= -Double.MAX_VALUE && most >= Double.MAX_VALUE;
        String allowed = "a number" + (any ? "" : " from " + Numbers.brief(least) + " to " + Numbers.brief(most));
        return new Option<>(name, defaultValue, allowed, description, text -> number(text, least, most));
    }

    /** True or false. */
    public static Option<Boolean> flag(String name, boolean defaultValue, String description) {
        List<String> words = List.of("true", "yes", "on", "false", "no", "off");
        Parser<Boolean> parser = text -> match(text, words).map(Set.of("true", "yes", "on")::contains);
        return new Option<>(name, defaultValue, "true or false", description, parser);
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
        Parser<Path> parser =
                text -> text.isEmpty() || text.indexOf(0) >= 0 ? Optional.empty() : Optional.of(Path.of(text));
        return new Option<>(name, Path.of(defaultName), "the name of a file", description, parser);
    }

    /** Any text, without the spaces around it. */
    public static Option<String> text(String name, String defaultValue, String description) {
        return new Option<>(name, defaultValue, "a text", description, Optional::of);
    }

    /** A list of whole numbers, each from {@code least} to {@code most}, which users write as {@code [1, 2]}. */
    public static Option<List<Integer>> integers(
            String name, List<Integer> defaultValue, int least, int most, String description) {
        return listOf(integer(name, least, least, most, description), defaultValue);
    }

    /** A list of numbers, each from {@code least} to {@code most}, which users write as {@code [0.5, 2]}. */
    public static Option<List<Double>> reals(
            String name, List<Double> defaultValue, double least, double most, String description) {
        return listOf(real(name, least, least, most, description), defaultValue);
    }

    /** A list of texts that hold no comma, which users write as {@code [hann, flat]}. */
    public static Option<List<String>> texts(String name, List<String> defaultValue, String description) {
        return listOf(new Option<>(name, "", "a text without a comma", description, Optional::of), defaultValue);
    }

    private static <T> Option<List<T>> listOf(Option<T> item, List<T> defaultValue) {
        String allowed = "a list in square brackets, each item " + item.allowed;
        return new Option<>(item.name, defaultValue, allowed, item.description, item::items);
    }

    private Optional<List<T>> items(String text) {
        String inside = text.replaceFirst("(?s)^\\[(.*)]$", "$1");
        List<String> written = inside.isBlank() ? List.of() : List.of(inside.split(",", -1));
        List<T> items = written.stream()
                .flatMap(each -> parser.apply(each.strip()).stream())
                .toList();
        return items.size() == written.size() ? Optional.of(items) : Optional.empty();
    }

    /** The value as it comes back from its text. A list must come back with as many items. */
    T checked(T value) {
        T parsed = parse(String.valueOf(value));
        if (value instanceof List<?> items && parsed instanceof List<?> read && items.size() != read.size()) {
            throw new IllegalArgumentException(name + " is " + value + "; it must be " + allowed + ".");
        }
        return parsed;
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
                .or(() -> parser.apply(TextDecoding.plain(text).strip()))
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
