package org.rydchirp.physics.readout;

import static java.lang.Math.exp;

import org.rydchirp.physics.atom.ClosedForm;
import org.rydchirp.physics.internal.support.Require;

/** Eqs. (8) and (9). */
final class ClosedFormReadout implements Readout {
    private final ClosedForm atom;
    private final double inputVoltage;
    private final double opticalDepth;

    ClosedFormReadout(Sensor sensor) {
        Require.check(
                sensor.vapourTemperature() == 0,
                "The vapour temperature",
                sensor.vapourTemperature(),
                "K",
                "0 for the closed form; use the master equation");
        atom = ClosedForm.of(sensor.ladder());
        inputVoltage = sensor.inputVoltage();
        opticalDepth = sensor.opticalDepthScale();
    }

    @Override
    public double bias(double rabi, double detuning) {
        return inputVoltage * exp(-opticalDepth * atom.absorption(rabi, detuning));
    }

    @Override
    public double slope(double rabi, double detuning) {
        return -opticalDepth * bias(rabi, detuning) * atom.absorptionSlope(rabi, detuning);
    }
}
