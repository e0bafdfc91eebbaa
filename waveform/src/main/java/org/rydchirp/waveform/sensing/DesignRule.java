package org.rydchirp.waveform.sensing;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.internal.noise.NoisyGains;

/** One rule of waveform design, checked on a setup. A broken rule is no error, since people study those cases. */
public final class DesignRule {
    private final String name;
    private final boolean met;
    private final String finding;

    private DesignRule(String name, boolean met, String finding, String cure) {
        this.name = name;
        this.met = met;
        this.finding = met ? finding : finding + " " + cure;
    }

    /**
     * A rule of a front end's own.
     *
     * @param finding the figures that decide it, as sentences
     * @param cure the effect and the cure, which follow the finding if the rule is broken
     */
    public static DesignRule of(String name, boolean met, String finding, String cure) {
        return new DesignRule(name, met, finding, cure);
    }

    /** All rules for a setup's search region, with Eq. (51) taken on a grid of so many points. */
    public static List<DesignRule> check(Setup setup, int gridPoints) {
        double[] rates = ChirpDesign.distinctRates(setup.waveform().rates());
        List<DesignRule> rules = new ArrayList<>(List.of(
                rank(rates),
                largestRate(setup, rates),
                smallestStep(setup, rates, gridPoints),
                guard(setup),
                sampling(setup),
                resolution(setup)));
        setup.parameters().further().forEach(parameter -> rules.add(steadyShift(setup, parameter.name())));
        if (setup.noise().hasAddedDensity() && setup.signalModel().structure() instanceof NoisyGains gains) {
            rules.add(smoothNoise(setup, gains));
        }
        whiteNoise(setup).ifPresent(rules::add);
        return List.copyOf(rules);
    }

    /** Only if it is broken: by a plugin whose whitened noise is coloured, although it describes no structure that says so. */
    private static Optional<DesignRule> whiteNoise(Setup setup) {
        FrontEnd frontEnd = setup.receiver().frontEnd();
        boolean builtIn = frontEnd.getClass().getPackageName().startsWith("org.rydchirp.waveform.");
        List<double[]> noise;
        try {
            if (builtIn
                    || frontEnd.isCostlyToPrepare()
                    || !setup.noise().isKnown()
                    || !setup.noise().isWhite()) {
                return Optional.empty();
            }
            noise = setup.noise().draw(TrialRandom.of(0, 0).stream("floor")).traces();
        } catch (RuntimeException e) {
            // A plugin that cannot be prepared or simulated says so when it is used. The other rules still hold.
            return Optional.empty();
        }
        int samples = setup.waveform().samples();
        double count = (double) noise.size() * samples;
        for (int lag = 0; lag < min(4, samples); lag++) {
            int by = lag;
            double covariance = Each.sum(noise, trace -> Each.sum(samples - by, s -> trace[s] * trace[s + by])) / count;
            if (abs(covariance - (lag == 0 ? 1 : 0)) > 0.1 + 8 / sqrt(count)) {
                return Optional.of(
                        of(
                                "white noise",
                                false,
                                "The whitened noise of the receiver " + frontEnd.id()
                                        + " is not white with variance 1: its covariance at a lag of " + lag + " is "
                                        + Numbers.brief(covariance) + ".",
                                "Bounds and standard deviations are then wrong. If it wraps another receiver, return that one's structure from describeEcho; otherwise mend its whitening."));
            }
        }
        return Optional.empty();
    }

    /** The exact bound has been up to six times further off than this measure says, hence the low limit. */
    private static DesignRule smoothNoise(Setup setup, NoisyGains gains) {
        ToDoubleFunction<Target> roughness = target -> gains.roughness(frame -> setup.beat(frame, target));
        Target worst = Stream.concat(setup.region().corners().stream(), setup.region().gridCentres().stream())
                .max(Comparator.comparingDouble(roughness))
                .orElseThrow();
        double change = max(0, roughness.applyAsDouble(worst) - 1);
        return new DesignRule(
                "smooth noise",
                change <= 0.03,
                "The added noise is uneven across an echo's band by up to " + Numbers.rounded(100 * change, 2)
                        + " %, at " + Numbers.brief(worst.range()) + " m and " + Numbers.brief(worst.velocity())
                        + " m/s; the limit is 3 %.",
                "There the bounds lie above the true ones, and standard deviations may be too small: keep the beats away from steep parts of the density, or declare a narrow line as a spur.");
    }

