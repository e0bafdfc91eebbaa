package org.rydchirp.experiments.internal.keys;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.ValueShape;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.keys.Key;

/** Turns a stage's {@link Key}, an estimator's {@link Option}, and a name that nothing has declared yet, into a {@link DefinitionKey}. */
public final class KeyAdapters {
    /** A longer description does not fit on an axis. */
    private static final int LONGEST_TITLE = 50;

    private static final ValueKind<Node> AS_WRITTEN =
            new ValueKind<>((key, node) -> node, Node::yaml, KeyAdapters::cell, ValueShape.text("a value"));

    private KeyAdapters() {}

    static DefinitionKey<Object> of(Key<?> key, DataFiles files) {
        String title = sentence(key.description().replaceFirst("^the ", ""));
        boolean fits = !title.isBlank() && key.description().length() <= LONGEST_TITLE;
        Optional<Object> standard =
                key.defaultValue() instanceof Optional ? Optional.empty() : Optional.of(key.defaultValue());
        return new DefinitionKey<>(
                key.name(), fits ? title : key.name(), key.description(), kind(key, files), standard);
    }

    @SuppressWarnings("unchecked") // a key's kind follows from the type of its default
    private static ValueKind<Object> kind(Key<?> key, DataFiles files) {
        if (key.defaultValue() instanceof Optional) {
            return key.item()
                    .map(item -> kind(item, files))
                    .orElseGet(() -> files.kind().as(file -> file, Path.class::cast));
        }
        if (key.defaultValue() instanceof List<?> standard) {
            ValueKind<Object> item = kind(key.item().orElseThrow(), files);
            return item.list(standard.isEmpty()).as(list -> list, list -> (List<Object>) list);
        }
        if (key.defaultValue() instanceof Integer) {
            return ValueKind.whole((long) key.least(), (long) key.most())
                    .as(Long::intValue, value -> ((Integer) value).longValue());
        }
        if (key.defaultValue() instanceof Double) {
            return ValueKind.between(Dimension.of(key.unit()), key.least(), key.most())
                    .as(value -> value, Double.class::cast);
        }
        Map<String, Object> words = new LinkedHashMap<>();
        for (String word : key.choices()) {
            words.putIfAbsent(
                    word.toLowerCase(Locale.ROOT),
                    key.defaultValue() instanceof Boolean ? Boolean.valueOf(word) : word);
        }
        return ValueKind.choice(words.keySet().toArray(String[]::new))
                .as(
                        word -> requireNonNull(words.get(word)),
                        value -> value.toString().toLowerCase(Locale.ROOT));
    }

    /** An option of an estimator, under its own name. */
    public static <T> DefinitionKey<T> of(EstimatorProvider estimator, Option<T> option) {
        BiFunction<String, Node, T> reader = (name, node) -> {
            try {
                return option.parse(optionText(name, node, option.allowed() + "."));
            } catch (IllegalArgumentException e) {
                throw node.error(estimator.id() + "'s option " + e.getMessage());
            }
        };
        ValueKind<T> kind = new ValueKind<>(reader, String::valueOf, value -> value, shape(option));
        return new DefinitionKey<>(
                option.name(), option.name(), option.description(), kind, Optional.of(option.defaultValue()));
    }

    static ValueShape shape(Option<?> option) {
        String description = sentence(option.description()) + ": " + option.allowed() + ".";
        return new ValueShape(option.allowed(), () -> Map.of("description", description));
    }

    /** The text that {@link Option#parse} reads: a scalar's own, or a list's items between brackets. */
    private static String optionText(String name, Node value, String allowed) {
        if (value instanceof Node.Sequence list) {
            List<String> items = list.items().stream()
                    .map(item -> ValueKind.literal("an item of " + name, item, "one value."))
                    .toList();
            if (items.stream().anyMatch(item -> item.contains(","))) {
                throw value.refuse(name, "a list whose items hold no comma.");
            }
            return items.toString();
        }
        if (value instanceof Node.Scalar scalar) {
            return scalar.literal();
        }
        throw value.refuse(name, allowed);
    }

    /** A key {@code estimators.LABEL.OPTION}. Its value is held as it was written, since only the estimator knows its type. */
    static DefinitionKey<Node> ofOption(String name) {
        int dot = name.lastIndexOf('.');
        String title = "Option " + name.substring(dot + 1) + " of " + name.substring("estimators.".length(), dot);
        ValueKind<Node> kind = new ValueKind<>(
                KeyAdapters::checkedOption, Node::yaml, node -> optionCell(name, node), ValueShape.text("a value"));
        return new DefinitionKey<>(name, title, "", kind, Optional.empty());
    }

    private static Node checkedOption(String name, Node value) {
        var unused = optionCell(name, value);
        return value;
    }

    private static Object optionCell(String name, Node value) {
        String text = optionText(name, value, "one value, or a list.");
        String number = Numbers.decimal(text);
        return number.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?") ? Double.valueOf(number) : text;
    }

    /**
     * A key that a stage may declare. Its value is held as it was written, since a definition is read before its stages are known,
     * and a stored run opens without them.
     */
    static DefinitionKey<Node> undeclared(String name) {
        return new DefinitionKey<>(name, name, "", AS_WRITTEN, Optional.empty());
    }

    private static Object cell(Node node) {
        if (node instanceof Node.Sequence list) {
            return AS_WRITTEN.cells(list.items());
        }
        String text = node instanceof Node.Scalar scalar ? scalar.text() : node.yaml();
        return Dimension.writtenIn(text)
                .<Object>map(dimension -> dimension.parse(text))
                .orElse(text);
    }

    static String sentence(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
