package org.rydchirp.experiments.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.definition.DesignChecks;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/**
 * One setup, as a definition without a sweep describes it.
 *
 * <pre>{@code
 * Study.of(Definition.read(file), Catalog.installed(), System.err::println).bounds().toText()
 * }</pre>
 */
public final class Study {
    final WiredExperiment experiment;
    final SweepPoint point;
    private final Consumer<String> warnings;

    Study(WiredExperiment experiment, int point, Consumer<String> warnings) {
        this.experiment = experiment;
        this.point = experiment.sweep().point(point);
        this.warnings = warnings;
    }

    /**
     * The study of a definition. What is allowed but probably not meant goes to {@code warnings}, now and later.
     *
     * @throws BadInputException if the definition cannot be used, or sweeps a key
     */
    public static Study of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        WiredExperiment experiment = WiredExperiment.of(Document.of(definition), catalog);
        if (experiment.sweep().size() > 1) {
            throw new BadInputException(
                    "The definition sweeps "
                            + String.join(" and ", experiment.sweep().keys())
                            + ", and this command works on one setup. Give each a value with --set, or drop the sweep with --set 'sweep={}'.");
        }
        Study study = new Study(experiment, 0, warnings);
        study.point.warnings().forEach(warnings);
        return study;
    }

    /** The setup, the estimators and the other values of the definition. */
    public Point point() {
        return point;
    }

    Pipeline pipeline() {
        return experiment.pipeline().at(point);
    }

    /** The scene of a trial, counted from 0. */
    public Scene scene(long trial) {
        return pipeline().scenes().scene(point, TrialRandom.of(point.seed(), trial));
    }

    /** Every bound that serves the setup, for each target of the first trial. */
    public Table bounds() {
        DesignChecks.broken(point).stream().map(DesignChecks::warning).forEach(warnings);
        Setup setup = Preparation.requireUsable(point.setup());
        Scene scene = scene(0);
        List<List<Object>> rows = new ArrayList<>();
        point.vocabulary().bounds().stream()
                .map(bound -> point.configured(Bound.class, bound))
                .filter(bound -> bound.serves(setup))
                .forEach(bound -> {
                    SceneBound result = bound.evaluate(setup, scene);
                    result.warning().ifPresent(warning -> warnings.accept(bound.id() + ": " + warning));
                    IntStream.range(0, scene.targets().size())
                            .forEach(
                                    k -> rows.add(List.of(bound.id(), k + 1, result.rangeSd(k), result.velocitySd(k))));
                });
        return Table.of("bounds", List.of("bound", "target", "range_sd_m", "velocity_sd_mps"), rows);
    }

    /** The cell, the chirp rates, the design rules, and the built-in schedules at equal duration, each under its heading. */
    public Map<String, Table> design() {
        return new DesignReport(warnings).sections(point);
    }
}
