package org.rydchirp.estimation.internal.fallback;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.Misfit;
import org.rydchirp.estimation.internal.search.ClutterFilter;
import org.rydchirp.estimation.internal.search.LikelihoodEstimator;
import org.rydchirp.estimation.internal.search.RegionEdge;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.internal.windowed.WindowedBurst;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Wraps a likelihood estimator. Where a capture departs from the model, it answers with the peaks of windowed FFTs instead, refined by what
 * the fit can still be trusted for. Not thread-safe.
 */
public final class WindowedFallback implements CheckedEstimator {
    /** The chance that the noise of a clean capture is taken for a misfit. */
    private static final double FALSE_ALARM = 1e-5;

    private final LikelihoodEstimator likelihood;
    private final @Nullable ClutterFilter clutter;
    private final Setup setup;
    private final boolean calibrated;
    private final boolean coherent;

    // A clean capture of an atom needs none of these.
    private final Supplier<WindowedBurst> burst;
    private final Supplier<MapPeaks> peaks;
    private final Supplier<MergedPeaks> merged;
    private final Supplier<double[][]> residual;

    public WindowedFallback(LikelihoodEstimator likelihood, @Nullable ClutterFilter clutter, double falseAlarm) {
        this.likelihood = likelihood;
        this.clutter = clutter;
        setup = likelihood.model.setup;
        calibrated = setup.noise().isKnown();
        coherent = likelihood.pursuit.grid.coherent;
        burst = new Lazy<>(() -> new WindowedBurst(setup));
        peaks = new Lazy<>(() -> new MapPeaks(burst.get(), falseAlarm));
        merged = new Lazy<>(() -> new MergedPeaks(setup, likelihood.pursuit, coherent));
        residual = new Lazy<>(
                () -> new double[setup.layout().traces()][setup.waveform().samples()]);
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        likelihood.model.load(measurement);
        Supplier<MapPeaks.Found> windowed = new Lazy<>(() -> {
            burst.get().load(measurement);
            return peaks.get().find(likelihood.mostTargets);
        });
        // Echoes from outside the region can be fitted and removed only with several rates.
        if (clutter != null ? !clutter.apply() : !calibrated && hasOtherEchoes(measurement, windowed.get())) {
            return byWindows(measurement, List.of(), windowed.get());
        }
        LikelihoodEstimator.Found found = likelihood.find(this::isHopeless);
        if (isHopeless(found.fit())
                || leavesStructure(found.fit())
                || (!calibrated && RegionEdge.anyFarOutside(setup, likelihood.detectable(found)))) {
            return byWindows(measurement, calibrated ? found.targets().targets() : List.of(), windowed.get());
        }
        Estimates answer = likelihood.inside(found);
        return Cause.leading(
                calibrated
                        ? likelihood.checked(measurement, answer)
                        : likelihood.check.recordChecked(measurement, answer));
    }

    /** A tone near a beat of 0 has lost its mean, which gives it a second peak. So a further peak counts only if the residual has it too. */
    private boolean hasOtherEchoes(Measurement measurement, MapPeaks.Found found) {
        return found.faint() == 0
                && peaks.get().leftOthers()
                && likelihood.check.fault(measurement, found.targets()).isPresent();
    }

    private boolean isHopeless(Fit fit) {
        return (!calibrated && Misfit.cancels(fit))
                || (setup.targetCount().isEmpty() && Misfit.hasShoulder(setup, fit, coherent));
    }

    /** Whether what a fit leaves is other than white noise: it has a peak, or more energy than its floor. */
    private boolean leavesStructure(Fit fit) {
        if (calibrated && !likelihood.model.exceedsKnownNoise(fit)) {
            return false;
        }
        double[][] traces = residual.get();
        likelihood.model.leave(fit, traces);
        if (setup.removesClutter()) {
            FrameMeans.remove(setup.waveform().rates(), traces);
        }
        double energy = Arrays.stream(traces)
                .mapToDouble(trace -> Kernels.dot(trace, trace))
                .sum();
        // So little is only the rounding of the fit.
        if (energy < 1e-9 * fit.explained()) {
            return false;
        }
        double samples = (double) traces.length * traces[0].length;
        burst.get().load(traces);
        return burst.get().hasPeak(FALSE_ALARM)
                || energy / samples > burst.get().noise() * (1.15 + 12 / sqrt(samples));
    }

    private Estimates byWindows(Measurement measurement, List<Estimate> fitted, MapPeaks.Found found) {
        Estimates answer = FitCheck.placesChecked(measurement.setup(), combined(fitted, found));
        return Cause.leading(
                likelihood
                        .check
                        .cause(measurement, answer.targets())
                        .addedTo(
                                answer,
                                false,
                                "A fit leaves a residual well above the noise, so the targets come from windowed FFTs, and their standard deviations are widened to match."));
    }

    /** A fitted target that a peak confirms keeps its place, which is the finer, and takes the peak's standard deviations and SNR. */
    private Estimates combined(List<Estimate> fitted, MapPeaks.Found found) {
        List<Estimate> confirmed = found.targets().stream()
                .map(peak -> fitted.stream()
                        .filter(target -> confirms(peak, target))
                        .findFirst()
                        .map(target -> target.withSd(
                                        peak.rangeSd().orElseThrow(),
                                        peak.velocitySd().orElseThrow())
                                .withSnr(peak.snr().orElse(Double.NaN)))
                        .orElse(peak))
                .toList();
        int clear = confirmed.size() - found.faint();
        List<Estimate> split = merged.get().split(confirmed.subList(0, clear));
        List<Estimate> targets = Stream.concat(
                        split.stream(), confirmed.stream().skip(clear))
                .limit(setup.targetCount().orElse(likelihood.mostTargets))
                .toList();
        return new MapPeaks.Found(targets, max(0, targets.size() - split.size()), found.twin())
                .estimates(setup, likelihood.mostTargets);
    }

    private boolean confirms(Estimate peak, Estimate target) {
        return RegionEdge.outside(setup, target) <= 1
                && abs(target.range() - peak.range()) < 2 * peak.rangeSd().orElse(0)
                && abs(target.velocity() - peak.velocity())
                        <= 2 * peak.velocitySd().orElse(0);
    }
}
