package org.rydchirp.experiments;

import com.google.inject.util.Modules;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.sensing.DesignRule;

/**
 * A named definition with its own stages, tables and figures. To install one, make it a public class with a public
 * constructor without arguments, and name it in {@code META-INF/services/org.rydchirp.experiments.Experiment}.
 */
public interface Experiment {
    /** The name that users type: lower-case letters, digits and hyphens. */
    String name();

    /** One line for {@code rydchirp list} and the report. */
    default String description() {
        return "";
    }

    /** The keys that it gives. What the user gives goes on top. */
    Definition definition(Catalog installed);

    /** The stages that it replaces or adds; see {@link PipelineModule}. */
    default com.google.inject.Module module() {
        return Modules.EMPTY_MODULE;
    }

    /** Experiments that run first, each in a folder of its name and with the user's keys on top. */
    default List<Experiment> parts() {
        return List.of();
    }

    /**
     * Experiments that follow from its results, such as trials of a design that it has optimised. Each runs last, in a
     * folder of its name and without the user's keys on top, and then counts among {@link Results#parts}. An experiment
     * that has any is taken to {@link #keepsFindings keep its findings}.
     */
    default List<Experiment> followUps(Results results) {
        return List.of();
    }

    /**
     * Whether its findings, tables and figures are costly, and so are made only when a run ends, and kept in the run's
     * folder. By default they are made anew whenever the run is opened.
     */
    default boolean keepsFindings() {
        return false;
    }

    /** Whether it breaks a design rule at a point in order to study that, so that a run need not warn of it. By default it does not. */
    default boolean breaksOnPurpose(Point point, DesignRule rule) {
        return false;
    }

    /** What its results show, in plain sentences. Each text is a paragraph at the top of the report, and is printed after a run. */
    default List<String> findings(Results results) {
        return List.of();
    }

    /** Its figures. To keep the usual ones beside your own, start from {@code Experiment.super.figures(results)}. */
    default List<Figure> figures(Results results) {
        return Stream.concat(Figure.nrmse(results).stream(), Figure.speed(results).stream())
                .toList();
    }

    /** Its own tables, each written as a CSV file. */
    default List<Table> tables(Results results) {
        return List.of();
    }
}
