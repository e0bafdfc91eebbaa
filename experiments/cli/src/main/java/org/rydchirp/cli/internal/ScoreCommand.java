package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.Invocation;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Answer;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.SummaryTables;
import org.rydchirp.experiments.internal.run.Tally;
import org.rydchirp.experiments.internal.store.Cell;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.TrialRandom;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Score a table of estimates, made by any program, against the .yaml beside each capture.",
        footer = "  rydchirp score estimates.csv --captures data --set bound=exact")
final class ScoreCommand implements Action {
    @Parameters(paramLabel = "ESTIMATES.csv", description = "A table with the columns file, range_m and velocity_mps.")
    Path table = Path.of("");

    @CommandLine.Option(
            names = "--captures",
            paramLabel = "DIR",
            description = "The captures' folder. Those that the table leaves out count as missed.")
    @Nullable
    Path folder;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    private final Recent<String, Function<Scene, SceneBound>> bounds = new Recent<>(1);

    @Override
    public int run(Catalog catalog) throws IOException {
        Map<Path, List<Estimate>> bySetup = new TreeMap<>();
        for (Map.Entry<String, List<Estimate>> entry : EstimateTable.read(table).entrySet()) {
            bySetup.computeIfAbsent(setupOf(entry.getKey()).toRealPath(), setup -> new ArrayList<>())
                    .addAll(entry.getValue());
        }
        for (Path setup : setupsInFolder()) {
            bySetup.putIfAbsent(setup.toRealPath(), List.of());
        }
        Tally tally = null;
        SweepPoint first = null;
        Set<String> differing = new LinkedHashSet<>();
        for (Map.Entry<Path, List<Estimate>> entry : bySetup.entrySet()) {
            Job job = Job.of(settings.over(entry.getKey()), catalog);
            SweepPoint point = Settings.onlyPoint(job);
            if (!point.listsTargets()) {
                throw new BadInputException(
                        entry.getKey()
                                + " does not list the true targets under scene.targets, so there is nothing to score against. Use the .yaml that 'simulate' wrote.");
            }
            if (tally == null) {
                tally = new Tally(
                        new Cell(0, bySetup.size(), "", point.bound().id(), false, Invocation.stem(table)),
                        index -> Map.of(),
                        job.pipeline().metrics().stream().map(Metric::name).toList());
            }
            Heartbeat.done(tally.trials(), bySetup.size(), "captures");
            first = first == null ? point : first;
            differing.addAll(point.keysThatDifferFrom(first));
            Answer answer = Answer.of(point.setup(), () -> Estimates.of(entry.getValue()));
            if (answer.failed() && tally.failures() == 0) {
                Console.error("The table fails on " + entry.getKey().getFileName() + ": " + answer.failure()
                        + ". If its estimator finds the number of targets itself, add --set search.targets=auto.");
            }
            Scene scene = point.scene(TrialRandom.of(point.seed(), 0));
            SceneBound bound = bounds.get(
                            point.setupIdentity() + point.bound().id(),
                            () -> point.bound().prepare(point.setup()))
                    .apply(scene);
            tally.add(job.pipeline().judge(tally.trials(), point.setup(), scene, bound, answer, 0));
        }
        if (tally == null) {
            throw new BadInputException(table
                    + " has no rows. If no target was found anywhere, give the captures' folder with --captures.");
        }
        if (!differing.isEmpty()) {
            Console.warn("The captures differ in " + String.join(", ", differing)
                    + ", and this row pools them all. For a row per setup, score a table for each.");
        }
        console.print(
                console.format == Console.Format.CSV
                        ? SummaryTables.full(List.of(), List.of(tally))
                        : SummaryTables.overview(List.of(), List.of(tally)));
        return tally.failures() > 0 ? Main.FAILED : 0;
    }

    /** A name may be relative to the captures' folder, the working folder or the table. */
    private Path setupOf(String name) {
        Path given = Path.of(name.replace('\\', '/'));
        Stream<Path> inFolder = Stream.ofNullable(folder).map(each -> each.resolve(given));
        return Stream.concat(inFolder, Stream.of(given, table.resolveSibling(given)))
                .filter(each -> !name.isEmpty())
                .flatMap(capture -> Stream.of(capture, CaptureFiles.beside(capture, "")))
                .map(CaptureFiles::setupOf)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new BadInputException(table + ": there is no .yaml beside the capture '" + name
                        + "'. Give its path from here or from the table, or its folder with --captures."));
    }

    private List<Path> setupsInFolder() {
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> setups = files.filter(
                            file -> CaptureFiles.extension(file).matches("(?i)\\.(npy|mat|csv|txt)"))
                    .map(CaptureFiles::setupOf)
                    .flatMap(Optional::stream)
                    .toList();
            if (setups.isEmpty()) {
                throw new BadInputException("--captures " + folder
                        + " holds no capture with a .yaml beside it. Give the folder that 'simulate' wrote to.");
            }
            return setups;
        } catch (IOException e) {
            throw new BadInputException("--captures " + folder + " cannot be read: " + Causes.of(e) + ".", e);
        }
    }
}
