package org.rydchirp.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.internal.keys.DataFiles;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.EstimatorEntry;
import org.rydchirp.experiments.internal.keys.KeyAdapters;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.yaml.Node;

/** See {@link EstimatorChoice}. */
public final class ChosenEstimator implements EstimatorChoice {
    private final EstimatorProvider provider;
    private final EstimatorEntry entry;
    private final Options options;
    private final Bound bound;
    private final DataFiles files;

    ChosenEstimator(EstimatorEntry entry, Document definition, Vocabulary vocabulary) {
        this.entry = entry;
        provider = vocabulary.named(StageKind.ESTIMATOR, entry.id());
        files = vocabulary.files();
        Options chosen = Options.defaults();
        for (Map.Entry<String, Node> value : entry.values().entrySet()) {
            if (!value.getKey().equals("bound")) {
                Node name = new Node.Scalar(value.getKey(), value.getValue().origin());
                Option<?> option = name.among(provider.id() + " option", provider.options(), Option::name);
                chosen = set(chosen, option, value.getValue());
            }
        }
        for (Option<?> option : provider.options()) {
            if (chosen.get(option) instanceof Path name) {
                Path file = files.resolve(name, origin(option));
                chosen = set(chosen, option, new Node.Scalar(file.toString(), ""));
            }
        }
        options = chosen;
        Node boundName = entry.values().getOrDefault("bound", definition.node(Keys.BOUND));
        bound = vocabulary.configured(Bound.class, vocabulary.named(StageKind.BOUND, boundName), definition);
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
        return chosen.with(option, KeyAdapters.of(provider, option).read(value));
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
        StringBuilder text = new StringBuilder(provider.id());
        provider.options().forEach(option -> text.append(" " + option.name() + "=" + identity(option)));
        return text + " bound=" + bound.id();
    }

    /** A file counts by its content, wherever it lies. */
    private Object identity(Option<?> option) {
        if (!(options.get(option) instanceof Path file)) {
            return options.get(option);
        }
        String cure = " Name the file as in {id: " + provider.id() + ", " + option.name() + ": FILE}.";
        return files.digest(
                file, reason -> given(option).error(provider.id() + "'s option " + option.name() + reason + cure));
    }
}
