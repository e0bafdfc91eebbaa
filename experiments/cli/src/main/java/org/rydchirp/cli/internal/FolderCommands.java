package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.tasks.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that work on the folder of a stored run. */
final class FolderCommands {
    private FolderCommands() {}

    @Command(
            name = "merge",
            description = "Join the shards of one run.",
            footer = "  rydchirp merge shard-1 shard-2 shard-3 --out results/snr")
    static int merge(
            @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders of all shards.")
                    List<Path> shards,
            @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder of the whole run.")
                    Path out,
            @Mixin Console console,
            @Mixin Plugins plugins) {
        return RunCommand.show(Run.merge(shards, out, plugins.catalog()), out, console);
    }

    @Command(
            name = "replay",
            description = "Write one trial of a run as a capture with its setup.",
            footer = "  rydchirp replay results/snr --point 32 --trial 17 --out outlier.npy")
    static void replay(
            @Option(
                            names = "--point",
                            paramLabel = "N",
                            description = "The point, from 1, as in trials.csv (default: 1).")
                    Optional<Integer> point,
            @Option(
                            names = "--trial",
                            paramLabel = "N",
                            required = true,
                            description = "The trial, from 1, as in trials.csv.")
                    long trial,
            @Option(
                            names = "--out",
                            paramLabel = "CAPTURE",
                            required = true,
                            description = "A name ending in .npy, .mat or .csv.")
                    Path out,
            @Parameters(paramLabel = "DIR", description = "The run's folder.") Path folder,
            @Mixin Plugins plugins)
            throws IOException {
        Simulation simulation = Simulation.replay(folder, point.orElse(1), trial, plugins.catalog(), Console::warn);
        Console.note("Wrote " + out + " and " + simulation.write(out) + ".");
    }

    @Command(
            name = "report",
            description = "Write a stored run's tables, figures and page again, without computing any trial.",
            footer = "  rydchirp report results/snr")
    static int report(
            @Parameters(paramLabel = "DIR", description = "The run's folder, from this release or an earlier one.")
                    Path folder,
            @Mixin Console console,
            @Mixin Plugins plugins) {
        return RunCommand.show(Run.report(folder, plugins.catalog()), folder, console);
    }
}
