package org.rydchirp.estimation.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Names the likely cause of a misfit, from the residuals of one channel in frame after frame. The most telling signs are tried first. */
final class Diagnosis {
    /** Frames that break a record are at least this many times worse than those that do not. */
    private static final double CONTRAST = 30;

    /** A line is this many times the power around it, in most frames. */
    private static final double LINE = 20;

    /** A peak within so many cells of an echo's tone belongs to that echo. */
    private static final double SHOULDER_CELLS = 3;

    /** The energy that the bias's five shapes take from white noise is less than this, but for one case in a million. */
    private static final double BEYOND_CHANCE = 36;

    private final FitCheck check;
    private final Measurement measurement;
    private final Setup setup;
    private final boolean calibrated;
    private final List<Estimate> targets;
    private final List<Residual> residuals;
    private final Residual worst;

    /** The energy that the residuals have, and that which noise alone would give them. */
    private final double energy;

    private final double noiseEnergy;

    Diagnosis(FitCheck check, Measurement measurement, List<Estimate> targets, List<Residual> residuals) {
        this.check = check;
        this.measurement = measurement;
        setup = measurement.setup();
        this.targets = targets;
        this.residuals = residuals;
        calibrated = setup.noise().isKnown();
        worst = Collections.max(residuals, Comparator.comparingDouble(Residual::peak));
        energy = Each.sum(residuals, each -> each.energy);
        noiseEnergy = Each.sum(residuals, each -> check.noiseOf(each).energy());
    }

    Cause cause() {
        return as(Cause.Kind.CAPTURE, gap().or(this::bias))
                .or(() -> as(Cause.Kind.INTERFERENCE, spur().or(this::spikes)))
                .or(() -> as(isOverwhelming() ? Cause.Kind.INTERFERENCE : Cause.Kind.SCENE, tones().or(this::noise)))
                .orElseGet(() -> new Cause(
                        Cause.Kind.SCENE,
                        "Each trace alone fits, but the burst as a whole does not. Weak further echoes do that, or a phase that does not hold from frame to frame, as when a frame was lost."
                                + " Check the number of targets, waveform.guard, scene.motion and the trigger."));
    }

    private static Optional<Cause> as(Cause.Kind kind, Optional<String> sign) {
        return sign.map(text -> new Cause(kind, text));
    }

    /** Whether an atom's capture holds far more than its noise and the estimated echoes. A radar's leak may do so harmlessly. */
    private boolean isOverwhelming() {
        return calibrated && excess() > 5 * (noiseEnergy + Each.sum(residuals, each -> each.explained));
    }

    /** The energy beyond the noise's, and no less than that energy's own scatter. */
    private double excess(Residual residual) {
        double noise = check.noiseOf(residual).energy();
        return max(residual.energy - noise, 3 * sqrt(2 * noise));
    }

    private double excess() {
        return residuals.stream().mapToDouble(this::excess).sum();
    }

    /** Lost samples spoil the frame that they were in and, where the bias marks the time, shift all later ones. */
    private Optional<String> gap() {
        double[] excess = residuals.stream().mapToDouble(this::excess).toArray();
        for (int i = 0; i < excess.length; i++) {
            int at = i;
            double before = Arrays.stream(excess, 0, i).max().orElse(Double.POSITIVE_INFINITY);
            boolean onwards = calibrated
                    && excess[i] > CONTRAST * before
                    && residuals.stream()
                            .skip(i)
                            .limit(4)
                            .anyMatch(each -> check.bias().isShiftedIn(measurement, each.frame, each.channel));
            boolean alone = !calibrated
                    && excess.length > 3
                    && IntStream.range(0, excess.length).allMatch(j -> j == at || excess[at] > CONTRAST * excess[j]);
            if (onwards || alone) {
                int frame = residuals.get(i).frame + 1;
                return Optional.of(
                        onwards
                                ? "Its bias is shifted in time, from frame " + frame
                                        + " on or earlier. Either the record has a gap where the recorder lost samples, or the burst starts elsewhere; check --start and the trigger."
                                : "The record fits everywhere but in frame " + frame
                                        + ", so it probably has a gap or a glitch there. Check whether the recorder lost samples, and use a burst without that.");
            }
        }
        return Optional.empty();
    }

    private Optional<String> bias() {
        double sureExcess = energy - noiseEnergy - 2 * sqrt(2 * noiseEnergy);
        return calibrated
                        && check.bias().explainedIn(residuals) > max(BEYOND_CHANCE * worst.declaredPeak, sureExcess / 2)
                ? Optional.of(
                        "Its bias, the voltage without any echo, is not the model's. Even a small error in the cell's temperature, the lasers or the burst's start does that, as do an offset, AC coupling and very strong echoes."
                                + " Give a --background that was recorded without targets just before or after it, or correct the setup.")
                : Optional.empty();
    }

