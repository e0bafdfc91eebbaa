package org.rydchirp.experiments.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.sweep.DesignChecks;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.ColumnNames;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Each;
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
    static final Progress SILENT = (what, settled, computed, total) -> {};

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
     * @throws BadInputException if the definition cannot be used, sweeps a key, or runs a task in place of the radar
     */
    public static Study of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        WiredExperiment experiment = WiredExperiment.of(Document.of(definition), catalog);
        experiment.requireRadar("this command");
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

    /** Without the warnings about the definition's scene, for a command that does not simulate it. */
    static Study quiet(Definition definition, Catalog catalog) {
        return of(definition, catalog, warning -> {});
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

    /** Every bound that serves the setup, for each target of the first trial. A bound that takes a further parameter as known leaves its cell empty. */
    public Table bounds() {
        DesignChecks.broken(point).stream().map(DesignChecks::warning).forEach(warnings);
        Setup setup = Preparation.requireUsable(point.setup());
        Scene scene = scene(0);
        List<TargetParameter> parameters = TargetParameter.of(setup);
        List<List<Object>> rows = new ArrayList<>();
        for (Bound installed : point.vocabulary().bounds()) {
            Bound bound = point.configured(Bound.class, installed);
            if (bound.serves(setup)) {
                SceneBound result = bound.evaluate(setup, scene);
                result.warning().ifPresent(warning -> warnings.accept(bound.id() + ": " + warning));
                rows.addAll(Each.list(scene.targets().size(), k -> {
                    List<Object> row = new ArrayList<>(List.of(bound.id(), k + 1));
                    parameters.forEach(parameter -> row.add(sd(result, parameter, k)));
                    return row;
                }));
            }
        }
        List<String> columns = new ArrayList<>(List.of("bound", "target"));
        parameters.forEach(each -> columns.add(ColumnNames.of(each.name(), "sd", each.unit())));
        return Table.of("bounds", columns, rows);
    }

    /** NaN if the bound takes the parameter as known. */
    static double sd(SceneBound bound, TargetParameter parameter, int target) {
        return switch (parameter.name()) {
            case "range" -> bound.rangeSd(target);
            case "velocity" -> bound.velocitySd(target);
            default -> bound.sd(parameter.name(), target).orElse(Double.NaN);
        };
    }

    /** The cell, the chirp rates, the design rules, and the built-in schedules at equal duration, each under its heading. */
    public Map<String, Table> design() {
        return new DesignReport(point, warnings).sections();
    }
}
