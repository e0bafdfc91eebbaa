package org.rydchirp.experiments.internal.trial;

import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.tally.Layout;

/** How the trials of a sweep are made: as the radar's, or by a task. What they give is their {@link Layout}. */
public sealed interface TrialKind permits RadarKind, TaskKind {
    static TrialKind of(SweepGrid sweep) {
        return sweep.task().<TrialKind>map(TaskKind::new).orElseGet(() -> new RadarKind(sweep));
    }

    /**
     * One row of the summary at a point.
     *
     * @param identity all that decides its outcomes, besides the point and the code
     * @param plugins the objects whose code does
     */
    record Row(String label, String identity, String bound, boolean genie, List<Object> plugins) {}

    /** A point's rows, in the order of their labels. */
    List<Row> rows(SweepPoint point, Catalog catalog);

    /** Equal for points that can share a bench. */
    String benchIdentity(SweepPoint point);

    /** @throws BadInputException if the point cannot be run */
    Bench prepare(SweepPoint point);

    /** The lines that a point adds to entries of the provenance, for {@link Layout#of} to read. An older release cannot read such a run. */
    Map<String, List<String>> provenance(SweepPoint point);

    /** What is doubtful about a point, by subject. {@code place} names the point. */
    default Map<String, String> warnings(SweepPoint point, Experiment experiment, String place) {
        return Map.of();
    }
}
