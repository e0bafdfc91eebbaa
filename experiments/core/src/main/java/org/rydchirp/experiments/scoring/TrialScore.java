package org.rydchirp.experiments.scoring;

import java.util.List;
import org.rydchirp.estimation.spi.Estimate;

/** How one estimator did in one trial. Immutable. */
public final class TrialScore {
    private final List<TargetScore> targets;
    private final List<Estimate> falseAlarms;

    private TrialScore(List<TargetScore> targets, List<Estimate> falseAlarms) {
        this.targets = List.copyOf(targets);
        this.falseAlarms = List.copyOf(falseAlarms);
    }

    /** A score of every true target, in the scene's order, and the estimates that were matched to none. */
    public static TrialScore of(List<TargetScore> targets, List<Estimate> falseAlarms) {
        return new TrialScore(targets, falseAlarms);
    }

    /** Every true target. */
    public List<TargetScore> targets() {
        return targets;
    }

    /** The estimates that were matched to no target. */
    public List<Estimate> falseAlarms() {
        return falseAlarms;
    }
}
