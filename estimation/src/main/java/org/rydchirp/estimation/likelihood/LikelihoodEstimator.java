package org.rydchirp.estimation.likelihood;

import static java.util.stream.Collectors.joining;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.GainSpectra;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Setup;

/** What both likelihood estimators do with a measurement: take out clutter, pursue the targets, and report them. */
final class LikelihoodEstimator implements Estimator {
    static final Option<Double> FALSE_ALARM = Option.real(
            "false-alarm", 1e-3, 1e-12, 0.5, "chance per capture that noise adds a target, with targets: auto");

    static final Option<Integer> MAX_TARGETS =
            Option.integer("max-targets", 16, 1, 64, "the most targets to report, with targets: auto");

    static final Option<Double> MAX_STEPS = Option.real(
            "max-steps",
            SearchGrid.MOST_STEPS,
            1,
            1e15,
            "the most steps that the search for one target may take; 1e9 are a few seconds");

    private final int mostTargets;
    private final Setup setup;
    private final Observation observation;
    private final EchoModel model;
    private final Pursuit pursuit;
    private final @Nullable ClutterFilter clutter;

    private LikelihoodEstimator(
            GainSpectra gains, SearchGrid grid, double threshold, int mostTargets, @Nullable SearchGrid wide) {
        this.mostTargets = mostTargets;
        setup = gains.setup();
        observation = new Observation(setup, grid.coherent);
        model = grid.coherent ? new CoherentModel(gains, observation) : new JointModel(gains, observation);
        pursuit = new Pursuit(model, grid, threshold);
        clutter = wide == null ? null : new ClutterFilter(new JointModel(gains, observation), wide);
    }

    static Supplier<Estimator> prepare(Setup setup, boolean coherent, Options options) {
        SearchGrid grid = new SearchGrid(setup, coherent, options.get(MAX_STEPS));
        SearchGrid wide = setup.receiver().model() == ReceiverModel.FLAT ? ClutterFilter.gridAround(setup) : null;
        GainSpectra gains = new GainSpectra(setup);
        double threshold = grid.threshold(options.get(FALSE_ALARM));
        return () -> new LikelihoodEstimator(gains, grid, threshold, options.get(MAX_TARGETS), wide);
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        observation.load(measurement);
        if (clutter != null) {
            clutter.apply();
        }
        Fit fit = pursuit.find(setup.targetCount(), mostTargets);
        Uncertainty known = model.uncertainty(fit);
        Estimates found = model.describe(fit, known);
        Estimates estimates = setup.targetCount().isEmpty() && fit.count() == mostTargets
                ? found.withWarning(
                        "The search stopped at " + Numbers.count(mostTargets, "target")
                                + ". If there are more, raise the option max-targets; if there are fewer, the capture does not fit its setup.")
                : found;
        return pursuit.rival(fit, known)
                .map(other -> estimates.withWarning("The answer is ambiguous: targets at "
                        + model.describe(other, model.uncertainty(other)).targets().stream()
                                .map(target -> Numbers.brief(target.range()) + " m, " + Numbers.brief(target.velocity())
                                        + " m/s")
                                .collect(joining("; "))
                        + " fit about as well, which the standard deviations do not cover. More distinct chirp rates, a narrower search region"
                        + (model instanceof JointModel ? " or coherent-ml" : " or a higher SNR") + " would settle it."))
                .orElse(estimates);
    }
}
