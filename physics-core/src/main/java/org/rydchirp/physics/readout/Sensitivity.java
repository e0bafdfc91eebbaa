package org.rydchirp.physics.readout;

import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import org.rydchirp.physics.internal.values.Require;

/**
 * The echo field that equals the noise in one hertz, σ/(|Υ|·μ34/ħ), in V/m/√Hz; 1e-7 of that is 1 nV/cm/√Hz. Its parts
 * add in squares. It is infinite where the sensor does not respond. Immutable.
 */
public final class Sensitivity {
    private final double shot;
    private final double blackbody;
    private final double electronic;

    private Sensitivity(double shot, double blackbody, double electronic) {
        this.shot = shot;
        this.blackbody = blackbody;
        this.electronic = electronic;
    }

    /**
     * The sensitivity at a reference Rabi frequency and one detuning, in rad/s. With several detunings it is that of a
     * sweep through them, each weighted as a matched filter would.
     */
    public static Sensitivity of(Sensor sensor, Readout readout, double rabi, double... detunings) {
        Require.atLeast("The number of detunings", detunings.length, 1);
        Require.nonNegative("The RF Rabi frequency", rabi, "rad/s");
        double information = 0;
        double shot = 0;
        double blackbody = 0;
        double electronic = 0;
        for (double detuning : detunings) {
            double bias = readout.bias(rabi, Require.finite("The RF detuning", detuning, "rad/s"));
            double slope = readout.slope(rabi, detuning);
            double noise = sensor.noiseDensity(bias, slope);
            double response = pow(sensor.rabiPerField() * slope, 2);
            if (response > 0) {
                double weight = response / noise;
                information += weight;
                shot += weight * sensor.shotNoise(bias) / noise;
                blackbody += weight * response * sensor.blackbodyField() / noise;
                electronic += weight * pow(sensor.electronicNoise(), 2) / noise;
            }
        }
        if (information == 0) {
            return new Sensitivity(
                    Double.POSITIVE_INFINITY,
                    sqrt(sensor.blackbodyField()),
                    sensor.electronicNoise() > 0 ? Double.POSITIVE_INFINITY : 0);
        }
        double scale = sqrt(detunings.length) / information;
        return new Sensitivity(scale * sqrt(shot), scale * sqrt(blackbody), scale * sqrt(electronic));
    }

    /**
     * The reference Rabi frequency in rad/s, to 0.1 %, that gives the best sensitivity over a sweep through some detunings.
     * It is sought from 1/64 to 16 times the probe's.
     */
    public static double bestRabi(Sensor sensor, Readout readout, double... detunings) {
        double unit = sensor.ladder().probeRabi();
        double best = -1;
        // Three scans of the logarithm, each about the best point of the last.
        for (double reach = 5; reach > 0.01; reach /= 16) {
            double centre = best;
            double least = Double.POSITIVE_INFINITY;
            for (int i = -16; i <= 16; i++) {
                double octave = max(-6, min(4, centre + reach * i / 16));
                double total =
                        of(sensor, readout, unit * pow(2, octave), detunings).total();
                if (total < least) {
                    least = total;
                    best = octave;
                }
            }
        }
        return unit * pow(2, best);
    }

    /** From the probe's shot noise, Eq. (23). */
    public double shot() {
        return shot;
    }

    /** From blackbody radiation and vacuum fluctuations, Eq. (24). */
    public double blackbody() {
        return blackbody;
    }

    /** From the electronics. */
    public double electronic() {
        return electronic;
    }

    /** From all three. */
    public double total() {
        return hypot(shot, hypot(blackbody, electronic));
    }
}
