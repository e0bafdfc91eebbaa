package org.rydchirp.experiments.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Definition;

/** What the command line and the Spark job both make of their arguments. */
public final class Invocation {
    private Invocation() {}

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

    /** The definition in a file, or one that names an installed experiment. */
    public static Definition nameOrFile(String source, Catalog catalog) {
        if (Files.isRegularFile(Path.of(source)) || !source.matches("[\\w-]+")) {
            return Definition.read(Path.of(source));
        }
        return Definition.defaults()
                .with("experiment", catalog.experiment(source).name());
    }

    /** {@code results/NAME}. */
    public static Path defaultFolder(String source) {
        Path path = Path.of(source);
        return Path.of("results", Files.isRegularFile(path) ? stem(path) : source.toLowerCase(Locale.ROOT));
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
