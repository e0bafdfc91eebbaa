package org.rydchirp.experiments.tasks;

import static java.lang.Math.round;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.ScriptSettings;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Product;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** What a program like the command line needs around the library: the meaning of its arguments, and the words of its messages. */
public final class Invocation {
    private Invocation() {}

    /** The product's version. */
    public static String version() {
        return Product.version();
    }

    /** The keys of some {@code --set key=value} flags, on top of a definition. */
    public static Definition set(Definition base, List<String> assignments) {
        Definition definition = base;
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        "--set " + assignment + " has no key or no '='. Write it like --set scene.snr=10dB.");
            }
            definition = definition.with(assignment.substring(0, equals), assignment.substring(equals + 1), "--set");
        }
        return definition;
    }

    /** The settings that the flags {@code --python}, {@code --octave} and {@code --time-limit} give. An empty text keeps the default. */
    public static ScriptSettings scripts(String python, String octave, String timeLimit) {
        ScriptSettings settings = ScriptSettings.defaults();
        settings = python.isEmpty() ? settings : settings.withPython(python);
        settings = octave.isEmpty() ? settings : settings.withOctave(octave);
        return timeLimit.isEmpty()
                ? settings
                : settings.withTimeLimit(Duration.ofMillis(round(1e3
                        * ValueKind.between(Dimension.TIME, 1e-3, 1e9)
                                .read("--time-limit", new Node.Scalar(timeLimit, "")))));
    }

    /** The definition in a file, or one that names an installed experiment. */
    public static Definition nameOrFile(String source, Catalog catalog) {
        if (Files.isRegularFile(Path.of(source)) || !source.matches("[\\w-]+")) {
            return Definition.read(Path.of(source));
        }
        return Definition.defaults()
                .with("experiment", catalog.experiment(source).name());
    }

    /** {@code results/NAME}, for an experiment's name or a definition's file. */
    public static Path defaultFolder(String source) {
        Path path = Path.of(source);
        return Path.of(
                "results", Files.isRegularFile(path) ? CaptureNames.stem(path) : source.toLowerCase(Locale.ROOT));
    }

    /** Prints a run's overview, its own tables and its findings. */
    public static void printTables(Results results, Appendable out) throws IOException {
        String gap = "";
        for (Table table : Stream.concat(Stream.of(results.overview()), results.tables().stream())
                .filter(each -> !each.rows().isEmpty())
                .toList()) {
            table.brief().writeText(out.append(gap));
            gap = "\n";
        }
        for (String finding : results.findings()) {
            out.append('\n').append(finding.replaceAll("(.{1,100})(?: |$)", "$1\n"));
        }
    }

    /** What {@link org.rydchirp.experiments.Progress#finished} reports, in words. */
    public static String finished(String experiment, long done, long computed, long most) {
        return experiment + ": "
                + (done < most
                        ? "precise enough, so it stopped at " + done + " of at most " + most + " trials, "
                        : done + " of " + Numbers.count(most, "trial") + " done, ")
                + computed + " of them now";
    }

    /** Why a file could not be used, or else what fault was thrown in someone's code and where, in one line. */
    public static String cause(Throwable fault) {
        return fault instanceof IOException failure ? Causes.of(failure) : Causes.ofCode(fault);
    }
}
