package org.rydchirp.estimation.internal.check;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * A receiver makes echoes of its own from strong ones. Unequal I and Q channels mirror an echo, and an overdriven
 * amplifier adds and subtracts the phases of two or three. A weak estimate just where that puts one is suspect.
 */
final class FalseEchoes {
    /** A false echo is at least so many dB weaker than the strongest of those that make it, and 3 dB weaker than the other. */
    private static final double WEAKER = 8;

    /** How near, in cells, an estimate must lie to the false echo's place. */
    private static final double NEAR_CELLS = 0.1;

    /** Among more echoes than this, some mixture would lie near any place. */
    private static final int MOST_SOURCES = 4;

    /** The multiples of two echoes' phases that the second and third order of a distortion give. */
    private static final int[][] MIXTURES = {{2, 0}, {3, 0}, {1, 1}, {1, -1}, {2, 1}, {2, -1}};

    private FalseEchoes() {}

    static Estimates checked(Setup setup, Estimates answer) {
        List<Estimate> sources = answer.targets().stream()
                .filter(target -> target.snr().isPresent())
                .sorted(Comparator.comparingDouble(target -> -snr(target)))
                .limit(MOST_SOURCES)
                .toList();
        Estimates result = answer;
        for (Estimate weak : answer.targets()) {
            Optional<String> origin = weak.snr().isPresent() ? origin(setup, weak, sources) : Optional.empty();
            if (origin.isPresent()) {
                result = result.withWarning(
                        "The estimate at " + metres(weak) + " may be a false echo: it lies just where " + origin.get());
            }
        }
        return result;
    }

    private static Optional<String> origin(Setup setup, Estimate weak, List<Estimate> sources) {
        for (Estimate one : sources) {
            if (setup.receiver().frontEnd().isComplex()
                    && snr(one) > snr(weak) + WEAKER
                    && lies(setup, weak, -1, one, 0, one)) {
                return Optional.of("unequal I and Q channels mirror that at " + metres(one)
                        + ". Check their gains and their phase.");
            }
            for (Estimate other : sources) {
                boolean strong =
                        max(snr(one), snr(other)) > snr(weak) + WEAKER && min(snr(one), snr(other)) > snr(weak) + 3;
                if (strong
                        && Arrays.stream(MIXTURES)
                                .filter(by -> one.equals(other) == (by[1] == 0))
                                .anyMatch(by -> lies(setup, weak, by[0], one, by[1], other)
                                        || lies(setup, weak, -by[0], one, -by[1], other))) {
                    return Optional.of("an overdriven receiver puts a product of "
                            + (one.equals(other) ? "that at " : "those at " + metres(other) + " and ") + metres(one)
                            + ". If it fades faster than the others when you lower the gain, it is one.");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether an estimate has the tones of a·one + b·other in every frame, and its phase step between repeats. */
    private static boolean lies(Setup setup, Estimate weak, int a, Estimate one, int b, Estimate other) {
        Waveform waveform = setup.waveform();
        double delay = setup.delayOf(weak.range()) - a * setup.delayOf(one.range()) - b * setup.delayOf(other.range());
        double doppler = setup.dopplerOf(weak.velocity() - a * one.velocity() - b * other.velocity());
        return IntStream.range(0, waveform.frames())
                        .allMatch(p -> abs(Math.IEEEremainder(setup.beat(p, delay, doppler), 2 * waveform.nyquist()))
                                < NEAR_CELLS * waveform.frequencyResolution())
                && FrameMeans.byRate(waveform.rates()).stream()
                        .allMatch(frames -> frames.length < 2
                                || abs(Math.IEEEremainder(doppler * waveform.frameStart(frames[1] - frames[0]), 2 * PI))
                                        < NEAR_CELLS * 2 * PI / frames.length);
    }

    private static double snr(Estimate target) {
        return target.snr().orElseThrow();
    }

    private static String metres(Estimate target) {
        return Numbers.brief(target.range()) + " m";
    }
}
