package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.rydchirp.waveform.sensing.Interval;

/**
 * How one kind of value is read and written.
 *
 * @param reader checks a node, given the key's name for its messages
 * @param yaml writes a value so that it reads back the same
 * @param cell what stands for the value in a table: a number in SI, Hz or dB, or a text
 * @param shape what the reference and the schema say of it
 */
public record ValueKind<T>(
        BiFunction<String, Node, T> reader, Function<T, String> yaml, Function<T, Object> cell, ValueShape shape) {
    public static final int MOST_TARGETS = 64;

    public ValueKind(BiFunction<String, Node, T> reader, Function<T, String> yaml) {
        this(reader, yaml, yaml::apply);
    }

    public ValueKind(BiFunction<String, Node, T> reader, Function<T, String> yaml, Function<T, Object> cell) {
        this(reader, yaml, cell, ValueShape.text("a name"));
    }

    public T read(String key, Node node) {
        return reader.apply(key, node);
    }

    /** The same texts, for values of another type. */
    <U> ValueKind<U> as(Function<T, U> to, Function<U, T> from) {
        return new ValueKind<>(reader.andThen(to), from.andThen(yaml), from.andThen(cell), shape);
    }

    public static ValueKind<Double> any(Dimension dimension) {
        return quantity(dimension, value -> true, "a finite number");
    }

    public static ValueKind<Double> positive(Dimension dimension) {
        return quantity(dimension, value -> value > 0, "a number above 0");
    }

    public static ValueKind<Double> nonNegative(Dimension dimension) {
        return quantity(dimension, value -> value >= 0, "a number, 0 or more");
    }

    public static ValueKind<Double> between(Dimension dimension, double least, double most) {
        return quantity(
                dimension,
                value -> value >= least && value <= most,
                "a number from " + Numbers.brief(least) + " to " + Numbers.brief(most));
    }

    public static ValueKind<Double> quantity(Dimension dimension, DoublePredicate valid, String range) {
        String allowed = range
                + (dimension.unit.isEmpty()
                        ? "."
                        : ", in " + dimension.unit
                                + (dimension == Dimension.DECIBEL ? "." : " or with a unit like it."));
        return new ValueKind<>(
                (key, node) -> {
                    double value;
                    try {
                        value = dimension.parse(text(key, node, allowed));
                    } catch (IllegalArgumentException e) {
                        throw node.refuse(key, allowed + e.getMessage());
                    }
                    if (!Double.isFinite(value) || !valid.test(value)) {
                        throw node.refuse(key, allowed);
                    }
                    return value;
                },
                dimension::format,
                value -> value,
                ValueShape.quantity(dimension, range));
    }

    public static ValueKind<Long> whole(long least, long most) {
        return whole(least, most, "");
    }

    public static ValueKind<Long> whole(long least, long most, String alternative) {
        String allowed = "a whole number from " + least + " to " + most + alternative + ".";
        return new ValueKind<>(
                (key, node) -> {
                    try {
                        long value = new BigDecimal(Numbers.decimal(text(key, node, allowed))).longValueExact();
                        if (value >= least && value <= most) {
                            return value;
                        }
                    } catch (NumberFormatException | ArithmeticException e) {
                        throw node.refuse(key, allowed);
                    }
                    throw node.refuse(key, allowed);
                },
                String::valueOf,
                value -> value,
                ValueShape.whole(least, most));
    }

    /** A name in any letter case, which is looked up later among what is installed. */
    public static ValueKind<String> name() {
        return new ValueKind<>(
                (key, node) -> text(key, node, "a name.").toLowerCase(Locale.ROOT), Node::quote, value -> value);
    }

    public static ValueKind<String> choice(String... words) {
        List<String> choices = List.of(words);
        String allowed = "one of " + String.join(", ", choices) + ".";
        return new ValueKind<>(
                (key, node) -> {
                    String word = text(key, node, allowed).toLowerCase(Locale.ROOT);
                    if (!choices.contains(word)) {
                        throw node.refuse(key, allowed + Nearest.hint(word, choices));
                    }
                    return word;
                },
                Node::quote,
                word -> word,
                ValueShape.choice(choices));
    }

    public static <T> ValueKind<List<T>> listOf(ValueKind<T> item) {
        return new ValueKind<>(
                (key, node) -> {
                    if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
                        throw node.refuse(key, "a list of one or more values, in square brackets.");
                    }
                    return list.items().stream()
                            .map(each -> item.read(key, each))
                            .toList();
                },
                values -> values.stream().map(item.yaml).collect(joining(", ", "[", "]")),
                values -> cells(item, values),
                item.shape.list());
    }

    public static ValueKind<Interval> interval(ValueKind<Double> end) {
        return new ValueKind<>(
                (key, node) -> {
                    String allowed = "a pair [lowest, highest].";
                    if (!(node instanceof Node.Sequence pair) || pair.items().size() != 2) {
                        throw node.refuse(key, allowed);
                    }
                    double low = end.read(key, pair.items().get(0));
                    double high = end.read(key, pair.items().get(1));
                    if (low > high) {
                        throw node.refuse(key, allowed);
                    }
                    return new Interval(low, high);
                },
                value -> "[" + end.yaml.apply(value.low()) + ", " + end.yaml.apply(value.high()) + "]",
                value -> cells(end, List.of(value.low(), value.high())),
                end.shape.pair());
    }

    static <T> String cells(ValueKind<T> item, List<T> values) {
        return values.stream()
                .map(item.cell)
                .map(cell -> cell instanceof Double number ? Numbers.exact(number) : cell.toString())
                .collect(joining(", ", "[", "]"));
    }

    /** A number of targets, or {@code auto}. */
    public static ValueKind<OptionalInt> countOrAuto() {
        ValueKind<Long> count = whole(0, MOST_TARGETS, ", or auto");
        return new ValueKind<>(
                (key, node) -> node.yaml().equalsIgnoreCase("auto")
                        ? OptionalInt.empty()
                        : OptionalInt.of(count.read(key, node).intValue()),
                value -> value.isEmpty() ? "auto" : String.valueOf(value.getAsInt()),
                value -> value.isEmpty() ? "auto" : (Object) (long) value.getAsInt(),
                count.shape.or(ValueShape.choice(List.of("auto"))));
    }

    public static String text(String key, Node node, String allowed) {
        return TextDecoding.plain(literal(key, node, allowed));
    }

    static String literal(String key, Node node, String allowed) {
        if (node instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.literal();
        }
        throw node.refuse(key, allowed);
    }
}
