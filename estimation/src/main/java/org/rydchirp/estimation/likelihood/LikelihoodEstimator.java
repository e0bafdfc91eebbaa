package org.rydchirp.estimation.likelihood;

import static java.util.stream.Collectors.joining;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.internal.numerics.echoes.GainSpectra;
import org.rydchirp.waveform.sensing.Measurement;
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
    private final Consumer<Measurement> load;
    private final EchoModel model;
    private final Pursuit pursuit;

    private LikelihoodEstimator(Consumer<Measurement> load, EchoModel model, Pursuit pursuit, int mostTargets) {
        this.load = load;
        this.model = model;
        this.pursuit = pursuit;
        this.mostTargets = mostTargets;
    }

    static Supplier<Estimator> prepare(Setup setup, boolean coherent, Options options) {
        SearchGrid grid = new SearchGrid(setup, coherent, options.get(MAX_STEPS));
        double threshold = grid.threshold(options.get(FALSE_ALARM));
        if (!setup.signalModel().isGainTimesTone()) {
            return () -> {
                PlainModel model = new PlainModel(setup);
                return new LikelihoodEstimator(
                        model::load,
                        model,
                        new Pursuit(model, new PlainSearch(model, grid), grid, threshold),
                        options.get(MAX_TARGETS));
            };
        }
        SearchGrid wide = setup.signalModel().isCalibrated() ? null : ClutterFilter.gridAround(setup);
        GainSpectra gains = new GainSpectra(setup);
        return () -> {
            Observation observation = new Observation(setup, coherent);
            ToneModel model = coherent ? new CoherentModel(gains, observation) : new JointModel(gains, observation);
            Consumer<Measurement> load = observation::load;
            if (wide != null) {
                ClutterFilter clutter = new ClutterFilter(new JointModel(gains, observation), wide);
                load = load.andThen(loaded -> clutter.apply());
            }
            return new LikelihoodEstimator(load, model, new Pursuit(model, grid, threshold), options.get(MAX_TARGETS));
        };
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        load.accept(measurement);
        Setup setup = model.setup;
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
