package org.rydchirp.experiments.scoring;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.waveform.sensing.Target;

/** One true target with its bound and the estimate matched to it, if any. Immutable. */
public final class TargetScore {
    private final Target truth;
    private final double rangeBound;
    private final double velocityBound;
    private final @Nullable Estimate estimate;
    private final boolean outlier;
    private final Map<String, Double> furtherBounds;

    private TargetScore(
            Target truth,
            double rangeBound,
            double velocityBound,
            Map<String, Double> furtherBounds,
            @Nullable Estimate estimate,
            boolean outlier) {
        this.truth = truth;
        this.rangeBound = rangeBound;
        this.velocityBound = velocityBound;
        this.furtherBounds = furtherBounds;
        this.estimate = estimate;
        this.outlier = outlier;
    }

    /** A target that no estimate was matched to, with its bounds in m and m/s. It is an outlier. */
    public static TargetScore missed(Target truth, double rangeBound, double velocityBound) {
        return new TargetScore(truth, rangeBound, velocityBound, Map.of(), null, true);
    }

    /** A copy with an estimate matched to it. */
    public TargetScore withEstimate(Estimate estimate, boolean outlier) {
        return new TargetScore(truth, rangeBound, velocityBound, furtherBounds, estimate, outlier);
    }

    /** A copy that is also scored in a further parameter, with its bound or NaN. A run adds those that a {@link Scoring} leaves out. */
    public TargetScore withBound(String parameter, double bound) {
        Map<String, Double> more = new TreeMap<>(furtherBounds);
        more.put(parameter, bound);
        return new TargetScore(truth, rangeBound, velocityBound, Collections.unmodifiableMap(more), estimate, outlier);
    }

    /** The further parameters that it is scored in, in the order of their names. */
    public Set<String> parameters() {
        return furtherBounds.keySet();
    }

    /** The bound on the standard deviation of {@code range}, {@code velocity} or a further parameter, in its unit; NaN if there is none. */
    public double bound(String parameter) {
        return switch (parameter) {
            case "range" -> rangeBound;
            case "velocity" -> velocityBound;
            default -> furtherBounds.getOrDefault(parameter, Double.NaN);
        };
    }

    /** The estimate less the truth in any parameter; NaN if the estimate lacks it. A missed target counts as estimated at 0. */
    public double error(String parameter) {
        TargetParameter which = new TargetParameter(parameter, "");
        return (estimate == null ? 0 : which.of(estimate)) - which.of(truth);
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
        return error("range");
    }

    /** The estimate less the truth, in m/s. A missed target counts as estimated at 0. */
    public double velocityError() {
        return error("velocity");
    }

    /** Whether the target was missed or is far off. */
    public boolean isOutlier() {
        return outlier;
    }
}
