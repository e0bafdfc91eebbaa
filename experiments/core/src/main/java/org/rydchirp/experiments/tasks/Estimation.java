package org.rydchirp.experiments.tasks;

import static java.lang.Math.min;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.sweep.ChosenEstimator;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.tally.TrialWarnings;
import org.rydchirp.experiments.internal.trial.EstimatorAnswer;
import org.rydchirp.experiments.internal.trial.EstimatorBench;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/**
 * Finds the targets in captures. Each thread needs its own, since it keeps what it has prepared for the last setup until it is closed.
 *
 * <pre>{@code
 * Estimation.of(Catalog.installed(), System.err::println).estimate(Path.of("capture.npy")).estimates()
 * }</pre>
 */
public final class Estimation implements AutoCloseable {
    private final Catalog catalog;
    private final Consumer<String> warnings;
    private final Values values;
    private final RecentValues<String, Prepared> prepared =
            new RecentValues<>(2, each -> EstimatorBench.release(each.estimators()));

    private record Prepared(Setup setup, String label, Supplier<Estimator> estimators, FitCheck check) {}

    /** @param random that of the trial which the capture came from, so that an estimator gets the seed that it had in the run */
    private record Task(Prepared tools, TrialRandom random) {}

    private static final class Values extends Fields<Values> {
        @Nullable
        Definition setup;

        List<Path> backgrounds = List.of();

        @Nullable
        CaptureReader reader;

        @Nullable
        String estimator;

        Progress progress = Study.SILENT;
        UnaryOperator<Definition> changes = UnaryOperator.identity();
    }

    private Estimation(Catalog catalog, Consumer<String> warnings, Values values) {
        this.catalog = catalog;
        this.warnings = warnings;
        this.values = values;
    }

    /** With {@code joint-ml}, or else {@code coherent-ml} where that declines the setup. The setup is that in the {@code .yaml} beside each capture or else the defaults. Each warning names its capture. */
    public static Estimation of(Catalog catalog, Consumer<String> warnings) {
        return new Estimation(catalog, warnings, new Values());
    }

    private Estimation with(Consumer<Values> change) {
        return new Estimation(catalog, warnings, values.copy(change));
    }

    /** A copy with one setup for all captures. */
    public Estimation withSetup(Definition setup) {
        return with(copy -> copy.setup = setup);
    }

    /** A copy that changes each capture's setup, as {@code --set} does. */
    public Estimation withChanges(UnaryOperator<Definition> changes) {
        return with(copy -> copy.changes = changes);
    }

    /** A copy with another estimator: an id, a label of the setup, or YAML like <code>{id: omp, grid: 16384}</code>. */
    public Estimation withEstimator(String estimator) {
        return with(copy -> copy.estimator = estimator);
    }

    /** A copy that subtracts a capture without targets in place of the model's bias. */
    public Estimation withBackground(Path background) {
        return withBackgrounds(List.of(background));
    }

    /** The same with the mean of all the bursts in several captures, which has less noise than one. */
    public Estimation withBackgrounds(List<Path> backgrounds) {
        List<Path> files = List.copyOf(backgrounds);
        return with(copy -> copy.backgrounds = files);
    }

    /** A copy that reports how many bursts of a record are done. */
    public Estimation withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** A copy that reads files with this reader. */
    public Estimation withReader(CaptureReader reader) {
        return with(copy -> copy.reader = reader);
    }

    /**
     * The targets of a capture of one burst, or of the first of several. An estimator that fails gives a result that says so.
     *
     * @throws BadInputException if the setup cannot be used, or the estimator declines it
     * @throws org.rydchirp.captures.CaptureException if the file cannot be read, or does not fit the setup
     */
    public CaptureEstimate estimate(Path file) {
        List<CaptureEstimate> first = new ArrayList<>();
        estimate(file, 1, first::add);
        return first.get(0);
    }

    /** The same for each burst of a record in turn. Of warnings that differ only in their numbers, the first is given, with a count. */
    public void estimateBursts(Path file, Consumer<CaptureEstimate> results) {
        estimate(file, Integer.MAX_VALUE, results);
    }

