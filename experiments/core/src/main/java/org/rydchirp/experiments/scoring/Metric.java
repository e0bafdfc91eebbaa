package org.rydchirp.experiments.scoring;

/** A figure per trial. It becomes a column of {@code trials.csv}, and its mean one of the summary. Several threads call it at once. */
public interface Metric {
    /** The column's name. */
    String name();

    /** The figure, or NaN if the trial has none. A failed trial is passed too, with all its targets missed. */
    double measure(TrialScore score);
}
