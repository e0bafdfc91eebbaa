package org.rydchirp.waveform.internal.echoes;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** The delays τ − τ_l in s and the Doppler shifts in rad/s of some targets. Immutable. */
public final class Echoes {
    public static final Echoes NONE = new Echoes(new double[0], new double[0]);

    private final double[] delays;
    private final double[] dopplers;

    private Echoes(double[] delays, double[] dopplers) {
        this.delays = delays;
        this.dopplers = dopplers;
    }

    static Echoes of(double[] delays, double[] dopplers) {
        return new Echoes(delays, dopplers);
    }

    public static Echoes of(Setup setup, Scene scene) {
        return of(
                scene.targets().stream()
                        .mapToDouble(target -> setup.delayOf(target.range()))
                        .toArray(),
                scene.targets().stream()
                        .mapToDouble(target -> setup.dopplerOf(target.velocity()))
                        .toArray());
    }

    /** A and B of each target's A·cos ψ + B·sin ψ, in turn. */
    public static double[] amplitudes(Scene scene) {
        return scene.targets().stream()
                .flatMapToDouble(target -> DoubleStream.of(
                        target.amplitude() * cos(target.phase()), target.amplitude() * sin(target.phase())))
                .toArray();
    }

    public int count() {
        return delays.length;
    }

    public double delay(int echo) {
        return delays[echo];
    }

    public double doppler(int echo) {
        return dopplers[echo];
    }

    /** A copy with one echo put at an index, which may be one past the end. */
    public Echoes with(int echo, double delay, double doppler) {
        int count = max(count(), echo + 1);
        Echoes copy = of(Arrays.copyOf(delays, count), Arrays.copyOf(dopplers, count));
        copy.delays[echo] = delay;
        copy.dopplers[echo] = doppler;
        return copy;
    }

    public Echoes without(int echo) {
        int[] kept = IntStream.range(0, count()).filter(k -> k != echo).toArray();
        return of(
                Arrays.stream(kept).mapToDouble(this::delay).toArray(),
                Arrays.stream(kept).mapToDouble(this::doppler).toArray());
    }

    /** A copy moved by a step of K delays and K Doppler shifts. */
    public Echoes moved(double[] step) {
        Echoes copy = of(new double[count()], new double[count()]);
        Arrays.setAll(copy.delays, k -> delays[k] + step[k]);
        Arrays.setAll(copy.dopplers, k -> dopplers[k] + step[count() + k]);
        return copy;
    }
}
