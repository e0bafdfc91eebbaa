package org.rydchirp.experiments.internal.definition;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.FrontEnd;

/**
 * The keys that stages declare. A definition is read before its stages are known, so it holds such keys as they were
 * written, and they are checked here. Those of a front end count only where it is the receiver.
 */
public final class StageKeys {
    private final Map<String, Key<?>> declared = new TreeMap<>();
    private final List<Object> stages;

    /** {@code stages} are all but the front ends. */
    public StageKeys(List<FrontEnd> frontEnds, List<Object> stages) {
        this.stages = stages;
        Stream.concat(frontEnds.stream(), stages.stream())
                .forEach(stage -> of(stage).forEach(key -> declare(stage, key)));
    }

    @SuppressWarnings("ReferenceEquality") // stages may share a key by sharing its constant
    private void declare(Object stage, Key<?> key) {
        Key<?> other = declared.putIfAbsent(key.name(), key);
        if (!KeyNames.isOpen(key.name()) || (other != null && other != key)) {
            throw new BadInputException(stage.getClass().getName() + " declares the key " + key.name()
                    + ", which is taken, or could be a slip for a built-in one. Rename it.");
        }
        var unused = kind(key);
    }

    Collection<Key<?>> declared() {
        return declared.values();
    }

    /** A stage's own keys. */
    public static List<Key<?>> of(Object stage) {
        return stage instanceof Configurable<?> configurable ? configurable.keys() : List.of();
    }

    /** The keys that count where the receiver is one of these. */
    public List<Key<?>> inUse(List<FrontEnd> frontEnds) {
        return Stream.concat(frontEnds.stream(), stages.stream())
                .flatMap(stage -> of(stage).stream())
                .distinct()
                .toList();
    }

    /** Refuses a key that no stage declares, or a bad value. */
    void check(Document definition) {
        definition.values.forEach((name, node) -> {
            if (KeyNames.isOpen(name)) {
                Key<?> key = declared.get(name);
                if (key == null) {
                    throw KeyNames.unknown(name, node, declared.keySet());
                }
                var unused = value(key, definition);
            }
        });
    }

    /** A stage with the values that a definition gives its keys. */
    static <S> S configured(Class<S> type, S stage, Document definition) {
        if (!(stage instanceof Configurable<?> configurable)) {
            return stage;
        }
        try {
            return type.cast(requireNonNull(
                    configurable.configured(new KeyValues() {
                        @Override
                        @SuppressWarnings("unchecked") // a key's kind follows from the type of its default
                        public <T> T get(Key<T> key) {
                            if (configurable.keys().stream()
                                    .noneMatch(own -> own.name().equals(key.name()))) {
                                throw new IllegalArgumentException(
                                        "It reads the key " + key.name() + ", which its keys() does not list.");
                            }
                            return (T) value(key, definition);
                        }
                    }),
                    "configured returned null"));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(stage.getClass().getSimpleName() + " refuses its keys. " + e.getMessage(), e);
        }
    }

    private static Object value(Key<?> key, Document definition) {
        Node node = definition.values.get(key.name());
        return node == null ? key.defaultValue() : kind(key).read(key.name(), node);
    }

    /** A key's value as it is stored, and as it counts in a trial's identity. */
    static String yaml(Key<?> key, Document definition) {
        return kind(key).yaml().apply(value(key, definition));
    }

    /** What stands for a value in a table. A stored run opens without its stages, so this goes by the value alone if it must. */
    Object cell(String name, Node node) {
        Key<?> key = declared.get(name);
        String text = ValueKind.text(name, node, "one value.");
        return key != null
                ? kind(key).cell().apply(kind(key).read(name, node))
                : dimensionOf(text)
                        .<Object>map(dimension -> dimension.parse(text))
                        .orElse(text);
    }

    /** A value in the form in which it is stored. */
    Node normalised(String name, Node node) {
        Key<?> key = declared.get(name);
        return key == null
                ? node
                : new Node.Scalar(kind(key).yaml().apply(kind(key).read(name, node)), node.origin());
    }

    private static Optional<Dimension> dimensionOf(String text) {
        return Arrays.stream(Dimension.values())
                .filter(dimension -> {
                    try {
                        return Double.isFinite(dimension.parse(text));
                    } catch (IllegalArgumentException e) {
                        return false;
                    }
                })
                .findFirst();
    }

    static ValueKind<Object> kind(Key<?> key) {
        if (key.defaultValue() instanceof Integer) {
            return widened(
                    ValueKind.whole((long) key.least(), (long) key.most()),
                    Long::intValue,
                    value -> ((Integer) value).longValue());
        }
        if (key.defaultValue() instanceof Double) {
            Dimension dimension = Arrays.stream(Dimension.values())
                    .filter(each -> each.unit.equals(key.unit()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "The key " + key.name() + " has the unit '" + key.unit() + "'. Use none, or one of"
                                    + Arrays.stream(Dimension.values())
                                            .map(each -> each.unit)
                                            .collect(joining(", "))
                                            .substring(1)
                                    + "."));
            return widened(ValueKind.between(dimension, key.least(), key.most()), value -> value, Double.class::cast);
        }
        return widened(
                ValueKind.choice(key.choices().stream()
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .toArray(String[]::new)),
                word -> key.defaultValue() instanceof Boolean
                        ? (Object) Boolean.valueOf(word)
                        : key.choices().stream()
                                .filter(word::equalsIgnoreCase)
                                .findFirst()
                                .orElseThrow(),
                value -> value.toString().toLowerCase(Locale.ROOT));
    }

    private static <T> ValueKind<Object> widened(ValueKind<T> kind, Function<T, Object> out, Function<Object, T> in) {
        return new ValueKind<>(
                kind.reader().andThen(out), in.andThen(kind.yaml()), in.andThen(kind.cell()), kind.shape());
    }
}
