package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.PI;
import static java.lang.Math.abs;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The signs that a capture departs from the model, so that its likelihood is no guide. */
public final class Misfit {

    /** Echoes cancel if their energies add up to this multiple of what they explain together. */
    private static final double CANCELLING = 3;

    /** An echo may be another's misfit if it lies within so many cells of it, and has at most this share of its power. */
    private static final double NEAR_CELLS = 4;

    private static final double WEAK = 0.1;

    /** The lower quartile of an echo's power over the upper. Noise alone gives 0.21. */
    private static final double UNEVEN = 0.1;

    private Misfit() {}

    /** Whether a fit has large echoes that cancel. Each trace of a radar without an atom has a gain of energy 1. */
    public static boolean cancels(Fit fit) {
        return fit.count() > 1
                && IntStream.range(0, fit.count())
                                        .mapToDouble(k -> energy(fit, k, index -> true))
                                        .sum()
                                / 2
                        > CANCELLING * fit.explained();
    }

    /**
     * Whether most of some echo's energy lies close beside another, where a bent sweep or a changing speed would put it, and it is
     * either much weaker than that one or, unlike a target, much weaker in some traces than in the rest.
     */
    public static boolean hasShoulder(Setup setup, Fit fit, boolean coherent) {
        Waveform waveform = setup.waveform();
        int channels = fit.count() == 0 ? 1 : fit.amplitudes().length / waveform.frames();
        Echoes echoes = fit.echoes();
        // Where frames repeat, an echo at the same beat but another Doppler shift is a target of its own.
        double slowCell = slowCell(setup, coherent);
        double[][] powers = IntStream.range(0, fit.count())
                .mapToObj(k -> IntStream.range(0, fit.amplitudes().length)
                        .mapToDouble(index -> fit.power(index, k))
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
        IntPredicate uneven =
                k -> powers[k][powers[k].length / 4] < UNEVEN * powers[k][powers[k].length - 1 - powers[k].length / 4];
        return IntStream.range(0, fit.count())
                .anyMatch(weak -> energy(
                                fit,
                                weak,
                                index -> IntStream.range(0, fit.count())
                                        .anyMatch(strong -> strong != weak
                                                && (fit.power(index, weak) < WEAK * fit.power(index, strong)
                                                        || uneven.test(weak))
                                                && abs(echoes.doppler(weak) - echoes.doppler(strong))
                                                        < NEAR_CELLS * slowCell
                                                && abs(abs(setup.beat(
                                                                        index / channels,
                                                                        echoes.delay(weak),
                                                                        echoes.doppler(weak)))
                                                                - abs(setup.beat(
                                                                        index / channels,
                                                                        echoes.delay(strong),
                                                                        echoes.doppler(strong))))
                                                        < NEAR_CELLS * waveform.frequencyResolution()))
                        > 0.7 * energy(fit, weak, index -> true));
    }

    /** The Doppler shift in rad/s that the phase from one repeat to the next resolves; infinite if that is not used. */
    public static double slowCell(Setup setup, boolean coherent) {
        Waveform waveform = setup.waveform();
        return coherent && ChirpDesign.distinctRates(waveform.rates()).length < waveform.frames()
                ? 2 * PI / waveform.frameStart(waveform.frames())
                : Double.POSITIVE_INFINITY;
    }

    private static double energy(Fit fit, int echo, IntPredicate traces) {
        return IntStream.range(0, fit.amplitudes().length)
                .filter(traces)
                .mapToDouble(index -> fit.power(index, echo))
                .sum();
    }
}
