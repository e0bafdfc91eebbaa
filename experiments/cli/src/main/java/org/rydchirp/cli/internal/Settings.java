package org.rydchirp.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Invocation;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Job;
import picocli.CommandLine;

/** The {@code --set} flag, and the step from a definition to the one point that most commands work on. */
final class Settings {
    @CommandLine.Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a key of the definition to a YAML value. Repeatable.")
    List<String> assignments = new ArrayList<>();

    Document over(Document base) {
        return Invocation.set(base, assignments);
    }

    Document over(@Nullable Path file) {
        return over(file == null ? Document.defaults() : Document.read(file));
    }

    static SweepPoint onlyPoint(Job job) {
        if (job.sweep().size() > 1) {
            throw new BadInputException(
                    "The definition sweeps " + String.join(" and ", job.sweep().keys())
                            + ", and this command works on one setup. Give each a value with --set, or drop the sweep with --set 'sweep={}'.");
        }
        return job.sweep().point(0);
    }

    /** The point of a file, or of the defaults, with its warnings shown. */
    SweepPoint point(@Nullable Path file, Catalog catalog) {
        SweepPoint point = onlyPoint(Job.of(over(file), catalog));
        point.warnings().forEach(Console::warn);
        return point;
    }
}
