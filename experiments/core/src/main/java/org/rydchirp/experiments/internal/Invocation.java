package org.rydchirp.experiments.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.Numbers;

/** What the command line and the Spark job both make of their arguments, and print at the end. */
public final class Invocation {
    private Invocation() {}

    /** The keys of some {@code --set key=value} flags, on top of a definition. */
    public static Document set(Document base, List<String> assignments) {
        Document definition = base;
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

    /** The definition in a file, or one that names an installed experiment. */
    public static Document nameOrFile(String source, Catalog catalog) {
        if (Files.isRegularFile(Path.of(source)) || !source.matches("[\\w-]+")) {
            return Document.read(Path.of(source));
        }
        return Document.defaults().with("experiment", catalog.experiment(source).name());
    }

    /** {@code results/NAME}. */
    public static Path defaultFolder(String source) {
        Path path = Path.of(source);
        return Path.of("results", Files.isRegularFile(path) ? stem(path) : source.toLowerCase(Locale.ROOT));
    }

    /** Prints a run's overview and its own tables. */
    public static void printTables(Results results, Appendable out) throws IOException {
        String gap = "";
        for (Table table : Stream.concat(Stream.of(results.overview()), results.tables().stream())
                .filter(each -> !each.rows().isEmpty())
                .toList()) {
            table.writeText(out.append(gap));
            gap = "\n";
        }
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** See {@link org.rydchirp.experiments.Progress#finished}. */
    public static String finished(String experiment, long done, long computed, long most) {
        return experiment + ": "
                + (done < most
                        ? "precise enough, so it stopped at " + done + " of at most " + most + " trials, "
                        : done + " of " + Numbers.count(most, "trial") + " done, ")
                + computed + " of them now";
    }
}
