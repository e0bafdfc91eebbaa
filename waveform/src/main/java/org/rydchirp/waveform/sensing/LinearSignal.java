package org.rydchirp.waveform.sensing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.internal.noise.Sampling;
import org.rydchirp.waveform.internal.noise.StaticGain;

/** See {@link FrontEnds#LINEAR}. */
class LinearSignal extends ToneSignal {
    final Readout readout;
    final StaticGain atom;

    LinearSignal(Setup setup) {
        super(setup);
        Waveform waveform = setup.waveform();
        readout = setup.receiver().readoutModel().create(setup.receiver().sensor());
        atom = new StaticGain(
                new Sampling(waveform.frames(), waveform.subcarriers(), waveform.samples(), waveform.sampleInterval()),
                this::cellAlong);
    }

    private List<CellPoint> cellAlong(int trace) {
        Waveform waveform = setup().waveform();
        Sensor sensor = setup().receiver().sensor();
        double rabi = setup().receiver().referenceRabi();
        List<CellPoint> points = new ArrayList<>(waveform.samples());
        for (int s = 0; s < waveform.samples(); s++) {
            double detuning = setup().detuning(
                            trace / waveform.subcarriers(),
                            trace % waveform.subcarriers(),
                            s * waveform.sampleInterval());
            double bias = readout.bias(rabi, detuning);
            double slope = readout.slope(rabi, detuning);
            points.add(new CellPoint(bias, sensor.rabiPerField() * slope, 0, sensor.noiseDensity(bias, slope)));
        }
        return points;
    }

    @Override
    final double[] gainOf(int frame, int subcarrier) {
        return atom.gain(frame * setup().waveform().subcarriers() + subcarrier);
    }

    @Override
    public final OptionalDouble amplitudePerField() {
        return OptionalDouble.of(atom.amplitudePerField());
    }

    @Override
    public final void whiten(Capture volts, @Nullable Capture background, Capture into) {
        atom.whiten(volts.traces(), background == null ? null : background.traces(), into.traces());
    }

    @Override
    public final void toVolts(Capture traces) {
        atom.toVolts(traces.traces());
    }
}
