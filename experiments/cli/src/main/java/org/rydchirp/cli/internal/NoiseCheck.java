package org.rydchirp.cli.internal;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Setup;

/** Tells whether a capture looks like its setup, and which electronic noise would make it. */
final class NoiseCheck {
    private static final double FAR = 1.3;

    /** The floor of fewer samples scatters by more than that. */
    private static final int FEWEST_SAMPLES = 400;

    private NoiseCheck() {}

    static Optional<String> warning(Setup setup, Capture capture, Measurement measurement, boolean background) {
        if (setup.receiver().model() == ReceiverModel.FLAT
                || setup.waveform().traces() * setup.waveform().samples() < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        double level = measurement.noiseLevel();
        // A background of one shot brings its own noise.
        if (level > 1 / FAR && level < FAR * (background ? sqrt(2) : 1)) {
            return Optional.empty();
        }
        String finding =
                "it does not look like its setup: the whitened noise is " + Numbers.rounded(level, 3) + ", not 1. ";
        if (level < 1) {
            return Optional.of(
                    finding
                            + "Check the units, and whether the capture was averaged or receiver.electronic-noise is too high.");
        }
        OptionalDouble step = quantum(capture);
        double density = step.isPresent()
                ? step.getAsDouble() * sqrt(setup.waveform().sampleInterval() / 12)
                : fitted(setup, capture);
        String cure = (step.isPresent()
                        ? "It is quantised in steps of " + Numbers.withPrefix(step.getAsDouble(), "V") + ": try"
                        : "If the electronics add noise, try")
                + " --set receiver.electronic-noise=" + Numbers.rounded(density, 2) + " (V/sqrt(Hz)). Otherwise check";
        boolean useful = density > 1.2 * setup.receiver().sensor().electronicNoise();
        return Optional.of(
                finding + (useful ? cure : "Check")
                        + " the setup and the units, give a --background, or --set receiver.model=flat for a radar without an atom.");
    }

    /** The digitiser's step, if nearly all neighbouring values lie whole numbers of one step apart. */
    private static OptionalDouble quantum(Capture capture) {
        double[] sorted = IntStream.range(0, capture.frames() * capture.subcarriers())
                .boxed()
                .flatMapToDouble(
                        i -> Arrays.stream(capture.trace(i / capture.subcarriers(), i % capture.subcarriers())))
                .limit(1 << 20)
                .sorted()
                .toArray();
        double[] gaps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        double step = gaps.length < 10 ? Double.NaN : gaps[gaps.length / 10];
        return Arrays.stream(gaps)
                                .filter(gap -> gap > step / 2 && abs(gap / step - rint(gap / step)) < 0.1)
                                .count()
                        > 0.9 * gaps.length
                ? OptionalDouble.of(step)
                : OptionalDouble.empty();
    }

    /** The least electronic noise with which the whitened noise is near 1. */
    private static double fitted(Setup setup, Capture capture) {
        double low = -16;
        double high = 2;
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            Setup noisier = Setup.of(
                    setup.receiver().withSensor(setup.receiver().sensor().withElectronicNoise(pow(10, middle))),
                    setup.waveform());
            if (Measurement.whiten(noisier, capture).noiseLevel() > 1.03) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return pow(10, high);
    }
}
