package org.rydchirp.experiments.internal.keys;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Parameter;

/** The keys that stages declare, beside the built-in ones. A definition holds their values as they were written, and they are checked here. */
public final class KeyTable {
    private final Map<String, DefinitionKey<?>> declared = new LinkedHashMap<>();
    private final List<ParameterKeys> parameters = new ArrayList<>();

    /** Stages may share a key by sharing its constant. */
    private final Map<Key<?>, DefinitionKey<?>> adapted = new HashMap<>();

    final DataFiles files;

    /** One class may be installed as several kinds of stage, so the {@code further} parameters among them are named. */
    KeyTable(List<?> stages, List<?> further, DataFiles files) {
        this.files = files;
        for (Object stage : stages) {
            keysOf(stage)
                    .forEach(key -> adapted.computeIfAbsent(key, first -> declare(stage, KeyAdapters.of(key, files))));
        }
        for (Object parameter : further) {
            ParameterKeys keys = ParameterKeys.of((Parameter) parameter);
            parameters.add(keys);
            keys.both().forEach(key -> declare(parameter, key));
        }
    }

    private DefinitionKey<?> declare(Object stage, DefinitionKey<?> key) {
        if (!KeyNames.isOpen(key.name()) || declared.put(key.name(), key) != null) {
            throw new BadInputException(stage.getClass().getName() + " declares the key " + key.name()
                    + ", which is taken, or could be a slip for a built-in one. Rename it.");
        }
        return key;
    }

    private static List<Key<?>> keysOf(Object stage) {
        return stage instanceof Configurable<?> configurable ? configurable.keys() : List.of();
    }

    /** All the keys that a stage adds to definitions. */
    public static Collection<DefinitionKey<?>> broughtBy(Object stage) {
        List<?> further = stage instanceof Parameter ? List.of(stage) : List.of();
        return new KeyTable(List.of(stage), further, new DataFiles(Map.of())).declared();
    }

    public Collection<DefinitionKey<?>> declared() {
        return declared.values();
    }

    /** The key of a name that is written at {@code where}, whether it is built in, declared or neither. */
    public DefinitionKey<?> named(String name, Node where) {
        return declared.containsKey(name) ? declared.get(name) : Keys.named(name, where);
    }

    /** The same for a name that must be built in or declared. */
    public DefinitionKey<?> known(String name) {
        Node nowhere = new Node.Scalar("", "");
        if (!declared.containsKey(name) && !Keys.names().contains(name)) {
            throw KeyNames.unknown(name, nowhere, declared.keySet());
        }
        return named(name, nowhere);
    }

    /** The keys that some stages have of their own. */
    public List<DefinitionKey<?>> of(List<?> stages) {
        return stages.stream()
                .flatMap(stage -> keysOf(stage).stream())
                .distinct()
                .<DefinitionKey<?>>map(this::adapted)
                .toList();
    }

    /** A stage that Guice has made anew may have made its keys anew too. */
    private DefinitionKey<?> adapted(Key<?> key) {
        return adapted.containsKey(key) ? adapted.get(key) : KeyAdapters.of(key, files);
    }

    /** Those of every installed parameter. */
    public List<ParameterKeys> parameters() {
        return parameters;
    }

    /** Those that a definition uses. */
    public List<ParameterKeys> parametersOf(Document definition) {
        return parameters.stream().filter(keys -> keys.areUsedBy(definition)).toList();
    }

    /** Refuses a bad value, and a key or a field of a target that no stage declares. */
    public void check(Document definition) {
        definition.values.forEach((name, node) -> {
            if (declared.containsKey(name)) {
                var unused = declared.get(name).read(node);
            } else if (KeyNames.isOpen(name)) {
                throw KeyNames.unknown(name, node, new TreeSet<>(declared.keySet()));
            }
        });
        definition.get(Keys.TARGETS).check(parameters);
    }

    /** A stage with the values that a definition gives its keys. */
    <S> S configured(Class<S> type, S stage, Document definition) {
        if (!(stage instanceof Configurable<?> configurable)) {
            return stage;
        }
        KeyValues values = new KeyValues() {
            @Override
            @SuppressWarnings("unchecked") // a key's kind follows from the type of its default
            public <T> T get(Key<T> key) {
                if (configurable.keys().stream().noneMatch(own -> own.name().equals(key.name()))) {
                    throw new IllegalArgumentException(
                            "It reads the key " + key.name() + ", which its keys() does not list.");
                }
                Optional<?> value = definition.find(adapted(key));
                return (T) (key.defaultValue() instanceof Optional ? value : value.orElseThrow());
            }
        };
        try {
            return type.cast(requireNonNull(configurable.configured(values), "configured returned null"));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(stage.getClass().getSimpleName() + " refuses its keys. " + e.getMessage(), e);
        }
    }

    /** The values of some keys, defaults included, as a text that is equal when they are. */
    public String identity(List<DefinitionKey<?>> keys, Document definition) {
        return keys.stream()
                .map(key -> key.name() + "=" + identity(key, definition) + "\n")
                .collect(joining());
    }

    private Object identity(DefinitionKey<?> key, Document definition) {
        if (definition.gives(key) && definition.get(key) instanceof Path file) {
            return files.digest(file, reason -> definition.node(key).error(key.name() + reason));
        }
        return ValueKind.exact(key.cellIn(definition));
    }
}
