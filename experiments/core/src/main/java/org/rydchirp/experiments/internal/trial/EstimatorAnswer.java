package org.rydchirp.experiments.internal.trial;

import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What came of asking an estimator.
 *
 * @param estimates none if it failed
 * @param failure what it threw, or what makes its answer invalid; else nothing
 */
public record EstimatorAnswer(Estimates estimates, String failure) {
    private static final Logger LOG = LoggerFactory.getLogger(EstimatorAnswer.class);

    public static EstimatorAnswer of(Setup setup, Supplier<Estimates> estimator) {
        String failure;
        try {
            Estimates estimates = estimator.get();
            failure = estimates == null
                    ? "it returned null; give Estimates.of(List.of()) for no targets"
                    : fault(setup, estimates.targets());
            if (failure.isEmpty()) {
                return new EstimatorAnswer(estimates, "");
            }
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
            LOG.debug("An estimator failed", fault);
            failure = Causes.ofCode(fault);
        }
        return new EstimatorAnswer(Estimates.of(List.of()), failure);
    }

    private static String fault(Setup setup, List<Estimate> estimates) {
        if (estimates.size() > setup.targetCount().orElse(Integer.MAX_VALUE)) {
            return "it gave " + Numbers.count(estimates.size(), "estimate") + " when told of "
                    + Numbers.count(setup.targetCount().getAsInt(), "target");
        }
        return estimates.stream()
                .filter(estimate -> !isFinite(estimate))
                .findFirst()
                .map(estimate -> "it gave an estimate that is not finite: " + estimate)
                .orElse("");
    }

    /** A further parameter that is NaN is one that the estimator does not give. */
    private static boolean isFinite(Estimate estimate) {
        return Double.isFinite(estimate.range())
                && Double.isFinite(estimate.velocity())
                && estimate.parameters().stream()
                        .allMatch(name -> Double.isFinite(estimate.value(name).orElse(0)));
    }

    public boolean failed() {
        return !failure.isEmpty();
    }
}
