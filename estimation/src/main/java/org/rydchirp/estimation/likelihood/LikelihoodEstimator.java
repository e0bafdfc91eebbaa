package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.internal.windowed.WindowedBurst;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.physics.internal.values.Lazy;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.echoes.GainSpectra;
import org.rydchirp.waveform.internal.numerics.echoes.TraceGroups;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Region;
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

    /** An estimate that lies so many standard deviations outside the search region is of something else than a target in it. */
    private static final double FAR_OUTSIDE = 4;

    /** A residual of so many times the noise is more likely a wrong model than a wrong noise level. */
    private static final double FAR_MORE_NOISE = 3;

    private final Setup setup;
    private final boolean calibrated;
    private final boolean coherent;
    private final int mostTargets;

    private final EchoModel model;
    private final Pursuit pursuit;
    private final @Nullable ClutterFilter clutter;
    private final Misfit misfit;

    /** The windowed FFTs that answer where the likelihood cannot, if the setup allows them. */
    private final @Nullable Supplier<Windowed> windowed;

    private record Windowed(WindowedBurst burst, MapPeaks peaks) {}

    private LikelihoodEstimator(
            EchoModel model, Pursuit pursuit, @Nullable ClutterFilter clutter, boolean coherent, Options options) {

        this.model = model;
        this.pursuit = pursuit;
        this.clutter = clutter;
        this.coherent = coherent;
        setup = model.setup;
        calibrated = setup.signalModel().isCalibrated();
        mostTargets = options.get(MAX_TARGETS);
        misfit = new Misfit(model);
        // Windowed FFTs know neither a complex gain nor coloured noise.
        windowed = MapPeaks.obstacle(setup).isPresent() || setup.signalModel() instanceof GainTable.Owner
                ? null
                : new Lazy<>(() -> {
                    WindowedBurst burst = new WindowedBurst(setup);
                    return new Windowed(burst, new MapPeaks(burst, options.get(FALSE_ALARM)));
                });
    }

    static Supplier<Estimator> prepare(Setup setup, boolean coherent, Options options) {
        SearchGrid grid = new SearchGrid(setup, coherent, options.get(MAX_STEPS));
        double threshold = grid.threshold(options.get(FALSE_ALARM));
        if (setup.signalModel() instanceof BeatFilter.Owner receiver) {
            Supplier<FilterBank> bank = new Lazy<>(() -> new FilterBank(grid, receiver));
            return () -> {
                EchoModel model = receiver instanceof GainTable.Owner owner
                        ? ToneModel.of(setup, new ComplexGainSums(setup, owner.gainTable()), coherent)
                        : new PlainModel(setup, TraceGroups.coherent(setup));
                FilteredSpectra spectra = new FilteredSpectra(model, bank.get());
                return new LikelihoodEstimator(
                        model,
                        new Pursuit(model, new ToneSearch(grid, spectra), grid, threshold),
                        null,
                        coherent,
                        options);
            };
        }
        if (!setup.signalModel().isGainTimesTone()) {
            return () -> {
                PlainModel model =
                        new PlainModel(setup, coherent ? TraceGroups.coherent(setup) : TraceGroups.free(setup));
                return new LikelihoodEstimator(
                        model,
                        new Pursuit(model, new PlainSearch(model, grid), grid, threshold),
                        null,
                        coherent,
                        options);
            };
        }
        SearchGrid wide = setup.signalModel().isCalibrated() ? null : ClutterFilter.gridAround(setup);
        GainSpectra gains = new GainSpectra(setup);
        return () -> {
            Observation observation = new Observation(setup, () -> gains, coherent);
            ToneModel model = ToneModel.of(setup, observation, coherent);
            return new LikelihoodEstimator(
                    model,
                    new Pursuit(model, new ToneSearch(grid, observation.spectra), grid, threshold),
                    wide == null ? null : new ClutterFilter(observation, wide),
                    coherent,
                    options);
        };
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        model.load(measurement);
        Supplier<MapPeaks.Found> peaks = new Lazy<>(() -> byWindows(measurement));
        // Echoes from outside the region can be fitted and removed only with several rates.
        if (windowed != null && !calibrated && (clutter == null ? peaks.get().clutter() : !clutter.apply())) {
            return insteadOf(List.of(), peaks.get());
        }
        Fit best = pursuit.find(setup.targetCount(), mostTargets, this::isHopeless);
        Fit fit = model.polished(best);
        Estimates found = described(fit, best);
        boolean leavesMore = !calibrated || misfit.exceedsKnownNoise(fit);
        if (windowed == null) {
            return inRegion(
                    calibrated && model.noise(fit) > 1.2 && leavesMore
                            ? found.withWarning(leavesTooMuch(model.noise(fit)))
                            : found);
        }
        boolean departs = isHopeless(fit)
                || (leavesMore && misfit.leavesStructure(fit, windowed.get().burst()))
                || (!calibrated && found.targets().stream().anyMatch(target -> outside(target) > FAR_OUTSIDE));
        return departs ? insteadOf(calibrated ? found.targets() : List.of(), peaks.get()) : inRegion(found);
    }

    private static String leavesTooMuch(double noise) {
        String finding = "fit leaves " + Numbers.rounded(noise, 3) + " times the receiver's noise";
        return noise < FAR_MORE_NOISE
                ? "The " + finding + ", and the standard deviations are widened to match."
                : "The estimates cannot be trusted: the " + finding
                        + ". The standard deviations are widened, which is enough only if the cause is more noise. Check the number of targets and the cell's keys, whose smallest error shifts the bias by more than an echo; a --background removes that shift. Very strong echoes also do this.";
    }

    private boolean isHopeless(Fit fit) {
        return windowed != null
                && ((!calibrated && Misfit.cancels(fit))
                        || (setup.targetCount().isEmpty() && Misfit.hasShoulder(setup, fit, coherent)));
    }

    private MapPeaks.Found byWindows(Measurement measurement) {
        Windowed tools = requireNonNull(windowed).get();
        tools.burst().load(measurement);
        return tools.peaks().find(mostTargets);
    }

    /** The windowed FFTs' answer. A target of the fit that they confirm keeps its place, which is the finer, and takes their standard deviations and SNR. */
    private Estimates insteadOf(List<Estimate> fitted, MapPeaks.Found found) {
        List<Estimate> targets = found.targets().stream()
                .map(peak -> fitted.stream()
                        .filter(target -> outside(target) <= 1
                                && abs(target.range() - peak.range())
                                        < 2 * peak.rangeSd().orElse(0)
                                && abs(target.velocity() - peak.velocity())
                                        < 2 * peak.velocitySd().orElse(0))
                        .findFirst()
                        .map(target -> target.withSd(
                                        peak.rangeSd().orElseThrow(),
                                        peak.velocitySd().orElseThrow())
                                .withSnr(peak.snr().orElse(Double.NaN)))
                        .orElse(peak))
                .toList();
        return new MapPeaks.Found(targets, found.faint(), found.clutter(), found.twin())
                .estimates(setup, mostTargets)
                .withWarning(
                        "The capture does not follow the model: a fit leaves a residual well above the noise, as leaks, further echoes, a bent sweep or a slow atom do. The targets come from windowed FFTs instead, and their standard deviations are widened to match."
                                + (calibrated && setup.receiver().sensor().electronicNoise() == 0
                                        ? " With no electronic noise in the setup, the least spur near resonance does this too, and misleads both methods; set receiver.electronic-noise."
                                        : ""));
    }

    /** How many of its standard deviations an estimate lies outside the search region. */
    private double outside(Estimate target) {
        Estimate inside = nearestInside(target);
        return max(
                abs(target.range() - inside.range())
                        / max(Double.MIN_NORMAL, target.rangeSd().orElse(0)),
                abs(target.velocity() - inside.velocity())
                        / max(Double.MIN_NORMAL, target.velocitySd().orElse(0)));
    }

    private Estimate nearestInside(Estimate target) {
        Region region = setup.region();
        return Estimate.of(
                        max(region.range().low(), min(region.range().high(), target.range())),
                        max(region.velocity().low(), min(region.velocity().high(), target.velocity())))
                .withSd(target.rangeSd().orElse(Double.NaN), target.velocitySd().orElse(Double.NaN))
                .withSnr(target.snr().orElse(Double.NaN));
    }

    /** Moves each estimate that lies outside the region by more than its own error to the region's edge. */
    private Estimates inRegion(Estimates found) {
        Estimates moved = Estimates.of(found.targets().stream()
                .map(target -> outside(target) > 1 ? nearestInside(target) : target)
                .toList());
        for (String warning : found.warnings()) {
            moved = moved.withWarning(warning);
        }
        return found.targets().stream().anyMatch(target -> outside(target) > FAR_OUTSIDE)
                ? moved.withWarning(
                        "The best fit lies outside the search region, and is moved to its edge, where its standard deviations mean nothing. Widen search.range or search.velocity.")
                : moved;
    }

    /** Rivals are held against the fit as the search left it, since they have not been polished either. */
    private Estimates described(Fit fit, Fit unpolished) {
        Uncertainty known = model.uncertainty(fit);
        Estimates found = model.describe(fit, known);
        Estimates estimates = setup.targetCount().isEmpty() && fit.count() == mostTargets
                ? found.withWarning(
                        "The search stopped at " + Numbers.count(mostTargets, "target")
                                + ". If there are more, raise the option max-targets; if there are fewer, the capture does not fit its setup.")
                : found;
        return pursuit.rival(unpolished, known)
                .map(other -> estimates.withWarning("The answer is ambiguous: targets at "
                        + model.describe(other, model.uncertainty(other)).targets().stream()
                                .map(target -> Numbers.brief(target.range()) + " m, " + Numbers.brief(target.velocity())
                                        + " m/s")
                                .collect(joining("; "))
                        + " fit about as well, which the standard deviations do not cover. More distinct chirp rates, a narrower search region"
                        + (coherent ? " or a higher SNR" : " or coherent-ml") + " would settle it."))
                .orElse(estimates);
    }
}
