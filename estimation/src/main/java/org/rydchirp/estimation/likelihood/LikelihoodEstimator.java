package org.rydchirp.estimation.likelihood;

import static java.lang.Math.pow;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** What both likelihood estimators do with a measurement: take out clutter, pursue the targets, and report them. */
final class LikelihoodEstimator implements CheckedEstimator {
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

    /** The whitened noise's variance from which a fit that leaves it has missed something. */
    private static final double MORE_NOISE = 1.2;

    private final Setup setup;
    private final boolean calibrated;
    private final boolean coherent;
    private final int mostTargets;

    private final EchoModel model;
    private final Pursuit pursuit;
    private final @Nullable ClutterFilter clutter;
    private final Misfit misfit;

    private final FitCheck check;

    /** Whether the last fit was left far from where its slopes lead. */
    private boolean unsettled;

    /** What answers where the likelihood cannot, if the setup allows it. */
    private final @Nullable Supplier<WindowedFallback> fallback;

    /** What all threads' estimators for one setup have in common. */
    private record Shared(SearchGrid grid, double threshold, Options options, FitCheck check) {}

    private LikelihoodEstimator(Shared shared, EchoModel model, EchoSearch search, @Nullable ClutterFilter clutter) {
        this.model = model;
        this.clutter = clutter;
        pursuit = new Pursuit(model, search, shared.grid(), shared.threshold());
        coherent = shared.grid().coherent;
        check = shared.check();
        setup = model.setup;
        calibrated = setup.noise().isKnown();
        mostTargets = shared.options().get(MAX_TARGETS);
        misfit = new Misfit(model);
        // Windowed FFTs know neither a complex gain nor coloured noise.
        fallback = MapPeaks.obstacle(setup).isPresent() || setup.signalModel().structure() instanceof GainTable
                ? null
                : new Lazy<>(() -> new WindowedFallback(
                        setup,
                        new MergedPeaks(setup, pursuit, coherent),
                        shared.options().get(FALSE_ALARM),
                        mostTargets));
    }

    static Supplier<Estimator> prepare(Setup setup, boolean coherent, Options options) {
        SearchGrid grid = new SearchGrid(setup, coherent, options.get(MAX_STEPS));
        Shared shared = new Shared(
                grid, grid.threshold(options.get(FALSE_ALARM)), options, new FitCheck(setup, FitCheck.EXACT));
        EchoStructure structure = setup.signalModel().structure();
        BeatFilter.Bank receiver = structure instanceof GainTable table
                ? (frame, first, bins) -> new TransferFilter(setup.waveform(), table, frame, first, bins)
                : structure instanceof BeatFilter.Bank own ? own : null;
        if (receiver != null) {
            Supplier<FilterBank> bank = new Lazy<>(() -> new FilterBank(grid, receiver));
            return () -> {
                EchoModel model = structure instanceof GainTable table
                        ? ToneModel.of(setup, new ComplexGainSums(setup, table), coherent)
                        : new PlainModel(setup, TraceGroups.coherent(setup));
                return new LikelihoodEstimator(
                        shared, model, new ToneSearch(grid, new FilteredSpectra(model, bank.get())), null);
            };
        }
        if (!(setup.signalModel().structure() instanceof EchoStructure.RealGain)) {
            return () -> {
                PlainModel model =
                        new PlainModel(setup, coherent ? TraceGroups.coherent(setup) : TraceGroups.free(setup));
                return new LikelihoodEstimator(shared, model, new PlainSearch(model, grid), null);
            };
        }
        SearchGrid wide = setup.noise().isKnown() ? null : ClutterFilter.gridAround(setup);
        GainSpectra gains = new GainSpectra(setup);
        return () -> {
            Observation observation = new Observation(setup, () -> gains, coherent);
            return new LikelihoodEstimator(
                    shared,
                    ToneModel.of(setup, observation, coherent),
                    new ToneSearch(grid, observation.spectra),
                    wide == null ? null : new ClutterFilter(observation, wide));
        };
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        unsettled = false;
        Estimates answer = Cause.leading(answer(measurement));
        return unsettled
                ? answer.withWarning(
                        "The estimates cannot be trusted: the fit does not settle, since the atom's resonances are too narrow for this estimator."
                                + " Give the cell its receiver.transit or receiver.dephasing"
                                + (coherent ? "." : ", or use coherent-ml."))
                : answer;
    }

