package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;

import org.jspecify.annotations.Nullable;

/** A {@code flat} receiver with complex samples, several antennas, or both. Each channel by itself is a flat trace. */
final class RadarSignal extends SignalModel {
    private final FlatSignal flat;
    private final int parts;

    RadarSignal(Setup setup, FrontEnd frontEnd) {
        super(setup);
        flat = new FlatSignal(setup);
        parts = frontEnd.isComplex() ? 2 : 1;
    }

    /** The imaginary part of exp(j(ψ − θ)) is cos(ψ − θ − π/2). */
    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        flat.echo(
                frame,
                channel / parts % setup().waveform().subcarriers(),
                delay,
                doppler,
                phase + channel % parts * PI / 2,
                into);
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        flat.whiten(volts, background, into);
    }

    @Override
    public boolean hasATonePerChannel() {
        return true;
    }

    @Override
    public void gain(int frame, int subcarrier, double[] into) {
        flat.gain(frame, 0, into);
    }

    @Override
    public boolean isCalibrated() {
        return false;
    }
}
