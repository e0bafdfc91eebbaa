package org.rydchirp.experiments.tasks;

import static java.lang.Math.min;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.tally.TrialWarnings;
import org.rydchirp.experiments.internal.trial.EstimatorAnswer;
import org.rydchirp.experiments.internal.trial.EstimatorBench;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.physics.internal.values.Fields;
import org.rydchirp.physics.internal.values.RecentValues;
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

    private record Prepared(Setup setup, String label, Supplier<Estimator> estimators) {}

    /** With the trial that the capture is, so that a replayed one gives estimators the seed that they had in the run. */
    private record Task(Prepared tools, TrialRandom random) {}

    private static final class Values extends Fields<Values> {
        @Nullable
        Definition setup;

        @Nullable
        Path background;

        @Nullable
        CaptureReader reader;

        @Nullable
        String estimator;

        Progress progress = (what, settled, computed, total) -> {};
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
        return with(copy -> copy.background = background);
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
        Capture background = values.background == null ? null : mean(reader.readBursts(values.background, setup));
        int count = min(most, bursts.size());
        TrialWarnings said = new TrialWarnings();
        Estimator estimator = null;
        try {
            for (int burst = 0; burst < count; burst++) {
                NoiseCheck noise = new NoiseCheck(setup, bursts.get(burst), background);
                Measurement measurement = noise.whitened(setup).ofTrial(task.random());
                Estimator used = estimator == null ? tools.estimators().get() : estimator;
                EstimatorAnswer answer = EstimatorAnswer.of(setup, () -> used.estimate(measurement));
                estimator = answer.failed() ? null : used;
                if (answer.failed()) {
                    EstimatorBench.release(used);
                }
                said.add(
                        0,
                        burst,
                        Stream.concat(noise.warning(measurement).stream(), answer.estimates().warnings().stream())
                                .toList());
                results.accept(new CaptureEstimate(file, burst, bursts.size(), tools.label(), measurement, answer));
                values.progress.update("bursts", burst + 1L, burst + 1L, count);
            }
        } finally {
            if (estimator != null) {
                EstimatorBench.release(estimator);
            }
            said.all()
                    .forEach(each -> warnings.accept(file + ": "
                            + (count == 1
                                    ? ""
                                    : "in " + each.trials() + " of " + count + " bursts, first in burst "
                                            + (each.firstTrial() + 1) + ": ")
                            + each.text()));
        }
    }

    /** A background of several bursts is averaged, which lowers its noise. */
    private static Capture mean(List<Capture> bursts) {
        Capture first = bursts.get(0);
        Capture mean = Capture.zeros(first.frames(), first.subcarriers(), first.samples());
        for (Capture burst : bursts) {
            for (int p = 0; p < mean.frames(); p++) {
                for (int m = 0; m < mean.subcarriers(); m++) {
                    double[] sum = mean.trace(p, m);
                    double[] trace = burst.trace(p, m);
                    Arrays.setAll(sum, s -> sum[s] + trace[s] / bursts.size());
                }
            }
        }
        return mean;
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
        SweepPoint point = Study.of(
                        counted ? definition : definition.with("search.targets", "auto"), catalog, aboutTheScene -> {})
                .point;
        if (point.chosen().size() != 1) {
            throw new BadInputException("estimate uses one estimator at a time. Name it with --estimator.");
        }
        ChosenEstimator choice = point.chosen().get(0);
        return new Task(
                prepared.get(
                        point.setupIdentity() + choice.identity(),
                        () -> new Prepared(
                                point.setup(),
                                choice.label(),
                                Preparation.of(
                                        point,
                                        choice,
                                        () -> choice.provider().prepare(point.setup(), choice.options())))),
                TrialRandom.of(point.seed(), Simulation.trialOf(definition)));
    }

    /** Closes what has been prepared, such as a script's interpreter. It can still be used afterwards. */
    @Override
    public void close() {
        prepared.clear();
    }
}
