package org.rydchirp.physics.atom;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.rydchirp.physics.atom.internal.evolution.FieldFunctions;
import org.rydchirp.physics.internal.support.Require;

/**
 * The RF field over time: a complex Rabi frequency Ω, of which H34/ħ is half, and a detuning Δ, both in rad/s. A field
 * knows its edges and its time scale, so the solver cannot step over any of it. Immutable.
 */
public final class RfField {
    final FieldFunctions functions;

    private RfField(
            DoubleUnaryOperator re,
            DoubleUnaryOperator im,
            DoubleUnaryOperator detuning,
            double timeScale,
            double... edges) {
        functions = new FieldFunctions(re, im, detuning, timeScale, edges);
    }

    /** A constant field. */
    public static RfField constant(double rabi, double detuning) {
        return chirp(rabi, detuning, 0);
    }

    /** A field whose detuning is {@code detuning + 2·rate·t}, as in Eq. (22), for a chirp rate in rad/s². */
    public static RfField chirp(double rabi, double detuning, double rate) {
        check(rabi, detuning);
        double timeScale = 1 / sqrt(abs(Require.finite("The chirp rate", rate, "rad/s^2")));
        return new RfField(t -> rabi, t -> 0, t -> detuning + 2 * rate * t, timeScale);
    }

    /** A reference with an echo beside it: Ω = rabi + echo·exp(j·offset·t), all in rad/s. */
    public static RfField beat(double rabi, double detuning, double echo, double offset) {
        check(rabi, detuning);
        Require.nonNegative("The echo's Rabi frequency", echo, "rad/s");
        double timeScale = 1 / abs(Require.finite("The echo's offset", offset, "rad/s"));
        return new RfField(t -> rabi + echo * cos(offset * t), t -> echo * sin(offset * t), t -> detuning, timeScale);
    }

    /** A rectangular pulse, with its start and its duration in s. */
    public static RfField pulse(double rabi, double detuning, double start, double duration) {
        check(rabi, detuning);
        double end = Require.finite("The pulse's start", start, "s")
                + Require.positive("The pulse's duration", duration, "s");
        return new RfField(
                t -> t >= start && t < end ? rabi : 0, t -> 0, t -> detuning, Double.POSITIVE_INFINITY, start, end);
    }

    /**
     * Any field, from functions of the time in s.
     *
     * @param timeScale the duration in s of its shortest smooth feature
     * @param edges the times in s at which it jumps
     */
    public static RfField of(
            DoubleUnaryOperator rabiRe,
            DoubleUnaryOperator rabiIm,
            DoubleUnaryOperator detuning,
            double timeScale,
            double... edges) {
        Require.positive("The time scale", timeScale, "s");
        Arrays.stream(edges).forEach(edge -> Require.finite("An edge", edge, "s"));
        double[] sorted = Arrays.stream(edges).sorted().toArray();
        return new RfField(rabiRe, rabiIm, detuning, timeScale, sorted);
    }

    private static void check(double rabi, double detuning) {
        Require.nonNegative("The RF Rabi frequency", rabi, "rad/s");
        Require.finite("The RF detuning", detuning, "rad/s");
    }
}