    private void estimate(Path file, int most, Consumer<CaptureEstimate> results) {
        Task task = prepare(file);
        Prepared tools = task.tools();
        Setup setup = tools.setup();
        CaptureReader reader = values.reader == null ? CaptureReader.of(warnings) : values.reader;
        List<Capture> bursts = reader.readBursts(file, setup);
        List<Capture> empty = new ArrayList<>();
        values.backgrounds.forEach(each -> empty.addAll(background(each, reader, tools)));
        Backgrounds backgrounds = new Backgrounds(setup, bursts, empty);
        int count = min(most, bursts.size());
        TrialWarnings said = new TrialWarnings();
        List<List<Estimate>> track = new ArrayList<>();
        Estimator estimator = null;
        try {
            for (int burst = 0; burst < count; burst++) {
                NoiseCheck noise = new NoiseCheck(setup, bursts.get(burst), backgrounds.of(burst));
                Measurement measurement = noise.whitened(setup).ofTrial(task.random());
                Estimator used = estimator == null ? tools.estimators().get() : estimator;
                EstimatorAnswer answer = EstimatorAnswer.of(setup, () -> used.estimate(measurement));
                Estimates found = answer.estimates();
                estimator = answer.failed() ? null : used;
                if (answer.failed()) {
                    EstimatorBench.release(used);
                } else if (!(used instanceof CheckedEstimator) && !Cause.isNamedIn(found)) {
                    // A plugin may have passed on the warning of a built-in estimator, which checks itself.
                    found = tools.check().checked(measurement, found);
                }
                answer = new EstimatorAnswer(backgrounds.checked(burst, found), answer.failure());
                said.add(0, burst, warnings(tools.check(), noise, measurement, answer.estimates()));
                track.add(answer.estimates().targets());
                results.accept(new CaptureEstimate(file, burst, bursts.size(), tools.label(), measurement, answer));
                values.progress.update("bursts", burst + 1L, burst + 1L, count);
            }
        } finally {
            if (estimator != null) {
                EstimatorBench.release(estimator);
            }
            for (var each : said.all()) {
                String where = "in " + each.trials() + " of " + count + " bursts, first in burst "
                        + (each.firstTrial() + 1) + ": ";
                warnings.accept(file + ": " + (count == 1 ? "" : where) + each.text());
            }
            TrackCheck.warning(setup, track).ifPresent(text -> warnings.accept(file + ": " + text));
        }
    }

    /** A fault of a background would otherwise be blamed on each capture. */
    private List<Capture> background(Path file, CaptureReader reader, Prepared tools) {
        List<Capture> bursts = reader.readBursts(file, tools.setup());
        String spoils = ": This background spoils every estimate that uses it, whatever their own warnings say. ";
        bursts.stream()
                .flatMap(burst -> tools.check().recordFault(Measurement.whiten(tools.setup(), burst)).stream())
                .findFirst()
                .ifPresent(cause -> warnings.accept(file + spoils + cause.text()));
        return bursts;
    }

    /** Advice on the noise would mislead where a gap, clipping or the bias is to blame. */
    private static List<String> warnings(FitCheck check, NoiseCheck noise, Measurement measurement, Estimates answer) {
        Optional<String> advice = noise.rounding()
                .or(() -> noise.warning(measurement)
                        .filter(text -> !Cause.isNamedIn(answer)
                                || check.cause(measurement, answer.targets()).kind() != Cause.Kind.CAPTURE));
        return Stream.concat(advice.stream(), answer.warnings().stream()).toList();
    }

    private Task prepare(Path capture) {
        if (values.estimator != null) {
            return prepare(capture, values.estimator);
        }
        try {
            return prepare(capture, "joint-ml");
        } catch (BadInputException e) {
            return prepare(capture, "coherent-ml");
        }
    }

    private Task prepare(Path capture, String estimator) {
        Document base = values.setup != null
                ? Document.of(values.setup)
                : CaptureNames.setupOf(capture).map(Document::read).orElse(Document.defaults());
        Document definition = Document.of(values.changes.apply(base.withOnlyEstimator(estimator)));
        boolean counted = definition.gives("search.targets") || definition.gives("scene.targets");
        // A point refuses to remove clutter from single frames, which a record of many bursts can do.
        boolean removesClutter = definition.removesClutter();
        Document plain = removesClutter ? definition.with("search.clutter", "keep") : definition;
        SweepPoint point = Study.quiet(counted ? plain : plain.with("search.targets", "auto"), catalog).point;
        Setup setup = point.setup().withClutterRemoved(removesClutter);
        if (point.chosen().size() != 1) {
            throw new BadInputException("estimate uses one estimator at a time. Name it with --estimator.");
        }
        ChosenEstimator choice = point.chosen().get(0);
        Supplier<Supplier<Estimator>> preparation = () -> choice.provider().prepare(setup, choice.options());
        Prepared tools = prepared.get(
                point.setupIdentity() + choice.identity() + removesClutter,
                () -> new Prepared(
                        setup,
                        choice.label(),
                        Preparation.of(point, choice, preparation),
                        new FitCheck(setup, FitCheck.ROUGH)));
        return new Task(tools, TrialRandom.of(point.seed(), Simulation.trialOf(definition)));
    }

    /** Closes what has been prepared, such as a script's interpreter. It can still be used afterwards. */
    @Override
    public void close() {
        prepared.clear();
    }
}
