package org.rydchirp.experiments.tasks;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Tells whether a capture looks like its setup, and which electronic noise would make it. */
final class NoiseCheck {
    private static final double FAR = 1.3;

    /** Rounding a slowly changing voltage puts its error at low beats, so step/√12 alone would let ghosts through. */
    private static final double SLOW_ROUNDING = 2;

    /** The floor of fewer samples scatters by more than that. */
    private static final int FEWEST_SAMPLES = 400;

    /** An {@link QuietSamples#excess} above this is not chance, even in a capture of the fewest samples. */
    private static final double DISTURBED = 3;

    private final Setup setup;
    private final Capture capture;
    private final @Nullable Capture background;

    NoiseCheck(Setup setup, Capture capture, @Nullable Capture background) {
        this.setup = setup;
        this.capture = capture;
        this.background = background;
    }

    /** The capture, less its background if it has one, whitened for a setup. */
    Measurement whitened(Setup assumed) {
        return background == null
                ? Measurement.whiten(assumed, capture)
                : Measurement.whiten(assumed, capture, background);
    }

    /** What is wrong with the capture, given what {@link #whitened} makes of it for its own setup. */
    Optional<String> warning(Measurement measurement) {
        if (!setup.signalModel().isCalibrated()
                || !setup.receiver().frontEnd().hasAtom()
                || setup.layout().traces() * setup.waveform().samples() < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        OptionalDouble step = quantum(capture);
        double rounding = step.orElse(0) * sqrt(setup.waveform().sampleInterval() / 12);
        if (rounding > 1.2 * setup.receiver().sensor().electronicNoise()
                && new QuietSamples(setup).leastNoise() < step.orElse(0) / 4) {
            return Optional.of("it is quantised in steps of " + Numbers.withPrefix(step.orElse(0), "V")
                    + ", more than the model's noise near resonance, so those samples are trusted too much. Try "
                    + advice(SLOW_ROUNDING * rounding) + ".");
        }
        double level = measurement.noiseLevel();
        // A background of one shot brings its own noise.
        double expected = background == null ? 1 : sqrt(2);
        if ((level > 1 / FAR || step.isPresent()) && level < FAR * expected) {
            return disturbance(measurement);
        }
        String finding =
                "it does not look like its setup: the whitened noise is " + Numbers.rounded(level, 3) + ", not 1. ";
        if (level < 1) {
            return Optional.of(
                    finding
                            + "Check the units, and whether the capture was averaged or receiver.electronic-noise is too high.");
        }
        return Optional.of(
                finding + "If the electronics add noise, try "
                        + advice(fitted(whitened -> whitened.noiseLevel() > expected * 1.03))
                        + ". Otherwise check"
                        + " the setup and the units, give a --background, or --set receiver.model=flat for a radar without an atom.");
    }

    /** A spur or a drift leaves the noise floor as it is, and shows only where the model expects next to no noise. */
    private Optional<String> disturbance(Measurement measurement) {
        if (!setup.signalModel().isGainTimesTone() || !QuietSamples.hasSpikes(measurement)) {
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
        double[] sorted = IntStream.range(0, capture.frames() * capture.subcarriers())
                .boxed()
                .flatMapToDouble(
                        i -> Arrays.stream(capture.trace(i / capture.subcarriers(), i % capture.subcarriers())))
                .limit(1 << 14)
                .sorted()
                .toArray();
        double[] gaps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        double step = gaps.length < 10 || gaps.length > 0.9 * sorted.length ? Double.NaN : gaps[gaps.length / 10];
        return Arrays.stream(gaps)
                                .filter(gap -> gap > step / 2 && abs(gap / step - rint(gap / step)) < 0.1)
                                .count()
                        > 0.9 * gaps.length
                ? OptionalDouble.of(step)
                : OptionalDouble.empty();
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
