package org.rydchirp.experiments.tasks;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Tells whether a capture looks like its setup, and which electronic noise would make it. */
final class NoiseCheck {
    /** A whitened noise that is further from 1 than this factor does not fit the setup. */
    private static final double FAR = 1.3;

    /** Rounding a slowly changing voltage puts its error at low beats, so a noise of step/√12 alone would still let false targets through. */
    private static final double SLOW_ROUNDING = 2;

    /** The noise floor of fewer samples scatters by more than {@link #FAR}. */
    private static final int FEWEST_SAMPLES = 400;

    /** An {@link QuietSamples#excess} above this is not chance, even in a capture of the fewest samples. */
    private static final double DISTURBED = 3;

    private final Setup setup;
    private final Capture capture;
    private final Optional<Backgrounds.Background> background;
    private final Supplier<OptionalDouble> step;

    NoiseCheck(Setup setup, Capture capture, Optional<Backgrounds.Background> background) {
        step = new Lazy<>(() -> quantum(capture));
        this.setup = setup;
        this.capture = capture;
        this.background = background;
    }

    /** The capture, less its background if it has one, whitened for a setup. */
    Measurement whitened(Setup assumed) {
        return background
                .map(known -> Measurement.whiten(
                        known.holdsClutter() ? assumed.withClutterRemoved(false) : assumed, capture, known.volts()))
                .orElseGet(() -> Measurement.whiten(assumed, capture));
    }

    private boolean applies() {
        return setup.noise().isKnown()
                && setup.receiver().frontEnd().hasAtom()
                && setup.layout().traces() * setup.waveform().samples() >= FEWEST_SAMPLES;
    }

    /** A warning if the digitiser's steps are coarser than the noise that the model expects. */
    Optional<String> rounding() {
        double size = applies() ? step.get().orElse(0) : 0;
        double rounding = size * sqrt(setup.waveform().sampleInterval() / 12);
        return rounding > 1.2 * setup.receiver().sensor().electronicNoise()
                        && new QuietSamples(setup).leastNoise() < size / 4
                ? Optional.of("it is quantised in steps of " + Numbers.withPrefix(size, "V")
                        + ", more than the model's noise near resonance, so those samples are trusted too much. Try "
                        + advice(SLOW_ROUNDING * rounding) + ".")
                : Optional.empty();
    }

    /** What else is wrong with the capture's noise, given what {@link #whitened} makes of it for its own setup. */
    Optional<String> warning(Measurement measurement) {
        if (!applies()) {
            return Optional.empty();
        }
        double level = measurement.noiseLevel();
        // A background brings its own noise.
        double expected = sqrt(1 + background.map(Backgrounds.Background::noise).orElse(0.0));
        if ((level > min(1, expected) / FAR || step.get().isPresent()) && level < FAR * expected) {
            return disturbance(measurement);
        }
        String finding =
                "it does not look like its setup: the whitened noise is " + Numbers.rounded(level, 3) + ", not 1. ";
        if (level < 1) {
            return Optional.of(
                    finding
                            + "Check the units, and whether the capture was averaged or receiver.electronic-noise is too high.");
        }
        String advice = advice(fitted(whitened -> whitened.noiseLevel() > expected * 1.03));
        return Optional.of(
                finding + "If the electronics add noise, try " + advice
                        + ". Otherwise check the setup and the units, give a --background, or --set receiver.model=flat for a radar without an atom.");
    }

    /** A spur or a drift leaves the noise floor as it is, and shows only where the model expects next to no noise. */
    private Optional<String> disturbance(Measurement measurement) {
        if (!(setup.signalModel().structure() instanceof EchoStructure.RealGain)
                || !QuietSamples.hasSpikes(measurement)) {
            return Optional.empty();
        }
        QuietSamples quiet = new QuietSamples(setup);
        double excess = quiet.excess(measurement);
        return excess > DISTURBED
                ? Optional.of(
                        "the estimates cannot be trusted: the samples near resonance, where the model expects the least noise, have "
                                + Numbers.rounded(excess, 2)
                                + " times the power that they should. A small spur or drift does this. Try "
                                + advice(fitted(whitened -> quiet.excess(whitened) > 1))
                                + ".")
                : Optional.empty();
    }

    private static String advice(double density) {
        return "--set receiver.electronic-noise=" + Numbers.rounded(density, 2) + " (V/sqrt(Hz))";
    }

    /** The digitiser's step, if many values repeat and nearly all neighbouring values lie whole numbers of one step apart. */
    private static OptionalDouble quantum(Capture capture) {
        double[] sorted = Traces.samples(capture).limit(1 << 14).sorted().toArray();
        double[] gaps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        double step = gaps.length < 10 || gaps.length > 0.9 * sorted.length ? Double.NaN : gaps[gaps.length / 10];
        DoublePredicate isWhole = gap -> gap > step / 2 && abs(gap / step - rint(gap / step)) < 0.1;
        long whole = Arrays.stream(gaps).filter(isWhole).count();
        return whole > 0.9 * gaps.length ? OptionalDouble.of(step) : OptionalDouble.empty();
    }

    /** The least electronic noise with which the whitened capture is no longer too loud. */
    private double fitted(Predicate<Measurement> tooLoud) {
        double low = -16;
        double high = 2;
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            Setup noisier = setup.withReceiver(
                    setup.receiver().withSensor(setup.receiver().sensor().withElectronicNoise(pow(10, middle))));
            if (tooLoud.test(whitened(noisier))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return pow(10, high);
    }
}
