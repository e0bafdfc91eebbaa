package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.rydchirp.experiments.internal.cell.Detunings;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensitivity;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** A sensor's sensitivity while a waveform sweeps it through its detunings. Frequencies are in rad/s. */
final class SweptSensitivity {
    private static final int WARM_DETUNINGS = 128;

    /** Atoms at rest have narrower resonances, and cost less. */
    private static final int COLD_DETUNINGS = 1024;

    private SweptSensitivity() {}

    /** At one detuning and a beat of 0. */
    static Sensitivity still(Sensor sensor, double rabi, double detuning) {
        if (sensor.vapourTemperature() > 0 && rabi > 0) {
            // A table of a warm vapour would cost far more than this one point.
            return Sensitivity.atBeats(sensor, rabi, new double[] {detuning}, new double[][] {{0}});
        }
        // Without a reference no vapour responds, whatever its temperature.
        return Sensitivity.of(
                sensor, ReadoutModel.masterEquation().create(sensor.withVapourTemperature(0)), rabi, detuning);
    }

    /**
     * By the reference's Rabi frequency.
     *
     * @param beats those of the echoes in every frame; with none, each frame has those of targets all over the setup's region
     */
    static DoubleFunction<Sensitivity> of(Setup setup, Sensor sensor, double[] beats) {
        boolean cold = sensor.vapourTemperature() == 0;
        if (cold && Arrays.equals(beats, new double[] {0})) {
            Readout readout = ReadoutModel.masterEquation().create(sensor);
            double[] all = Detunings.sweptBy(setup);
            return reference -> Sensitivity.of(sensor, readout, reference, all);
        }
        double[] rates = setup.waveform().rates();
        int perRate = max(8, (cold ? COLD_DETUNINGS : WARM_DETUNINGS) / ChirpDesign.distinctRates(rates).length);
        double[] detunings = Arrays.stream(rates, 0, period(rates))
                .mapToObj(rate -> setup.withWaveform(setup.waveform().withRates(rate)))
                .flatMapToDouble(frame -> Arrays.stream(Detunings.quantiles(frame, perRate)))
                .toArray();
        double[][] own = new double[detunings.length][];
        Arrays.setAll(own, i -> beats.length > 0 ? beats : diagonalBeats(setup, i / perRate, i));
        return reference -> Sensitivity.atBeats(sensor, max(1, reference), detunings, own);
    }

    /** A burst that repeats its rates is no different from one round of them. */
    private static int period(double[] rates) {
        int period = 1;
        while (rates.length % period != 0
                || !Arrays.equals(rates, period, rates.length, rates, 0, rates.length - period)) {
            period++;
        }
        return period;
    }

    /** Of one diagonal of the region's 5 × 5 grid. Each detuning takes another, since all 25 targets would take five times as long. */
    private static double[] diagonalBeats(Setup setup, int frame, int diagonal) {
        List<Target> grid = setup.region().gridCentres();
        return Each.array(5, k -> setup.beat(frame, grid.get(5 * k + (k + diagonal) % 5)));
    }
}
