package org.rydchirp.experiments.results;

import java.util.List;
import java.util.Optional;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.trials.TrialValue;

/** The outcome of a run. Not for users to implement. */
public interface Results {
    /** The experiment's name. */
    String name();

    /** What the experiment shows, in one line. */
    String description();

    /** The definition with every default filled in, and its provenance. */
    Definition definition();

    /** The id of the task whose trials these are; none for the radar's. */
    default Optional<String> task() {
        return Optional.empty();
    }

    /** What the task's trials record. {@link Summary#metrics} has their means. */
    default List<TrialValue> taskValues() {
        return List.of();
    }

    /** The points. */
    Sweep sweep();

    /** One per point and estimator: by point, then by label. */
    List<Summary> summaries();

    /** The summaries in full, as in {@code summary.csv}. */
    Table summaryTable();

    /** The main columns of the summaries, for reading. */
    Table overview();

    /** Seconds per trial, as in {@code timing.csv}. */
    Table timing();

    /** Each estimator's NRMSE over each other's on the same scenes, with its 95 % interval and a verdict, as in {@code paired-ratios.csv}. */
    Table pairedRatios();

    /** How well two-stage estimators found the tones, before any association, as in {@code tone-scores.csv}. */
    Table toneScores();

    /** The trials that are furthest off, each with the command that writes it as a capture. */
    Table worstTrials();

    /** The experiment's own tables. */
    List<Table> tables();

    /** The experiment's findings, a paragraph each. */
    default List<String> findings() {
        return List.of();
    }

    /** The figures. */
    List<Figure> figures();

    /** The results of the experiment's parts, each of which has a folder of its name. */
    List<Results> parts();

    /** What the user should know, such as broken design rules. */
    List<String> warnings();

    /** Those of the {@link #warnings} that count what an estimator said about its own answers. */
    List<String> estimatorWarnings();

    /** For each estimator that failed in some trial: how often, and its first error. Those of the parts are included. */
    List<String> failures();

    /** Whether trials are missing here or in a part, because the run was stopped or is one shard. */
    boolean isPartial();

    /** The command that makes these results again, from within their folder. */
    String command();
}
