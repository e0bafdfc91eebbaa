package org.rydchirp.experiments.scoring;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Target;

/** One true target with its bound and the estimate matched to it, if any. Immutable. */
public final class TargetScore {
    private final Target truth;
    private final double rangeBound;
    private final double velocityBound;
    private final @Nullable Estimate estimate;
    private final boolean outlier;

    private TargetScore(
            Target truth, double rangeBound, double velocityBound, @Nullable Estimate estimate, boolean outlier) {
        this.truth = truth;
        this.rangeBound = rangeBound;
        this.velocityBound = velocityBound;
        this.estimate = estimate;
        this.outlier = outlier;
    }

    /** A target that no estimate was matched to, with its bounds in m and m/s. It is an outlier. */
    public static TargetScore missed(Target truth, double rangeBound, double velocityBound) {
        return new TargetScore(truth, rangeBound, velocityBound, null, true);
    }

    /** A copy with an estimate matched to it. */
    public TargetScore withEstimate(Estimate estimate, boolean outlier) {
        return new TargetScore(truth, rangeBound, velocityBound, estimate, outlier);
    }

    /** The true target. */
    public Target truth() {
        return truth;
    }

    /** The estimate, or empty if the target was missed. */
    public Optional<Estimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** The bound on the range's standard deviation, in m. */
    public double rangeBound() {
        return rangeBound;
    }

    /** The bound on the velocity's standard deviation, in m/s. */
    public double velocityBound() {
        return velocityBound;
    }

    /** The estimate less the truth, in m. A missed target counts as estimated at 0, a relative error of 1. */
    public double rangeError() {
        return (estimate == null ? 0 : estimate.range()) - truth.range();
    }

    /** The estimate less the truth, in m/s. A missed target counts as estimated at 0. */
    public double velocityError() {
        return (estimate == null ? 0 : estimate.velocity()) - truth.velocity();
    }

    /** Whether the target was missed or is far off. */
    public boolean isOutlier() {
        return outlier;
    }
}
