package org.rydchirp.physics.readout;

import static java.lang.Math.hypot;
import static java.lang.Math.sqrt;

import org.hipparchus.complex.Complex;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.MasterEquation;

/**
 * How a sensor turns a weak echo into volts while the reference's detuning Δ stands still: the bias Π, the complex
 * response H and the noise, each at any beat. An echo of E V/m whose phase lags the reference's by ψ, rising at the beat
 * ω, adds E·Re(H(ω)·exp(jψ)) to the voltage. H(−ω) is in general not the conjugate of H(ω). Immutable.
 */
public final class Transfer {
    private final Sensor sensor;
    private final BeatResponse atoms;

    private Transfer(Sensor sensor, BeatResponse atoms) {
        this.sensor = sensor;
        this.atoms = atoms;
    }

    /** By the master equation, at rest or warm, for a reference Rabi frequency and a detuning in rad/s. */
    public static Transfer of(Sensor sensor, double rabi, double detuning) {
        return new Transfer(
                sensor, MasterEquation.of(sensor.ladder()).beatResponse(rabi, detuning, sensor.vapourTemperature()));
    }

    /** Π in V, Eq. (7). */
    public double bias() {
        return sensor.voltage(atoms.absorption());
    }

    /** H in volts per V/m, that is in m, at a beat in rad/s. At 0 it is (μ34/ħ)·Υ. */
    public Complex response(double beat) {
        return atoms.swing(beat).multiply(-sensor.opticalDepthScale() * bias() * sensor.rabiPerField());
    }

    /** σ² in V²/Hz at a beat in rad/s. The blackbody's field reaches it through H at both signs of the beat. */
    public double noiseDensity(double beat) {
        return SensorNoise.total(operatingPoint(beat));
    }

    OperatingPoint operatingPoint(double beat) {
        return OperatingPoint.of(
                sensor, bias(), hypot(response(beat).norm(), response(-beat).norm()) / sqrt(2));
    }

    /** The echo field that equals the noise in one hertz, σ/|H|, in V/m/√Hz, at a beat in rad/s. */
    public double sensitivity(double beat) {
        double response = response(beat).norm();
        return response == 0 ? Double.POSITIVE_INFINITY : sqrt(noiseDensity(beat)) / response;
    }
}
