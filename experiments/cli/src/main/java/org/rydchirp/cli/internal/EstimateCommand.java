package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureException;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.estimation.likelihood.RangeVelocityMap;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Answer;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.Preparation;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.report.Plots;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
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

    private record Prepared(Setup setup, String label, Supplier<Estimator> estimators) {}

    private final Recent<String, Prepared> prepared = new Recent<>(1);
    private final List<List<Object>> rows = new ArrayList<>();
    private int answered;

    @Override
    public int run(Catalog catalog) throws IOException {
        if (plot != null
                && (captures.size() > 1
                        || !CaptureFiles.extension(plot).equalsIgnoreCase(".png")
                        || (Files.exists(plot) && Files.isSameFile(plot, captures.get(0))))) {
            throw new BadInputException("--plot draws one capture, into a file of its own whose name ends in .png.");
        }
        CaptureReader reader = flags.reader();
        Set<String> errors = new HashSet<>();
        int status = 0;
        try {
            for (int i = 0; i < captures.size(); i++) {
                Path capture = captures.get(i);
                Heartbeat.done(i, captures.size(), "captures");
                try {
                    status = max(status, estimate(capture, reader, catalog));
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
            if (answered > 0) {
                console.print(Table.of(
                        "estimates",
                        List.of("file", "target", "range_m", "velocity_mps", "range_sd_m", "velocity_sd_mps", "snr_db"),
                        rows));
            }
        }
        return status;
    }

    private Prepared prepare(Path capture, Catalog catalog) {
        Document base = Optional.ofNullable(setupFile)
                .or(() -> CaptureFiles.setupOf(capture))
                .map(Document::read)
                .orElse(Document.defaults());
        Document definition = settings.over(base.withOnlyEstimator(estimator));
        if (targets != null) {
            definition = definition.with("search.targets", targets, "--targets");
        } else if (!definition.gives("search.targets") && !definition.gives("scene.targets")) {
            definition = definition.with("search.targets", "auto");
        }
        SweepPoint point = Settings.onlyPoint(Job.of(definition, catalog));
        if (point.chosen().size() != 1) {
            throw new BadInputException("estimate uses one estimator at a time. Name it with --estimator.");
        }
        ChosenEstimator choice = point.chosen().get(0);
        return prepared.get(
                point.setupIdentity() + choice.identity(),
                () -> new Prepared(
                        Preparation.requireUsable(point.setup()),
                        choice.label(),
                        Preparation.of(choice, () -> choice.provider().prepare(point.setup(), choice.options()))));
    }

    private int estimate(Path file, CaptureReader reader, Catalog catalog) throws IOException {
        Prepared tools = prepare(file, catalog);
        Setup setup = tools.setup();
        Capture capture = reader.read(file, setup.waveform());
        Measurement measurement = background == null
                ? Measurement.whiten(setup, capture)
                : Measurement.whiten(setup, capture, reader.read(background, setup.waveform()));
        NoiseCheck.warning(setup, capture, measurement, background != null)
                .ifPresent(warning -> Console.warn(file + ": " + warning));
        Answer answer = Answer.of(setup, () -> tools.estimators().get().estimate(measurement));
        if (answer.failed()) {
            Console.error(file + ": " + tools.label() + " failed: " + answer.failure());
            return Main.FAILED;
        }
        Estimates estimates = answer.estimates();
        add(file, estimates, setup.targetCount());
        if (plot != null) {
            Plots.write(RangeVelocityMap.of(setup, measurement, 700, 380), estimates.targets(), plot);
        }
        return 0;
    }

    private void add(Path file, Estimates estimates, OptionalInt asked) {
        answered++;
        estimates.warnings().forEach(warning -> Console.warn(file + ": " + warning));
        if (estimates.targets().size() < asked.orElse(1)) {
            Console.note(file + ": "
                    + (estimates.targets().isEmpty()
                            ? "no target was found."
                            : "only " + estimates.targets().size() + " of " + asked.getAsInt()
                                    + " targets were found."));
        }
        int number = 0;
        for (Estimate target : estimates.targets()) {
            rows.add(List.of(
                    file.toString(),
                    ++number,
                    target.range(),
                    target.velocity(),
                    brief(target.rangeSd()),
                    brief(target.velocitySd()),
                    brief(target.snr())));
        }
    }

    private static double brief(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble())
                ? Double.parseDouble(Numbers.brief(value.getAsDouble()))
                : value.orElse(Double.NaN);
    }
}