    /** An echo's beat changes with the chirp rate, and a spur's does not. */
    private Optional<String> spur() {
        double rate = abs(setup.waveform().rate(worst.frame));
        if (residuals.stream().allMatch(each -> abs(setup.waveform().rate(each.frame)) == rate)) {
            return Optional.empty();
        }
        double[] least = Each.array(worst.power.length, this::inMostFrames);
        int line = Each.highest(least.length, bin -> least[bin]);
        double[] around = Arrays.stream(least, max(0, line - 24), min(least.length, line + 25))
                .sorted()
                .toArray();
        // Noise is x times its mean in n frames at once with a chance of exp(−n·x), which is negligible from n·x = 20.
        // The lowest bins hold drift, and what is left of an atom's bias.
        return line > (calibrated ? 12 : 2)
                        && least[line] > max(2 + 30.0 / residuals.size(), LINE * around[around.length / 2])
                ? Optional.of("It has a spur at " + Numbers.hertz(beatOf(topNear(line)))
                        + ", which unlike an echo is the same at every chirp rate. Find its source, or filter it out.")
                : Optional.empty();
    }

    private int topNear(int bin) {
        int first = bin - 2;
        return first
                + Each.highest(
                        min(5, worst.power.length - first), i -> Each.sum(residuals, each -> each.power[first + i]));
    }

    /** The power over the floor that two frames in three reach. In the others, a false target may have taken the spur. */
    private double inMostFrames(int bin) {
        double[] powers = new double[residuals.size()];
        Arrays.setAll(powers, i -> residuals.get(i).power[bin] / residuals.get(i).floor);
        Arrays.sort(powers);
        return powers[(powers.length - 1) / 3];
    }

    private Optional<String> spikes() {
        double inSpikes = residuals.stream()
                .filter(check::hasSpikes)
                .mapToDouble(check::inSpikes)
                .sum();
        return inSpikes < excess() / 4
                ? Optional.empty()
                : Optional.of(
                        "A few samples stand far out of the noise. "
                                + (calibrated && setup.receiver().frontEnd().hasAtom()
                                        ? "A small spur or drift does that near resonance, where the model expects the least noise; if so, raise receiver.electronic-noise. Otherwise look for a glitch or interference."
                                        : "Interference from another radar does that, or a transient at the start of each ramp, which a longer waveform.guard would leave out."));
    }

    private Optional<String> tones() {
        if (residuals.stream().noneMatch(check::hasPeak)) {
            return Optional.empty();
        }
        double beat = beatOf(worst.peakBin);
        boolean hasTones = setup.signalModel().structure().envelope().isPresent();
        String ofAtom = setup.receiver().frontEnd().hasAtom()
                ? ", or an atom that is slower or more saturated than the estimator assumes."
                : ".";
        return targets.stream()
                .filter(target -> hasTones && cellsFrom(target, beat) < SHOULDER_CELLS)
                .min(Comparator.comparingDouble(target -> cellsFrom(target, beat)))
                .map(target -> "The echo at " + Numbers.brief(target.range())
                        + " m is not that of one point at that place. A second target close by does that, as do an extended target, a bent sweep and a wrong scene.motion"
                        + ofAtom)
                .or(
                        () -> Optional.of(
                                "It has tones that no estimate explains, the strongest at " + Numbers.hertz(beat)
                                        + " in frame " + (worst.frame + 1)
                                        + ". They may be a leak or a spur, echoes from outside the search region, or targets that were missed or not asked for."));
    }

    private double cellsFrom(Estimate target, double beat) {
        double own = setup.beat(worst.frame, setup.delayOf(target.range()), setup.dopplerOf(target.velocity()));
        return abs(abs(Math.IEEEremainder(own, 2 * setup.waveform().nyquist())) - beat)
                / setup.waveform().frequencyResolution();
    }

    private Optional<String> noise() {
        double ratio = energy / noiseEnergy;
        return ratio < 1.15
                ? Optional.empty()
                : Optional.of(
                        calibrated
                                ? "It has " + Numbers.rounded(ratio, 2)
                                        + " times the receiver's noise power, with no tone in it. Check receiver.electronic-noise, the cell's keys and the file's units."
                                : "Its noise is stronger at some beats than at others, as that of a filtered receiver or of many weak echoes is.");
    }

    private double beatOf(int bin) {
        return bin * setup.waveform().nyquist() / (worst.power.length - 1);
    }
}
