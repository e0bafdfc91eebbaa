package org.rydchirp.waveform.afdm;

import static java.lang.Math.PI;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.physics.readout.Sensor;

/** The delay-Doppler channel of Eqs. (19) and (20): Σ h·s(t − τ)·exp(jνt) over its paths. Immutable. */
public final class Channel {
    private record Ray(Complex gain, double delay, double doppler) {}

    private final List<Ray> rays;

    private Channel(List<Ray> rays) {
        this.rays = rays;
    }

    /** A channel without paths. */
    public static Channel empty() {
        return new Channel(List.of());
    }

    /** A copy with one more path, of a gain h, a delay τ in s and a Doppler shift ν in rad/s. */
    public Channel withPath(Complex gain, double delay, double doppler) {
        Ray ray = new Ray(
                gain,
                Require.nonNegative("The delay", delay, "s"),
                Require.finite("The Doppler shift", doppler, "rad/s"));
        return new Channel(Stream.concat(rays.stream(), Stream.of(ray)).toList());
    }

    /** What arrives at a time in s, of a signal such as {@link AfdmSignal#at}. */
    public Complex receive(DoubleFunction<Complex> signal, double time) {
        return rays.stream()
                .map(ray -> ray.gain()
                        .multiply(signal.apply(time - ray.delay()))
                        .multiply(Daft.turn(ray.doppler() * time / (2 * PI))))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** The Rabi frequency in rad/s that this drives in a sensor, if the gains give the field in V/m. */
    public double rabi(Sensor sensor, DoubleFunction<Complex> signal, double time) {
        return sensor.rabiPerField() * receive(signal, time).norm();
    }
}
