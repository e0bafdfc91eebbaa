package org.rydchirp.experiments.internal.yaml;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
    public T read(String key, Node node) {
        return reader.apply(key, node);
    }

    /** The same texts, for values of another type. */
    public <U> ValueKind<U> as(Function<T, U> to, Function<U, T> from) {
        return new ValueKind<>(reader.andThen(to), from.andThen(yaml), from.andThen(cell), shape);
    }

    /** A kind whose value is one scalar. Its parser throws an {@link IllegalArgumentException} with a further sentence, or with none. */
    private static <T> ValueKind<T> scalar(
            String allowed, Function<String, T> parser, Function<T, String> yaml, ValueShape shape) {
        BiFunction<String, Node, T> reader = (key, node) -> {
            try {
                return parser.apply(text(key, node, allowed));
            } catch (NumberFormatException | ArithmeticException e) {
                throw node.refuse(key, allowed);
            } catch (IllegalArgumentException e) {
                throw node.refuse(key, allowed + e.getMessage());
            }
        };
        return new ValueKind<>(reader, yaml, value -> value, shape);
    }

    private static <T> T checked(T value, Predicate<T> valid) {
        if (!valid.test(value)) {
            throw new IllegalArgumentException("");
        }
        return value;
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
        String range = "a number from " + Numbers.brief(least) + " to " + Numbers.brief(most);
        return quantity(dimension, value -> value >= least && value <= most, range);
    }

    public static ValueKind<Double> quantity(Dimension dimension, DoublePredicate valid, String range) {
        String others = dimension == Dimension.DECIBEL ? "." : " or with a unit like it.";
        String allowed = range + (dimension.unit.isEmpty() ? "." : ", in " + dimension.unit + others);
        Function<String, Double> parser =
                text -> checked(dimension.parse(text), value -> Double.isFinite(value) && valid.test(value));
        return scalar(allowed, parser, dimension::format, ValueShape.quantity(dimension, range));
    }

    public static ValueKind<Long> whole(long least, long most) {
        return whole(least, most, "");
    }

    /** @param alternative what else the key takes, for its messages */
    public static ValueKind<Long> whole(long least, long most, String alternative) {
        String allowed = "a whole number from " + least + " to " + most + alternative + ".";
        Function<String, Long> parser =
                text -> checked(new BigDecimal(Numbers.decimal(text)).longValueExact(), n -> n >= least && n <= most);
        return scalar(allowed, parser, String::valueOf, ValueShape.whole(least, most));
    }

    /** A name in any letter case, which is looked up later among what is installed. */
    public static ValueKind<String> name() {
        return scalar("a name.", text -> text.toLowerCase(Locale.ROOT), Node::quote, ValueShape.text("a name"));
    }

    public static ValueKind<String> choice(String... words) {
        return choice(List.of(words), "");
    }

    /** @param alternative what else the key takes, for its messages */
    public static ValueKind<String> choice(List<String> choices, String alternative) {
        Function<String, String> parser = text -> {
            String word = text.toLowerCase(Locale.ROOT);
            if (!choices.contains(word)) {
                throw new IllegalArgumentException(Nearest.hint(word, choices));
            }
            return word;
        };
        String allowed = "one of " + String.join(", ", choices) + alternative + ".";
        return scalar(allowed, parser, Node::quote, ValueShape.choice(choices));
    }

    public ValueKind<List<T>> list(boolean mayBeEmpty) {
        BiFunction<String, Node, List<T>> items = (key, node) -> {
            if (!(node instanceof Node.Sequence list) || (list.items().isEmpty() && !mayBeEmpty)) {
                throw node.refuse(
                        key, "a list of " + (mayBeEmpty ? "" : "one or more ") + "values, in square brackets.");
            }
            return list.items().stream().map(each -> read(key, each)).toList();
        };
        return new ValueKind<>(items, values -> bracketed(values.stream().map(yaml)), this::cells, shape.list());
    }

    public static ValueKind<Interval> interval(ValueKind<Double> end) {
        ValueKind<List<Double>> list = end.list(false);
        BiFunction<String, Node, List<Double>> ends = (key, node) -> {
            List<Double> pair =
                    node instanceof Node.Sequence two && two.items().size() == 2 ? list.read(key, node) : List.of();
            if (pair.isEmpty() || pair.get(0) > pair.get(1)) {
                throw node.refuse(key, "a pair [lowest, highest].");
            }
            return pair;
        };
        return new ValueKind<>(ends, list.yaml, list.cell, end.shape.pair())
                .as(pair -> new Interval(pair.get(0), pair.get(1)), value -> List.of(value.low(), value.high()));
    }

    /** The cell of a list of values. */
    public String cells(List<T> values) {
        return bracketed(values.stream().map(cell).map(ValueKind::exact));
    }

    /** A cell as a text that is equal only for equal cells. */
    public static String exact(Object cell) {
        return cell instanceof Double number ? Numbers.exact(number) : cell.toString();
    }

    private static String bracketed(Stream<String> items) {
        return items.collect(joining(", ", "[", "]"));
    }

    public static String text(String key, Node node, String allowed) {
        return TextDecoding.plain(literal(key, node, allowed));
    }

    public static String literal(String key, Node node, String allowed) {
        if (node instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.literal();
        }
        throw node.refuse(key, allowed);
    }
}