    /** A shift holds for a whole frame. If the Doppler shift changes by ν′ per s, that leaves out a phase of ν′·(T/2)²/2 at the frame's ends. */
    private static DesignRule steadyShift(Setup setup, String parameter) {
        Waveform waveform = setup.waveform();
        Target centre = setup.region().gridCentres().get(12);
        double most = 0;
        for (int end = 0; end < 2; end++) {
            Target target = centre.with(
                    parameter, setup.parameters().interval(parameter).at(end));
            double[] velocities = Each.array(
                    waveform.frames(), p -> setup.asSeen(target, p, 0).velocity());
            for (int p = 1; p < velocities.length; p++) {
                most = max(most, abs(velocities[p] - velocities[p - 1]));
            }
        }
        double phase = setup.dopplerOf(most) / waveform.frameStart(1) * pow(waveform.frameDuration(), 2) / 8;
        return new DesignRule(
                "steady " + parameter,
                phase <= 0.1,
                "Within one frame, the " + parameter + " bends an echo's phase by up to " + Numbers.brief(phase)
                        + " rad; the limit is 0.1.",
                "The model leaves that out: shorten the frame, or narrow the " + parameter + ".");
    }

    private static DesignRule rank(double[] rates) {
        return new DesignRule(
                "rank, Eq. (37)",
                rates.length >= 2,
                "Distinct chirp rates: " + rates.length + ".",
                "Tones separate delay from Doppler only with two or more; with one, use coherent-ml or range-doppler.");
    }

    private static DesignRule largestRate(Setup setup, double[] rates) {
        double largest = max(-rates[0], rates[rates.length - 1]);
        double range = setup.region().range().high();
        double doppler = setup.dopplerOf(setup.region().velocity().largestMagnitude());
        double bandwidth = setup.receiver().bandwidth();
        double beat = 2 * largest * abs(setup.delayOf(range)) + doppler;
        double limit = ChirpDesign.largestRate(bandwidth, doppler, abs(setup.delayOf(range)));
        return new DesignRule(
                "largest rate, Eq. (39)",
                beat <= bandwidth,
                "The rate " + Numbers.brief(largest) + " rad/s^2 puts a " + Numbers.brief(range) + " m echo at up to "
                        + Numbers.hertz(beat) + "; the receiver passes " + Numbers.hertz(bandwidth) + ".",
                limit > 0
                        ? "Use at most " + Numbers.brief(limit) + ", or narrow the range."
                        : "The Doppler shift alone exceeds that: narrow the velocities.");
    }

    private static DesignRule smallestStep(Setup setup, double[] rates, int gridPoints) {
        double step = IntStream.range(1, rates.length)
                .mapToDouble(i -> rates[i] - rates[i - 1])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double range = setup.region().range().low();
        double least = ChirpDesign.smallestStep(setup.receiver().bandwidth(), gridPoints, abs(setup.delayOf(range)));
        return new DesignRule(
                "smallest step, Eq. (51)",
                step >= least,
                (rates.length < 2 ? "There is no step" : "The smallest step is " + Numbers.brief(step) + " rad/s^2")
                        + "; a grid of " + gridPoints + " needs " + Numbers.brief(least) + " at " + Numbers.brief(range)
                        + " m.",
                "Near targets give the same tone at neighbouring rates: widen the step, or refine the grid.");
    }

    private static DesignRule guard(Setup setup) {
        double delay =
                setup.delayOf(setup.region().range().high()) + setup.receiver().referenceDelay();
        return new DesignRule(
                "guard",
                setup.waveform().guard() >= delay,
                "The guard is " + Numbers.withPrefix(setup.waveform().guard(), "s") + "; the longest echo delay is "
                        + Numbers.withPrefix(delay, "s") + ".",
                "A real echo would carry the previous frame's rate into this one, which the model leaves out: lengthen the guard.");
    }

    private static DesignRule sampling(Setup setup) {
        boolean complex = setup.receiver().frontEnd().isComplex();
        double limit = (complex ? 2 : 1) * setup.waveform().nyquist();
        return new DesignRule(
                "sampling",
                setup.highestBeat() <= limit,
                "The highest beat is " + Numbers.hertz(setup.highestBeat())
                        + (complex ? "; the sample rate is " : "; the Nyquist frequency is ") + Numbers.hertz(limit)
                        + ".",
                "Far targets alias: shorten the sample interval, or narrow the range.");
    }

    private static DesignRule resolution(Setup setup) {
        Waveform waveform = setup.waveform();
        double cycles = setup.highestBeat() / waveform.frequencyResolution();
        return new DesignRule(
                "resolution",
                cycles >= 2,
                "A frame of " + Numbers.withPrefix(waveform.frameDuration(), "s") + " resolves "
                        + Numbers.hertz(waveform.frequencyResolution()) + " and holds " + Numbers.brief(cycles)
                        + " cycles of the highest beat.",
                "All tones of the search region merge into one, so the estimates will be poor: lengthen the frame.");
    }

    /** The rule's name, with its equation if the paper has one. */
    public String name() {
        return name;
    }

    /** Whether the setup meets the rule. */
    public boolean isMet() {
        return met;
    }

    /** The figures that decide it and, if it is broken, the effect and the cure. */
    public String finding() {
        return finding;
    }
}
