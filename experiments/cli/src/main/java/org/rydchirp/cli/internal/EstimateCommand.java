package org.rydchirp.cli.internal;

import static java.lang.Math.max;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureException;
import org.rydchirp.estimation.likelihood.RangeVelocityMap;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.CaptureEstimate;
import org.rydchirp.experiments.tasks.Estimation;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.report.Plots;
import org.rydchirp.waveform.sensing.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Find the targets in captures, nearest first.",
        footer = "  rydchirp estimate capture.npy --targets auto --plot map.png")
final class EstimateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CAPTURE", arity = "1..*", description = "Arrays, text, WAV or SigMF files.")
    List<Path> captures = new ArrayList<>();

    @Option(
            names = "--setup",
            paramLabel = "FILE",
            description = "A definition (default: the .yaml beside each capture, else the defaults).")
    @Nullable
    Path setupFile;

    @Option(
            names = "--estimator",
            paramLabel = "ID",
            description =
                    "An id, a label of the setup, or YAML like '{id: omp, grid: 16384}' (default: joint-ml, or else coherent-ml).")
    @Nullable
    String estimator;

    @Option(
            names = "--targets",
            paramLabel = "K|auto",
            description = "The number of targets (default: the setup's, else auto).")
    @Nullable
    String targets;

    @Option(
            names = "--background",
            paramLabel = "CAPTURE",
            description =
                    "A capture without targets, to subtract in place of the model's bias. Repeat the flag to average several.")
    List<Path> backgrounds = new ArrayList<>();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Draw one capture as .png: its range-velocity map and spectra, or for many bursts range against time.")
    @Nullable
    Path plot;

    @Mixin
    ReaderFlags flags = new ReaderFlags();

    @Mixin
    Plugins plugins = new Plugins();

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    private final List<Table> tables = new ArrayList<>();
    private final Set<String> named = new HashSet<>();
    private @Nullable CaptureEstimate last;
    private boolean withBursts;
    private boolean assumptionsSaid;
    private int status;

    @Override
    public Integer call() throws IOException {
        if (plot != null
                && (captures.size() > 1
                        || !plot.toString().matches("(?i).+\\.png")
                        || (Files.exists(plot) && Files.isSameFile(plot, captures.get(0))))) {
            throw new BadInputException("--plot draws one capture, into a file of its own whose name ends in .png.");
        }
        Estimation estimation = estimation();
        Set<String> errors = new HashSet<>();
        withBursts = flags.sync != null || !flags.axes.isEmpty();
        try (estimation) {
            for (int i = 0; i < captures.size(); i++) {
                Path capture = captures.get(i);
                Heartbeat.done("captures", i, i, captures.size());
                try {
                    estimation.estimateBursts(capture, result -> take(capture, result));
                } catch (BadInputException | CaptureException e) {
                    if (captures.size() == 1) {
                        throw e;
                    }
                    if (errors.add(String.valueOf(e.getMessage()))) {
                        Console.error((e instanceof CaptureException ? "" : capture + ": ") + e.getMessage());
                    }
                    status = Main.BAD_INPUT;
                }
            }
        } finally {
            if (!tables.isEmpty()) {
                // The last column is the burst's.
                List<String> columns = tables.get(0).columns();
                int width = columns.size() - (withBursts ? 0 : 1);
                List<List<Object>> rows = new ArrayList<>();
                tables.forEach(table -> table.rows().forEach(row -> rows.add(row.subList(0, width))));
                console.print(Table.of("estimates", columns.subList(0, width), rows));
            }
        }
        if (plot != null && last != null) {
            draw(last, plot);
        }
        return status;
    }

    private Estimation estimation() {
        Estimation estimation = Estimation.of(plugins.catalog(), Console::warn)
                .withReader(flags.reader())
                .withProgress(Heartbeat::done)
                .withChanges(setup -> Settings.with(settings.over(setup), "search.targets", targets));
        estimation = estimator == null ? estimation : estimation.withEstimator(estimator);
        estimation = setupFile == null ? estimation : estimation.withSetup(Definition.read(setupFile));
        return estimation.withBackgrounds(backgrounds);
    }

    private void take(Path file, CaptureEstimate result) {
        if (estimator == null && named.add(result.estimator())) {
            Console.note("Using " + result.estimator() + ".");
        }
        if (result.failure().isPresent()) {
            Console.error(file + ": " + result.failure().get());
            status = max(status, Main.FAILED);
            return;
        }
        Table table = result.table();
        if (!tables.isEmpty() && !tables.get(0).columns().equals(table.columns())) {
            throw new BadInputException(
                    "its targets have other parameters than those of the first capture, so one table cannot hold both. Estimate it separately.");
        }
        last = result;
        withBursts |= result.bursts() > 1;
        tables.add(table);
        if (!assumptionsSaid) {
            result.assumptions().forEach(Console::note);
            assumptionsSaid = !result.assumptions().isEmpty();
        }
        if (!result.estimates().diagnostics().isEmpty() && result.bursts() == 1) {
            Console.note(result.estimates().diagnostics().entrySet().stream()
                    .map(entry -> entry.getKey() + " " + Numbers.brief(entry.getValue()))
                    .collect(joining(", ", file + ": ", ".")));
        }
        int asked = result.measurement().setup().targetCount().orElse(1);
        int found = result.estimates().targets().size();
        if (found < asked && result.bursts() == 1) {
            String count = found == 0 ? "no target was" : "only " + found + " of " + asked + " targets were";
            Console.note(file + ": " + count + " found.");
        }
    }

    private void draw(CaptureEstimate result, Path file) throws IOException {
        Setup setup = result.measurement().setup();
        if (result.bursts() > 1) {
            Plots.write(CaptureEstimate.track(tables, setup), file);
        } else if (setup.signalModel().structure().envelope().isPresent()) {
            RangeVelocityMap map = RangeVelocityMap.of(setup, result.measurement(), 700, 380);
            Plots.write(map, result.estimates().targets(), result.spectra(), file);
        } else {
            Plots.write(result.spectra(), file);
        }
    }
}
