package org.rydchirp.waveform.afdm;

import static java.lang.Math.PI;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Require;

/**
 * The continuous signal of Eqs. (17)–(18) and (30)–(31): one frame of N·Δt for each post-chirp c1. Immutable.
 *
 * <p>Time restarts with each frame, and each subcarrier's frequency wraps into [0, 1/Δt). At t = n·Δt the signal is √N
 * times the sample of {@link Daft#inverse}. Before the first frame and after the last, those frames' chirps go on.
 */
public final class AfdmSignal {
    private final Complex[] symbols;
    private final double chip;
    private final double c2;
    private final double[] c1;

    private AfdmSignal(Complex[] symbols, double chip, double c2, double[] c1) {
        this.symbols = symbols;
        this.chip = chip;
        this.c2 = c2;
        this.c1 = c1;
    }

    /**
     * A signal that carries the same N symbols in every frame.
     *
     * @param chip Δt in s
     * @param c2 the pre-chirp, in cycles
     * @param c1 each frame's post-chirp, in cycles: one for single-chirp AFDM, two for dual-chirp, more for multi-chirp
     */
    public static AfdmSignal of(Complex[] symbols, double chip, double c2, double... c1) {
        Require.atLeast("The number of symbols", symbols.length, 1);
        Require.atLeast("The number of post-chirps", c1.length, 1);
        return new AfdmSignal(
                symbols.clone(),
                Require.positive("The chip", chip, "s"),
                Require.finite("c2", c2, ""),
                Arrays.stream(c1).map(value -> Require.finite("c1", value, "")).toArray());
    }

    /** The post-chirp c1, in cycles, of a chirp rate in rad/s² at a chip in s. */
    public static double postChirp(double rate, double chip) {
        return rate * chip * chip / (2 * PI);
    }

    /** The duration of all frames, in s. */
    public double duration() {
        return c1.length * symbols.length * chip;
    }

    /** The signal at a time in s. */
    public Complex at(double time) {
        return IntStream.range(0, symbols.length)
                .mapToObj(m -> subcarrier(m, time))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** One subcarrier, with its symbol, at a time in s. */
    public Complex subcarrier(int m, double time) {
        int frame = frame(time);
        double n = time / chip - frame * symbols.length;
        double wraps = floor(unwrapped(m, frame, n));
        return symbols[m].multiply(Daft.turn(c2 * m * m + c1[frame] * n * n + m * n / symbols.length - wraps * n));
    }

    /** One subcarrier's instantaneous frequency in rad/s, from 0 up to 2π/Δt, at a time in s. */
    public double frequency(int m, double time) {
        int frame = frame(time);
        double cycles = unwrapped(m, frame, time / chip - frame * symbols.length);
        return 2 * PI * (cycles - floor(cycles)) / chip;
    }

    /** In cycles per chip. */
    private double unwrapped(int m, int frame, double n) {
        return 2 * c1[frame] * n + (double) m / symbols.length;
    }

    /** The margin keeps a frame's first sample in that frame when its time is rounded down. */
    private int frame(double time) {
        return (int) max(0, min(c1.length - 1, floor(time / (symbols.length * chip) + 1e-12)));
    }
}
