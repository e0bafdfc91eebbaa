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

    /** Of {@link QuietSamples#excess}: well above what the scatter of the fewest samples gives. */
    private static final double DISTURBED = 3;

    private NoiseCheck() {}

    static Optional<String> warning(
            Setup setup, Capture capture, Measurement measurement, @Nullable Capture background) {
        if (!setup.signalModel().isCalibrated()
                || !setup.receiver().frontEnd().hasAtom()
                || setup.layout().traces() * setup.waveform().samples() < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        OptionalDouble step = quantum(capture);
        double rounding = step.orElse(0) * sqrt(setup.waveform().sampleInterval() / 12);
        if (rounding > 1.2 * setup.receiver().sensor().electronicNoise() && leastNoise(setup) < step.orElse(0) / 4) {
            return Optional.of("it is quantised in steps of " + Numbers.withPrefix(step.orElse(0), "V")
                    + ", more than the model's noise near resonance, so those samples are trusted too much. Try "
                    + advice(SLOW_ROUNDING * rounding) + ".");
        }
        double level = measurement.noiseLevel();
        // A background of one shot brings its own noise.
        if ((level > 1 / FAR || step.isPresent()) && level < FAR * (background != null ? sqrt(2) : 1)) {
            return disturbance(setup, capture, measurement, background);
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
                        + advice(fitted(
                                setup,
                                capture,
                                background,
                                whitened -> whitened.noiseLevel() > (background != null ? sqrt(2) : 1) * 1.03))
                        + ". Otherwise check"
                        + " the setup and the units, give a --background, or --set receiver.model=flat for a radar without an atom.");
    }

    /** A spur or a drift leaves the noise floor as it is, and shows only where the model expects next to no noise. */
    private static Optional<String> disturbance(
            Setup setup, Capture capture, Measurement measurement, @Nullable Capture background) {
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
                                + advice(fitted(setup, capture, background, whitened -> quiet.excess(whitened) > 1))
                                + ".")
                : Optional.empty();
    }

    private static String advice(double density) {
        return "--set receiver.electronic-noise=" + Numbers.rounded(density, 2) + " (V/sqrt(Hz))";
    }

    /** The model's least standard deviation of a sample, in V: whitening one volt gives its reciprocal. */
    private static double leastNoise(Setup setup) {
        Capture volt = Capture.zeros(setup.layout());
        int subcarriers = volt.subcarriers();
        IntStream.range(0, setup.layout().traces())
                .forEach(i -> Arrays.fill(volt.trace(i / subcarriers, i % subcarriers), 1));
        Measurement whitened = Measurement.whiten(setup, volt, Capture.zeros(setup.layout()));
        return 1
                / IntStream.range(0, setup.layout().traces())
                        .mapToDouble(i -> Arrays.stream(whitened.trace(i / subcarriers, i % subcarriers))
                                .max()
                                .orElseThrow())
                        .max()
                        .orElseThrow();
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
    private static double fitted(
            Setup setup, Capture capture, @Nullable Capture background, Predicate<Measurement> tooLoud) {
        double low = -16;
        double high = 2;
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            Setup noisier = setup.withReceiver(
                    setup.receiver().withSensor(setup.receiver().sensor().withElectronicNoise(pow(10, middle))));
            if (tooLoud.test(
                    background == null
                            ? Measurement.whiten(noisier, capture)
                            : Measurement.whiten(noisier, capture, background))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return pow(10, high);
    }
}
