package org.rydchirp.experiments.tasks;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.trial.EstimatorAnswer;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.physics.internal.values.Fields;
import org.rydchirp.physics.internal.values.RecentValues;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Finds the targets in captures. Each thread needs its own, since it keeps what it has prepared for the last setup.
 *
 * <pre>{@code
 * Estimation.of(Catalog.installed(), System.err::println).estimate(Path.of("capture.npy")).estimates()
 * }</pre>
 */
public final class Estimation {
    private final Catalog catalog;
    private final Consumer<String> warnings;
    private final Values values;
    private final RecentValues<String, Prepared> prepared = new RecentValues<>(1);

    private record Prepared(Setup setup, String label, Supplier<Estimator> estimators) {}

    private static final class Values extends Fields<Values> {
        @Nullable
        Definition setup;

        @Nullable
        Path background;

        @Nullable
        CaptureReader reader;

        String estimator = "joint-ml";
        UnaryOperator<Definition> changes = UnaryOperator.identity();
    }

    private Estimation(Catalog catalog, Consumer<String> warnings, Values values) {
        this.catalog = catalog;
        this.warnings = warnings;
        this.values = values;
    }

    /** With {@code joint-ml}, and the setup in the {@code .yaml} beside each capture or else the defaults. Each warning names its capture. */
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

    /** A copy that reads files with this reader. */
    public Estimation withReader(CaptureReader reader) {
        return with(copy -> copy.reader = reader);
    }

    /**
     * The targets of one capture. An estimator that fails gives a result that says so.
     *
     * @throws BadInputException if the setup cannot be used, or the estimator declines it
     * @throws org.rydchirp.captures.CaptureException if the file cannot be read, or does not fit the setup
     */
    public CaptureEstimate estimate(Path file) {
        Prepared tools = prepare(file);
        Setup setup = tools.setup();
        CaptureReader reader = values.reader == null ? CaptureReader.of(warnings) : values.reader;
        Capture capture = reader.read(file, setup.layout());
        Measurement measurement = values.background == null
                ? Measurement.whiten(setup, capture)
                : Measurement.whiten(setup, capture, reader.read(values.background, setup.layout()));
        NoiseCheck.warning(setup, capture, measurement, values.background != null)
                .ifPresent(warning -> warnings.accept(file + ": " + warning));
        EstimatorAnswer answer =
                EstimatorAnswer.of(setup, () -> tools.estimators().get().estimate(measurement));
        answer.estimates().warnings().forEach(warning -> warnings.accept(file + ": " + warning));
        return new CaptureEstimate(
                file,
                measurement,
                answer.estimates(),
                answer.failed() ? tools.label() + " failed: " + answer.failure() : "");
    }

    private Prepared prepare(Path capture) {
        Document base = values.setup != null
                ? Document.of(values.setup)
                : CaptureNames.setupOf(capture).map(Document::read).orElse(Document.defaults());
        Document definition = Document.of(values.changes.apply(base.withOnlyEstimator(values.estimator)));
        boolean counted = definition.gives("search.targets") || definition.gives("scene.targets");
        SweepPoint point = Study.of(
                        counted ? definition : definition.with("search.targets", "auto"), catalog, aboutTheScene -> {})
                .point;
        if (point.chosen().size() != 1) {
            throw new BadInputException("estimate uses one estimator at a time. Name it with --estimator.");
        }
        ChosenEstimator choice = point.chosen().get(0);
        return prepared.get(
                point.setupIdentity() + choice.identity(),
                () -> new Prepared(
                        point.setup(),
                        choice.label(),
                        Preparation.of(
                                point, choice, () -> choice.provider().prepare(point.setup(), choice.options()))));
    }
}
