package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.estimation.internal.windowed.KnownVelocity;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** A least-squares model of the observation, in which amplitudes are solved for and delays and Doppler shifts are refined. */
public abstract class EchoModel {
    public static final int FULLY = 40;

    /** Refining stops when a Gauss–Newton step would lower χ² by less than this. Such a step is √(1e-3) ≈ 0.03 standard deviations long. */
    private static final double SETTLED = 1e-3;

    /** Far from a peak the curvature understates what can be gained, so a candidate is allowed so many times its promise. */
    private static final double OPTIMISM = 20;

    public final Setup setup;

    EchoModel(Setup setup) {
        this.setup = setup;
    }

    public abstract void load(Measurement measurement);

    /** The best amplitudes for one or more echoes. */
    abstract Fit solve(Echoes echoes);

    /** The variance of the noise, from what a fit leaves. */
    public abstract double noise(Fit fit);

    /** The same for exact sums, from the measurement's energy. An atom's noise is never taken to be below its model's, and no noise to be below the fit's rounding. */
    public static double noiseLeft(Setup setup, double energy, Fit fit, long parameters) {
        double samples = (double) setup.layout().traces() * setup.waveform().samples();
        double least = max(setup.noise().isKnown() ? 1 : Double.MIN_NORMAL, 1e-9 * energy);
        return max(least, (energy - fit.explained()) / max(1, samples - parameters));
    }

    /** Overwrites {@code into} with what a fit leaves of each trace. */
    public abstract void leave(Fit fit, double[][] into);

    /** For a fit of one or more echoes. */
    abstract Uncertainty assess(Fit fit);

    public final Fit fit(Echoes echoes) {
        if (echoes.count() == 0) {
            return Fit.EMPTY;
        }
        return KnownVelocity.of(setup) ? solve(echoes).withDopplersHeld() : solve(echoes);
    }

    /** Levenberg–Marquardt steps on all echoes together. A step that would increase the residual is not taken. */
    public final Fit refine(Fit start, int mostSteps) {
        return refine(start, mostSteps, Double.NEGATIVE_INFINITY);
    }

    /** The same for a candidate, which is given up once it clearly cannot come to explain as much as a bar. */
    public final Fit refine(Fit start, int mostSteps, double bar) {
        Fit fit = start;
        double damping = 0;
        for (int tries = 0; tries < mostSteps && fit.count() > 0; tries++) {
            double[] gradient = fit.gradient();
            double[] step = Information.step(fit.curvature(), gradient, damping);
            double promise = Kernels.dot(step, gradient);
            if (!(promise > SETTLED * noise(fit)) || (damping == 0 && fit.explained() + OPTIMISM * promise < bar)) {
                break;
            }
            Fit moved = fit(fit.echoes().moved(withinReach(step)));
            if (improves(moved, fit)) {
                fit = moved;
                damping /= 10;
            } else {
                damping = max(0.01, 10 * damping);
            }
        }
        return fit;
    }

    /** Whether a fit leaves more than an atom's known noise, by five standard deviations of its measured variance. */
    public final boolean exceedsKnownNoise(Fit fit) {
        return noise(fit)
                > 1 + 5 * sqrt(2.0 / setup.layout().traces() / setup.waveform().samples());
    }

    /** Whether a step is to be taken. */
    boolean improves(Fit moved, Fit fit) {
        return moved.explained() > fit.explained();
    }

    /** A fit that explains about as much as the best, moved to where it would end. With exact sums it is there already. */
    public Fit settled(Fit fit) {
        return fit;
    }

    /** Whether a fit has stopped far from where its gradient vanishes, which exact sums do not allow. */
    public boolean isUnsettled(Fit fit) {
        return false;
    }

    /** The fit to report, given the best that a search found. */
    public Fit polished(Fit fit) {
        return fit;
    }

    /** Shortens a step so that no tone moves by more than half a cell, beyond which the curvature says nothing. */
    final double[] withinReach(double[] step) {
        int count = step.length / Echoes.coordinates(setup);
        double furthest = IntStream.range(0, count)
                .mapToDouble(k -> BeatCells.between(setup, step[k], step[count + k]))
                .max()
                .orElse(0);
        double scale = min(1, 0.5 / furthest);
        return Arrays.stream(step).map(part -> scale * part).toArray();
    }

    public final Uncertainty uncertainty(Fit fit) {
        return fit.count() == 0 ? new Uncertainty(new double[0], new double[0], new boolean[0]) : assess(fit);
    }

    /** The echoes as targets, with a warning if a standard deviation cannot be trusted. */
    public final Estimates describe(Fit fit, Uncertainty known) {

        List<Estimate> targets = Each.list(fit.count(), k -> target(fit.echoes(), k, known));
        String doubtful = IntStream.range(0, fit.count())
                .filter(k -> !known.trusted()[k])
                .mapToDouble(k -> targets.get(k).range())
                .sorted()
                .mapToObj(range -> Numbers.brief(range) + " m")
                .collect(joining(", "));
        return doubtful.isEmpty()
                ? Estimates.of(targets)
                : Estimates.of(targets)
                        .withWarning(
                                "The standard deviations at " + doubtful
                                        + " cannot be trusted: the tones that fix the position are weak, or lie on another target's. A longer frame, more subcarriers, a higher SNR or coherent-ml would help.");
    }

    private Estimate target(Echoes echoes, int k, Uncertainty known) {
        IntToDoubleFunction sd = coordinate -> sqrt(known.variances()[coordinate * echoes.count() + k]);
        Estimate target = estimate(setup, echoes, k)
                .withSd(
                        sd.applyAsDouble(0) * Constants.SPEED_OF_LIGHT / 2,
                        KnownVelocity.of(setup) ? 0 : setup.velocityOf(sd.applyAsDouble(1)))
                // Below this, an echo cannot be told from none.
                .withSnr(10 * log10(max(known.snrs()[k], 2.0 / setup.waveform().traces())));
        for (int i = 2; i < Echoes.coordinates(setup); i++) {
            target = target.with(
                    setup.parameters().further().get(i - 2).name(), echoes.coordinate(k, i), sd.applyAsDouble(i));
        }
        return target;
    }

    /** An echo's range and velocity. */
    public static Estimate estimate(Setup setup, Echoes echoes, int k) {
        return Estimate.of(setup.rangeOf(echoes.delay(k)), setup.velocityOf(echoes.doppler(k)));
    }
}
