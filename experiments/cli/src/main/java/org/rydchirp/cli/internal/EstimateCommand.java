package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureException;
import org.rydchirp.estimation.likelihood.RangeVelocityMap;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.CaptureEstimate;
import org.rydchirp.experiments.tasks.Estimation;
import org.rydchirp.report.Plots;
import org.rydchirp.waveform.sensing.Setup;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Find the targets in captures, nearest first.",
        footer = "  rydchirp estimate capture.npy --targets auto --plot map.png")
final class EstimateCommand implements Action {
    @Parameters(paramLabel = "CAPTURE", arity = "1..*", description = ".npy, .mat or text files.")
    List<Path> captures = new ArrayList<>();

    @CommandLine.Option(
            names = "--setup",
            paramLabel = "FILE",
            description = "A definition (default: the .yaml beside each capture, else the defaults).")
    @Nullable
    Path setupFile;

    @CommandLine.Option(
            names = "--estimator",
            paramLabel = "ID",
            description = "An id, a label of the setup, or YAML like '{id: omp, grid: 16384}' (default: joint-ml).")
    String estimator = "joint-ml";

    @CommandLine.Option(
            names = "--targets",
            paramLabel = "K|auto",
            description = "The number of targets (default: the setup's, else auto).")
    @Nullable
    String targets;

    @CommandLine.Option(
            names = "--background",
            paramLabel = "CAPTURE",
            description = "A capture without targets, to subtract in place of the model's bias.")
    @Nullable
    Path background;

    @CommandLine.Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the range-velocity map of one capture as .png.")
    @Nullable
    Path plot;

    @Mixin
    ReaderFlags flags = new ReaderFlags();

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    private final List<Table> tables = new ArrayList<>();

    @Override
    public int run(Catalog catalog) throws IOException {
        if (plot != null
                && (captures.size() > 1
                        || !plot.toString().matches("(?i).+\\.png")
                        || (Files.exists(plot) && Files.isSameFile(plot, captures.get(0))))) {
            throw new BadInputException("--plot draws one capture, into a file of its own whose name ends in .png.");
        }
        Estimation estimation = estimation(catalog);
        Set<String> errors = new HashSet<>();
        int status = 0;
        try {
            for (int i = 0; i < captures.size(); i++) {
                Path capture = captures.get(i);
                Heartbeat.done("captures", i, i, captures.size());
                try {
                    status = max(status, show(capture, estimation.estimate(capture)));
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
                console.print(Table.of(
                        "estimates",
                        tables.get(0).columns(),
                        tables.stream().flatMap(table -> table.rows().stream()).toList()));
            }
        }
        return status;
    }

    private Estimation estimation(Catalog catalog) {
        Estimation estimation = Estimation.of(catalog, Console::warn)
                .withReader(flags.reader())
                .withEstimator(estimator)
                .withChanges(setup -> targets == null
                        ? settings.over(setup)
                        : settings.over(setup).with("search.targets", targets, "--targets"));
        estimation = setupFile == null ? estimation : estimation.withSetup(Definition.read(setupFile));
        return background == null ? estimation : estimation.withBackground(background);
    }

    private int show(Path file, CaptureEstimate result) throws IOException {
        if (result.failure().isPresent()) {
            Console.error(file + ": " + result.failure().get());
            return Main.FAILED;
        }
        tables.add(result.table());
        Setup setup = result.measurement().setup();
        List<Estimate> found = result.estimates().targets();
        if (found.size() < setup.targetCount().orElse(1)) {
            Console.note(file + ": "
                    + (found.isEmpty()
                            ? "no target was found."
                            : "only " + found.size() + " of "
                                    + setup.targetCount().orElse(1) + " targets were found."));
        }
        if (plot != null) {
            Plots.write(RangeVelocityMap.of(setup, result.measurement(), 700, 380), found, plot);
        }
        return 0;
    }
}
