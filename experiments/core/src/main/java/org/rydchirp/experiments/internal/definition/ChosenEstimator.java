package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.text.Causes;

/** See {@link EstimatorChoice}. */
public final class ChosenEstimator implements EstimatorChoice {
    private final EstimatorProvider provider;
    private final EstimatorEntry entry;
    private final Options options;
    private final Bound bound;
    private final DataFiles files;

    ChosenEstimator(EstimatorEntry entry, Document definition, Vocabulary vocabulary) {
        this.entry = entry;
        provider = entry.id().among("estimator", vocabulary.estimators(), EstimatorProvider::id);
        Options chosen = Options.defaults();
        for (Map.Entry<String, Node> value : entry.values().entrySet()) {
            if (!value.getKey().equals("bound")) {
                Node name = new Node.Scalar(value.getKey(), value.getValue().origin());
                chosen = set(
                        chosen,
                        name.among(provider.id() + " option", provider.options(), Option::name),
                        value.getValue());
            }
        }
        files = vocabulary.files();
        for (Option<?> option : provider.options()) {
            if (chosen.get(option) instanceof Path name) {
                chosen = set(
                        chosen,
                        option,
                        new Node.Scalar(files.resolve(name, origin(option)).toString(), ""));
            }
        }
        options = chosen;
        bound = StageKeys.configured(
                Bound.class,
                entry.values()
                        .getOrDefault("bound", definition.node(Keys.BOUND))
                        .among("bound", vocabulary.bounds(), Bound::id),
                definition);
    }

    /** Where a file's name was written. A script's own default counts as written in the script. */
    private String origin(Option<?> option) {
        return provider instanceof ScriptProvider script && !entry.values().containsKey(option.name())
                ? script.source().file() + ":1"
                : given(option).origin();
    }

    private Node given(Option<?> option) {
        return entry.values().getOrDefault(option.name(), new Node.Scalar("", ""));
    }

    private <T> Options set(Options chosen, Option<T> option, Node value) {
        try {
            return chosen.with(option, option.parse(optionText(option.name(), value, option.allowed() + ".")));
        } catch (IllegalArgumentException e) {
            throw value.error(provider.id() + "'s option " + e.getMessage());
        }
    }

    /** An option's value as the text that {@link Option#parse} reads: a scalar's own, or a list's items between brackets. */
    static String optionText(String name, Node value, String allowed) {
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

    @Override
    public EstimatorProvider provider() {
        return provider;
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public Bound bound() {
        return bound;
    }

    @Override
    public boolean isGenieAided() {
        return provider.stages(options).isGenieAided();
    }

    @Override
    public String label() {
        return isGenieAided() && !entry.label().toLowerCase(Locale.ROOT).contains("genie")
                ? entry.label() + " genie"
                : entry.label();
    }

    /** The entry with every option's value filled in. */
    EstimatorEntry filled() {
        EstimatorEntry filled = entry;
        for (Option<?> option : provider.options()) {
            filled = filled.with(option.name(), new Node.Scalar(String.valueOf(options.get(option)), ""));
        }
        return filled;
    }

    /** The id, every option's value and the bound: all that decides its results, and not its label. */
    public String identity() {
        return provider.id()
                + provider.options().stream()
                        .map(option -> " " + option.name() + "=" + identity(option))
                        .collect(joining())
                + " bound=" + bound.id();
    }

    /** A file counts by its content, wherever it lies. */
    private Object identity(Option<?> option) {
        if (!(options.get(option) instanceof Path file)) {
            return options.get(option);
        }
        try {
            return files.digest(file);
        } catch (IOException e) {
            throw given(option)
                    .error(provider.id() + "'s option " + option.name() + " names " + file + ", which cannot be read: "
                            + Causes.of(e) + ". Name the file as in {id: " + provider.id() + ", " + option.name()
                            + ": FILE}.");
        }
    }
}
