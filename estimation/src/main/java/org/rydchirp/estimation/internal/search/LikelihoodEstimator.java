package org.rydchirp.estimation.internal.search;

import static java.lang.Math.pow;
import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.Uncertainty;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Fits the model to a measurement, one target after another, and reports the targets with their doubts. */
public final class LikelihoodEstimator implements CheckedEstimator {
    /** The whitened noise's variance from which a fit that leaves it has missed something. */
    private static final double MORE_NOISE = 1.2;

    public final EchoModel model;
    public final Pursuit pursuit;
    public final FitCheck check;
    public final int mostTargets;
    private final Setup setup;
    private final boolean coherent;

    /**
     * The best fit, and its targets before any is moved into the region.
     *
     * @param unsettled whether it stopped far from where its slopes lead
     */
    public record Found(Fit fit, Estimates targets, boolean unsettled) {}

    public LikelihoodEstimator(EchoModel model, Pursuit pursuit, FitCheck check, int mostTargets) {
        this.model = model;
        this.pursuit = pursuit;
        this.check = check;
        this.mostTargets = mostTargets;
        setup = model.setup;
        coherent = pursuit.grid.coherent;
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        model.load(measurement);
        Found found = find(fit -> false);
        double noise = model.noise(found.fit());
        String widened = "The standard deviations are widened to match what the fit leaves.";
        Estimates answer = inside(found);
        if (setup.noise().isKnown() && noise > MORE_NOISE && model.exceedsKnownNoise(found.fit())) {
            Cause cause = check.cause(measurement, found.targets().targets());
            answer = Cause.leading(cause.addedTo(answer, noise >= FitCheck.FAR_MORE_NOISE, widened));
        } else {
            answer = Cause.leading(checked(measurement, answer));
        }
        String unsettled =
                "The estimates cannot be trusted: the fit does not settle, since the atom's resonances are too narrow for this estimator. Give the cell its receiver.transit or receiver.dephasing";
        return found.unsettled() ? answer.withWarning(unsettled + (coherent ? "." : ", or use coherent-ml.")) : answer;
    }

    /** Searches the measurement that the model has loaded, and gives up at a fit that is {@code hopeless}. */
    public Found find(Predicate<Fit> hopeless) {
        Fit best = pursuit.find(setup.targetCount(), mostTargets, hopeless);
        Fit fit = model.polished(best);
        return new Found(fit, described(fit, best), model.isUnsettled(best));
    }

    /** The targets, moved into the search region. */
    public Estimates inside(Found found) {
        return RegionEdge.movedInside(setup, found.targets(), detectable(found));
    }

    /** An error in the bias that is too small for the quick check can still add a weak, doubtful target to a count. */
    public Estimates checked(Measurement measurement, Estimates answer) {
        if (setup.targetCount().isEmpty() && !answer.warnings().isEmpty()) {
            Cause cause = check.cause(measurement, answer.targets());
            if (cause.kind() == Cause.Kind.CAPTURE) {
                return cause.addedTo(answer, true, "");
            }
        }
        return check.checked(measurement, answer);
    }

    /** Without the estimates that noise alone may give, which can lie anywhere. */
    public Estimates detectable(Found found) {
        return Estimates.of(found.targets().targets().stream()
                .filter(target -> isDetectable(pow(10, target.snr().orElseThrow() / 10), target))
                .toList());
    }

    /** An SNR is relative to the receiver's own noise, and added noise leaves only a share of it. */
    private boolean isDetectable(double snr, Estimate place) {
        IntToDoubleFunction beat =
                frame -> setup.beat(frame, setup.delayOf(place.range()), setup.dopplerOf(place.velocity()));
        return pursuit.isDetectable(
                setup.signalModel().structure() instanceof GainTable table ? snr * table.keptShare(beat) : snr);
    }

    /** Rivals are held against the fit as the search left it, since they have not been polished either. */
    private Estimates described(Fit fit, Fit unpolished) {
        Uncertainty known = model.uncertainty(fit);
        double noise = model.noise(unpolished);
        Optional<Rival> rival = pursuit.rival(unpolished, known)
                .map(other ->
                        new Rival(setup, fit.echoes(), other, (other.explained() - unpolished.explained()) / noise));
        Estimates answer =
                model.describe(fit, rival.map(other -> other.covered(known)).orElse(known));
        if (setup.targetCount().isEmpty() && fit.count() == mostTargets) {
            answer = answer.withWarning(
                    "The search stopped at " + Numbers.count(mostTargets, "target")
                            + ". If there are more, raise the option max-targets; if there are fewer, the capture does not fit its setup.");
        }
        long faint = IntStream.range(0, fit.count())
                .filter(k -> !isDetectable(known.snrs()[k], EchoModel.estimate(setup, fit.echoes(), k)))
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
