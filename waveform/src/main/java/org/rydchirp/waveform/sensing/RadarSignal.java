package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;

import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.echo.EchoStructure;

/** A {@code flat} receiver with complex samples, several antennas, or both. Each channel by itself is a flat trace. */
final class RadarSignal extends SignalModel {
    private final FlatSignal flat;
    private final ChannelLayout channels;

    RadarSignal(Setup setup, FrontEnd frontEnd) {
        super(setup);
        flat = new FlatSignal(setup);
        channels = ChannelLayout.of(frontEnd.channels(setup.waveform()), frontEnd.antennas(), frontEnd.isComplex());
    }

    /** The imaginary part of exp(j(ψ − θ)) is cos(ψ − θ − π/2). */
    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        flat.echo(frame, channels.subcarrier(channel), delay, doppler, phase + channels.part(channel) * PI / 2, into);
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        flat.whiten(volts, background, into);
    }

    @Override
    protected EchoStructure describeEcho() {
        return new EchoStructure.General(flat.structure().envelope());
    }

    @Override
    public boolean isCalibrated() {
        return false;
    }
}
