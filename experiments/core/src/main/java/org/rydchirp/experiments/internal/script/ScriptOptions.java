package org.rydchirp.experiments.internal.script;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;

/** A script's options, whose types are those of their defaults. Users write a hyphen where the script has an underscore. */
final class ScriptOptions {
    private static final String DESCRIPTION = "an option of the script";

    private final Map<String, Option<?>> byKey = new LinkedHashMap<>();
    private final Map<String, Object> defaults = new HashMap<>();

    /** The name that users type for a name in a script. */
    static String asTyped(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    void add(String key, Object value) {
        try {
            byKey.put(key, option(asTyped(key), value));
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new ScriptException("OPTIONS cannot have " + key + ". "
                    + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        }
        defaults.put(key, value);
        if (all().stream().map(Option::name).distinct().count() < byKey.size()) {
            throw new ScriptException("OPTIONS has " + key + " twice, in different spellings. Rename one");
        }
    }

    private static Option<?> option(String name, Object value) {
        if (value instanceof Exchange.Listed list) {
            Stream<?> items = list.items().stream();
            if (list.kind() == Long.class) {
                List<Integer> wholes =
                        items.map(item -> Math.toIntExact((Long) item)).toList();
                return Option.integers(name, wholes, Integer.MIN_VALUE, Integer.MAX_VALUE, DESCRIPTION);
            }
            if (list.kind() == Double.class) {
                List<Double> reals = items.map(Double.class::cast).toList();
                return Option.reals(name, reals, -Double.MAX_VALUE, Double.MAX_VALUE, DESCRIPTION);
            }
            if (list.kind() == String.class) {
                return Option.texts(name, items.map(String::valueOf).toList(), DESCRIPTION);
            }
            throw new IllegalArgumentException("A list must hold numbers or texts.");
        }
        if (value instanceof Long whole) {
            return Option.integer(name, Math.toIntExact(whole), Integer.MIN_VALUE, Integer.MAX_VALUE, DESCRIPTION);
        }
        if (value instanceof Double real) {
            return Option.real(name, real, -Double.MAX_VALUE, Double.MAX_VALUE, DESCRIPTION);
        }
        if (value instanceof Path file) {
            return Option.file(name, file.toString(), DESCRIPTION);
        }
        return value instanceof Boolean flag
                ? Option.flag(name, flag, DESCRIPTION)
                : Option.text(name, value.toString(), DESCRIPTION);
    }

    List<Option<?>> all() {
        return List.copyOf(byKey.values());
    }

    /** The values as items of the {@link Exchange}. */
    Map<String, Object> items(Options options) {
        Map<String, Object> items = new LinkedHashMap<>();
        byKey.forEach((key, option) -> {
            Object value = options.get(option);
            if (defaults.get(key) instanceof Exchange.Listed list) {
                value = new Exchange.Listed(list.kind(), (List<?>) value);
            }
            items.put("options." + key, value instanceof Integer whole ? (Object) whole.longValue() : value);
        });
        return items;
    }
}
