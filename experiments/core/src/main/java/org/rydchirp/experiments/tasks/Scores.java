package org.rydchirp.experiments.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.tally.RadarLayout;
import org.rydchirp.experiments.internal.tally.SummaryTables;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.trial.EstimatorAnswer;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.TrialRandom;

/** How a table of estimates, made by any program, does against the true targets in the {@code .yaml} beside each capture. */
public final class Scores {
    private final Tally tally;
    private final String failure;

    private Scores(Tally tally, String failure) {
        this.tally = tally;
        this.failure = failure;
    }

    /**
     * Scores a table with the columns {@code file}, {@code range_m} and {@code velocity_mps}, and {@code NAME_UNIT} for any further parameters.
     *
     * @param folder that of the captures, if those which the table leaves out are to count as missed
     * @param changes what to change in each capture's setup, such as its bound
     * @throws BadInputException if the table cannot be read, or a capture has no true targets
     */
    public static Scores of(
            Path table,
            @Nullable Path folder,
            UnaryOperator<Definition> changes,
            Catalog catalog,
            Consumer<String> warnings)
            throws IOException {
        Predicate<String> isCapture = name -> findSetup(name, table, folder).isPresent();
        SortedMap<Path, List<EstimateTable.Row>> bySetup = new TreeMap<>();
        for (var entry : EstimateTable.read(table, isCapture, warnings).entrySet()) {
            Path setup = setupOf(entry.getKey(), table, folder).toRealPath();
            bySetup.computeIfAbsent(setup, same -> new ArrayList<>()).addAll(entry.getValue());
        }
        for (Path setup : setupsIn(folder)) {
            bySetup.putIfAbsent(setup.toRealPath(), List.of());
        }
        if (bySetup.isEmpty()) {
            throw new BadInputException(table
                    + " has no rows. If no target was found anywhere, give the captures' folder with --captures.");
        }
        Function<Path, Study> studies = setup -> Study.quiet(changes.apply(Definition.read(setup)), catalog);
        Study first = studies.apply(bySetup.firstKey());
        List<TargetParameter> parameters = TargetParameter.of(first.point.setup());
        List<String> metrics =
                first.pipeline().metrics().stream().map(Metric::name).toList();
        ResultKey key = new ResultKey(0, bySetup.size(), "", first.point.bound().id(), false, CaptureNames.stem(table));
        Tally tally = new Tally(key, index -> Map.of(), new RadarLayout(parameters, metrics));
        RecentValues<String, Function<Scene, SceneBound>> bounds = new RecentValues<>(1);
        Set<String> differing = new LinkedHashSet<>();
        String failure = "";
        for (Map.Entry<Path, List<EstimateTable.Row>> entry : bySetup.entrySet()) {
            Study study = studies.apply(entry.getKey());
            SweepPoint point = study.point;
            if (!point.listsTargets()) {
                throw new BadInputException(
                        entry.getKey()
                                + " does not list the true targets under scene.targets, so there is nothing to score against. Use the .yaml that 'simulate' wrote.");
            }
            if (!TargetParameter.of(point.setup()).equals(parameters)) {
                throw new BadInputException("The targets of " + entry.getKey() + " have other parameters than those of "
                        + bySetup.firstKey() + ". Score a table for each.");
            }
            differing.addAll(point.keysThatDifferFrom(first.point));
            List<Estimate> targets = entry.getValue().stream()
                    .map(row -> row.estimate(parameters))
                    .toList();
            EstimatorAnswer answer = EstimatorAnswer.of(point.setup(), () -> Estimates.of(targets));
            if (answer.failed() && failure.isEmpty()) {
                failure = "The table fails on " + entry.getKey().getFileName() + ": " + answer.failure()
                        + ". If its estimator finds the number of targets itself, add --set search.targets=auto.";
            }
            Scene scene = point.scene(TrialRandom.of(point.seed(), 0));
            String identity = point.setupIdentity() + point.bound().id();
            SceneBound bound = bounds.get(identity, () -> Preparation.bound(point, point.bound()))
                    .apply(scene);
            Pipeline pipeline = study.pipeline();
            double[] noTones = {};
            tally.add(pipeline.judge(
                    tally.trials(), point.setup(), scene, bound, answer.estimates(), answer.failure(), 0, noTones));
        }
        if (!differing.isEmpty()) {
            warnings.accept("The captures differ in " + String.join(", ", differing)
                    + ", and this row pools them all. For a row per setup, score a table for each.");
        }
        return new Scores(tally, failure);
    }

    /** The figures, with each capture as one trial. */
    public Summary summary() {
        return tally;
    }

    /** The row that a run's {@code summary.csv} would have. */
    public Table summaryTable() {
        return SummaryTables.of(tally).full();
    }

    /** Its main columns, for reading. */
    public Table overview() {
        return SummaryTables.of(tally).overview();
    }

    /** The first capture whose estimates are invalid, and why. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(text -> !text.isEmpty());
    }

    private static Path setupOf(String name, Path table, @Nullable Path folder) {
        return findSetup(name, table, folder)
                .orElseThrow(() -> new BadInputException(table + ": there is no .yaml beside the capture '" + name
                        + "'. Give its path from here or from the table, or its folder with --captures."));
    }

    /** A name may be relative to the captures' folder, the working folder or the table. */
    private static Optional<Path> findSetup(String name, Path table, @Nullable Path folder) {
        Path given;
        try {
            given = Path.of(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
        Stream<Path> inFolder = Stream.ofNullable(folder).map(each -> each.resolve(given));
        return Stream.concat(inFolder, Stream.of(given, table.resolveSibling(given)))
                .filter(each -> !name.isEmpty())
                .flatMap(capture -> Stream.of(capture, CaptureNames.beside(capture, "")))
                .map(CaptureNames::setupOf)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static List<Path> setupsIn(@Nullable Path folder) {
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> setups = files.filter(
                            file -> CaptureNames.extension(file).matches("(?i)\\.(npy|mat|csv|txt)"))
                    .flatMap(file -> CaptureNames.setupOf(file).stream())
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