    private Estimates answer(Measurement measurement) {
        model.load(measurement);
        Supplier<MapPeaks.Found> peaks =
                new Lazy<>(() -> requireNonNull(fallback).get().peaks(measurement));
        // Echoes from outside the region can be fitted and removed only with several rates.
        if (fallback != null && !calibrated && clutter == null) {
            MapPeaks.Found found = peaks.get();
            // A tone near a beat of 0 has lost its mean, and so has a second peak, which the check of the residual sees
            // through.
            if (found.faint() == 0
                    && fallback.get().leftOthers()
                    && check.fault(measurement, found.targets()).isPresent()) {
                return byWindows(measurement, List.of(), found);
            }
        } else if (fallback != null && clutter != null && !clutter.apply()) {
            return byWindows(measurement, List.of(), peaks.get());
        }
        Fit best = pursuit.find(setup.targetCount(), mostTargets, this::isHopeless);
        Fit fit = model.polished(best);
        unsettled = model.isUnsettled(best);
        Estimates found = described(fit, best);
        boolean leavesMore = !calibrated || misfit.exceedsKnownNoise(fit);
        if (fallback == null) {
            Estimates answer = RegionEdge.movedInside(setup, found, detectable(found));
            double noise = model.noise(fit);
            return calibrated && noise > MORE_NOISE && leavesMore
                    ? check.cause(measurement, found.targets())
                            .addedTo(
                                    answer,
                                    noise >= FitCheck.FAR_MORE_NOISE,
                                    "The standard deviations are widened to match what the fit leaves.")
                    : checked(measurement, answer);
        }
        boolean departs = isHopeless(fit)
                || (leavesMore && misfit.leavesStructure(fit, fallback.get().burst))
                || (!calibrated && RegionEdge.anyFarOutside(setup, detectable(found)));
        if (departs) {
            return byWindows(measurement, calibrated ? found.targets() : List.of(), peaks.get());
        }
        Estimates answer = RegionEdge.movedInside(setup, found, detectable(found));
        return calibrated ? checked(measurement, answer) : check.recordChecked(measurement, answer);
    }

    /** An error in the bias that is too small for the quick check can still add a weak, doubtful target to a count. */
    private Estimates checked(Measurement measurement, Estimates answer) {
        if (setup.targetCount().isEmpty() && !answer.warnings().isEmpty()) {
            Cause cause = check.cause(measurement, answer.targets());
            if (cause.kind() == Cause.Kind.CAPTURE) {
                return cause.addedTo(answer, true, "");
            }
        }
        return check.checked(measurement, answer);
    }

    /** Without the estimates that noise alone may give, which can lie anywhere. */
    private Estimates detectable(Estimates found) {
        return found.withTargets(found.targets().stream()
                .filter(target -> pursuit.isDetectable(pow(10, target.snr().orElseThrow() / 10)))
                .toList());
    }

    private boolean isHopeless(Fit fit) {
        return fallback != null
                && ((!calibrated && Misfit.cancels(fit))
                        || (setup.targetCount().isEmpty() && Misfit.hasShoulder(setup, fit, coherent)));
    }

    private Estimates byWindows(Measurement measurement, List<Estimate> fitted, MapPeaks.Found peaks) {
        Estimates answer = FitCheck.placesChecked(
                measurement.setup(), requireNonNull(fallback).get().answer(fitted, peaks));
        return check.cause(measurement, answer.targets())
                .addedTo(
                        answer,
                        false,
                        "A fit leaves a residual well above the noise, so the targets come from windowed FFTs, and their standard deviations are widened to match.");
    }

    /** Rivals are held against the fit as the search left it, since they have not been polished either. */
    private Estimates described(Fit fit, Fit unpolished) {
        Uncertainty known = model.uncertainty(fit);
        Optional<Rival> rival = pursuit.rival(unpolished, known)
                .map(other -> new Rival(
                        setup,
                        fit.echoes(),
                        other,
                        (other.explained() - unpolished.explained()) / model.noise(unpolished)));
        Estimates answer =
                model.describe(fit, rival.map(other -> other.covered(known)).orElse(known));
        if (setup.targetCount().isEmpty() && fit.count() == mostTargets) {
            answer = answer.withWarning(
                    "The search stopped at " + Numbers.count(mostTargets, "target")
                            + ". If there are more, raise the option max-targets; if there are fewer, the capture does not fit its setup.");
        }
        long faint = Arrays.stream(known.snrs())
                .filter(snr -> !pursuit.isDetectable(snr))
                .count();
        if (setup.targetCount().isPresent() && faint > 0) {
            answer = answer.withWarning(
                    (faint == 1 ? "The weakest estimate" : "The " + faint + " weakest estimates")
                            + " cannot be trusted, whatever the standard deviations: noise alone may give such a peak. The search region may hold fewer targets than you gave; --targets auto counts them.");
        }
        if (rival.isEmpty() || !rival.get().needsWarning()) {
            return answer;
        }
        Fit other = rival.get().fit();
        return answer.withWarning("The answer is ambiguous: targets at "
                + model.describe(other, model.uncertainty(other)).targets().stream()
                        .map(target ->
                                Numbers.brief(target.range()) + " m, " + Numbers.brief(target.velocity()) + " m/s")
                        .collect(joining("; "))
                + " fit about as well, which the standard deviations do not cover. More distinct chirp rates, a narrower search region"
                + (coherent ? " or a higher SNR" : " or coherent-ml") + " would settle it.");
    }
}
