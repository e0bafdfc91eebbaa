package org.rydchirp.spark.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.run.Runner;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.tasks.Invocation;
import org.rydchirp.physics.internal.support.Lazy;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point for {@code spark-submit}. Only the driver touches the run's folder. */
@Command(
        name = "spark-submit rydchirp-spark.jar",
        mixinStandardHelpOptions = true,
        description = "Run an experiment or a definition on Spark, as 'rydchirp run' does.",
        footer = {
            "%nExample:",
            "  spark-submit --master 'local[2]' rydchirp-spark.jar snr --trials 10000 --out results/snr"
        })
public final class SparkMain implements Callable<Integer> {
    private static final long PROGRESS_NANOS = 10_000_000_000L;

    @Parameters(paramLabel = "NAME|FILE", description = "An installed experiment, or a YAML definition.")
    String source = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run's folder, on the driver (default: results/NAME).")
    @Nullable
    Path out;

    @Option(names = "--trials", paramLabel = "N", description = "Trials per point.")
    @Nullable
    String trials;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set a key of the definition. Repeatable.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--plugins",
            paramLabel = "JAR|DIR|SCRIPT",
            description = "A plugin jar, a folder of jars, or a .py or .m file, on the driver. Repeatable.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "The Python for .py plugins, on the driver and the executors (default: python3).")
    String python = "";

    @Option(
            names = "--octave",
            paramLabel = "PATH",
            description = "The Octave for .m plugins, on the driver and the executors (default: octave-cli).")
    String octave = "";

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "How long a script may take for one measurement (default: 60s).")
    String timeLimit = "";

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description = "Stop each point and estimator at this precision, such as 5%%.")
    @Nullable
    String precision;

    @Option(names = "--blocks-per-task", paramLabel = "N", description = "Blocks of 20 trials in a task (default: 10).")
    int blocksPerTask = 10;

    @Option(names = "--verbose", description = "Show stack traces.")
    boolean verbose;

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        int status = execute(args);
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Takes a leading {@code run} too, so that a command line can be pasted. */
    static int execute(String... args) {
        return new CommandLine(new SparkMain())
                .execute(Arrays.copyOfRange(args, args.length > 1 && args[0].equals("run") ? 1 : 0, args.length));
    }

    @Override
    public Integer call() {
        try {
            Results results = run();
            Invocation.printTables(results, System.out);
            results.failures().forEach(failure -> System.err.println("error: " + failure));
            return results.failures().isEmpty() ? 0 : 1;
        } catch (RuntimeException | IOException e) {
            System.err.println("error: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            if (verbose) {
                e.printStackTrace(System.err);
            }
            return e instanceof BadInputException ? 2 : 1;
        }
    }

    private Results run() throws IOException {
        if (blocksPerTask < 1 || blocksPerTask > 10_000) {
            throw new BadInputException("--blocks-per-task is " + blocksPerTask + "; it must be from 1 to 10000.");
        }
        Catalog catalog = Catalog.including(plugins, Invocation.scripts(python, octave, timeLimit));
        Definition given = Invocation.set(Invocation.nameOrFile(source, catalog), assignments);
        Document keys = Document.of(trials == null ? given : given.with("trials", trials, "--trials"));
        WiredExperiment job = WiredExperiment.of(keys, catalog);
        RunOptions options = new RunOptions();
        options.folder = out == null ? Invocation.defaultFolder(source) : out;
        options.precision = precision == null ? 0 : Quantities.share("--precision", precision);
        options.progress = new Lines();
        List<byte[]> jars = Shipment.jarsOf(catalog);
        Shipment.ScriptFlags flags = new Shipment.ScriptFlags(python, octave, timeLimit);
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf()
                .setIfMissing("spark.app.name", "rydchirp " + job.experiment().name()))) {
            Supplier<Broadcast<Shipment>> shipped =
                    new Lazy<>(() -> spark.broadcast(Shipment.of(keys, job, jars, flags)));
            return new Runner(
                            options,
                            (part, layout) -> new SparkEngine(spark, shipped.get(), part, layout, blocksPerTask))
                    .run(job);
        } finally {
            Shipment.release();
        }
    }

    private static final class Lines implements Progress {
        private long reported = System.nanoTime();

        @Override
        public void update(String experiment, long settled, long computed, long total) {
            if (settled < total && System.nanoTime() - reported > PROGRESS_NANOS) {
                reported = System.nanoTime();
                System.err.println(
                        experiment + ": " + settled + " of " + total + " trials, " + computed + " of them now");
            }
        }

        @Override
        public void finished(String experiment, long done, long computed, long most) {
            System.err.println(Invocation.finished(experiment, done, computed, most));
        }
    }
}
