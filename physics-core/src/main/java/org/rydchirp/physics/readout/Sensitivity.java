package org.rydchirp.physics.readout;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Require;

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
        Sum sum = new Sum(sensor);
        for (double detuning : detunings) {
            double bias = readout.bias(rabi, Require.finite("The RF detuning", detuning, "rad/s"));
            double response = abs(sensor.rabiPerField() * readout.slope(rabi, detuning));
            sum.add(response, OperatingPoint.of(sensor, bias, response));
        }
        return sum.mean();
    }

    /**
     * The same by the master equation, for echoes that the atom has to follow; see {@link Transfer}. All pairs of a
     * detuning and one of its beats count alike.
     *
     * @param beats for each detuning, the beats in rad/s that echoes have at it
     */
    public static Sensitivity atBeats(Sensor sensor, double rabi, double[] detunings, double[][] beats) {
        Require.atLeast("The number of detunings", detunings.length, 1);
        Require.check(
                beats.length == detunings.length,
                "The number of lists of beats",
                beats.length,
                "",
                "that of the detunings");
        Sum sum = new Sum(sensor);
        for (int i = 0; i < detunings.length; i++) {
            Transfer transfer = Transfer.of(sensor, rabi, detunings[i]);
            for (double beat : beats[i]) {
                sum.add(transfer.response(beat).norm(), transfer.operatingPoint(beat));
            }
        }
        return sum.mean();
    }

    /** Adds up the information |H|²/σ² of some moments, and each source's share of their noise. */
    private static final class Sum {
        private final Sensor sensor;
        private int count;
        private double information;
        private double shot;
        private double blackbody;
        private double electronic;

        Sum(Sensor sensor) {
            this.sensor = sensor;
        }

        /** With |H| in m for the echo. */
        void add(double response, OperatingPoint point) {
            count++;
            if (response * response > 0) {
                double noise = SensorNoise.total(point);
                double weight = response * response / noise;
                information += weight;
                shot += weight * SensorNoise.SHOT.density(0, point) / noise;
                blackbody += weight * SensorNoise.BLACKBODY.density(0, point) / noise;
                electronic += weight * SensorNoise.ELECTRONIC.density(0, point) / noise;
            }
        }

        Sensitivity mean() {
            if (information == 0) {
                return new Sensitivity(
                        Double.POSITIVE_INFINITY,
                        sqrt(sensor.blackbodyField()),
                        sensor.electronicNoise() > 0 ? Double.POSITIVE_INFINITY : 0);
            }
            double scale = sqrt(count) / information;
            return new Sensitivity(scale * sqrt(shot), scale * sqrt(blackbody), scale * sqrt(electronic));
        }
    }

    /**
     * The reference Rabi frequency in rad/s, to 0.1 %, that gives the best sensitivity over a sweep through some detunings.
     * It is sought from 1/64 to 16 times the probe's.
     */
    public static double bestRabi(Sensor sensor, Readout readout, double... detunings) {
        return bestRabi(sensor, rabi -> of(sensor, readout, rabi, detunings));
    }

    /** The same for any sensitivity as a function of the reference, such as {@link #atBeats}. */
    public static double bestRabi(Sensor sensor, DoubleFunction<Sensitivity> byRabi) {
        double unit = sensor.ladder().probeRabi();
        double best = -1;
        double least = Double.POSITIVE_INFINITY;
        // A scan of the logarithm, and then ever shorter steps to either side of the best point.
        for (int halvings = 0; halvings <= 8; halvings++) {
            double centre = best;
            for (int i : halvings == 0 ? IntStream.rangeClosed(-16, 16).toArray() : new int[] {-1, 1}) {
                double octave = max(-6, min(4, centre + Math.scalb(5.0 / 16, -halvings) * i));
                double total = byRabi.apply(unit * pow(2, octave)).total();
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
