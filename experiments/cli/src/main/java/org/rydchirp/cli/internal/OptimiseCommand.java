package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.tasks.Optimisation;
import org.rydchirp.experiments.tasks.Optimum;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "optimise",
        aliases = "optimize",
        description =
                "Find the values of some keys that give the finest mean bound at a fixed echo field, and write the definition.",
        footer = "  rydchirp optimise --vary waveform.chip=5ns..200ns --vary reference-rabi=1..10MHz --out best.yaml")
final class OptimiseCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description =
                    "The definition to start from (default: every key at its default). Its bound is the one used.")
    @Nullable
    Path file;

    @Option(
            names = "--vary",
            paramLabel = "KEY=LOW..HIGH",
            required = true,
            description = "A key of the receiver or the waveform, with its limits. Repeatable.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--for",
            paramLabel = "range|velocity",
            description = "Whose bound is to be finest (default: range).")
    Optimisation.Goal goal = Optimisation.Goal.RANGE;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the best definition.")
    Path out = Path.of("");

    @Option(names = "--candidates", paramLabel = "N", description = "The most candidates to try (default: 200).")
    int candidates = 200;

    @Mixin
    Threads threads = new Threads();

    @Mixin
    Plugins plugins = new Plugins();

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() throws IOException {
        Optimisation search = Optimisation.of(settings.over(file), plugins.catalog(), Console::warn)
                .withThreads(threads.count())
                .withGoal(goal)
                .withCandidates(candidates);
        if (Files.isDirectory(out) || (file != null && Files.exists(out) && Files.isSameFile(file, out))) {
            throw new BadInputException(
                    "--out " + out + " is a folder, or the definition to start from. Give a file of another name.");
        }
        Optimum.checkFile(out);
        for (String key : varied) {
            search = search.varying(key);
        }
        Optimum best = search.withProgress(Heartbeat::done).find();
        console.print(best.table());
        console.say(best.summary());
        best.write(out);
        Console.note("Wrote " + out + "; try it with 'rydchirp run " + out + "'.");
        return 0;
    }
}
