package org.rydchirp.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.tasks.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run an experiment or a definition, going on from the work already in its folder.",
        footer = "  rydchirp run snr --trials 50 --set scene.targets=2")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME|FILE", description = "An installed experiment (see 'list'), or a YAML definition.")
    String source = "";

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: results/NAME).")
    @Nullable
    Path out;

    @Option(names = "--trials", paramLabel = "N", description = "Trials per point.")
    @Nullable
    String trials;

    @Mixin
    Threads threads = new Threads();

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description =
                    "Stop each point once the intervals of its errors, or of a task's values, are this narrow, such as 5%%.")
    @Nullable
    String precision;

    @Option(names = "--shard", paramLabel = "I/N", description = "Do only share I of N, counted from 1; see 'merge'.")
    String shard = "1/1";

    @Option(names = "--fresh", description = "First delete the trials stored in the folder.")
    boolean fresh;

    @Mixin
    Plugins plugins = new Plugins();

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        Definition definition = settings.over(Invocation.nameOrFile(source, plugins.catalog()));
        Path folder = out == null ? Invocation.defaultFolder(source) : out;

        Run run = Run.of(Settings.with(definition, "trials", trials))
                .withCatalog(plugins.catalog())
                .withFolder(folder)
                .withThreads(threads.count())
                .withShard(shard);
        run = precision == null ? run : run.withPrecision(Quantities.share("--precision", precision));
        run = fresh ? run.withFreshStart() : run;
        Results results;
        Interrupts.expect();
        try (ProgressDisplay progress = new ProgressDisplay()) {
            results = run.withProgress(progress).execute();
        }
        boolean stopped = Thread.interrupted() && results.isPartial();
        int status = show(results, folder, console);
        if (stopped) {
            Console.error("The run was stopped, and its summary is partial. Give the same command to go on.");
        }
        return stopped ? Main.FAILED : status;
    }

    /** Prints a run's main table, and returns its status. */
    static int show(Results results, Path folder, Console console) {
        if (console.isCsv()) {
            boolean onlyTables =
                    results.summaries().isEmpty() && !results.tables().isEmpty();
            console.print(onlyTables ? results.tables().get(0) : results.summaryTable());
        } else {
            console.write(out -> Invocation.printTables(results, out));
        }
        Console.note("The results are in " + folder
                + (Files.exists(folder.resolve("report.html")) ? "; open " + folder.resolve("report.html") : "."));
        results.failures().forEach(Console::error);
        return results.failures().isEmpty() ? 0 : Main.FAILED;
    }
}
