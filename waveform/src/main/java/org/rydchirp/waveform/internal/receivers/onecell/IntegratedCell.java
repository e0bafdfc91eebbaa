package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.function.DoubleSupplier;
import org.rydchirp.physics.atom.SampledField;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.physics.atom.VapourEvolution;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Synthesiser;
import org.rydchirp.waveform.sensing.Target;

/** The voltages of {@code one-cell-nonlinear}: the master equation under the reference, the echoes and the blackbody's field. */
final class IntegratedCell implements Synthesiser {
    private final Setup setup;
    private final SignalModel model;
    private final Vapour vapour;
    private final BurstGrid grid;
    private final double[] steps;

    /** The model says which field gives a target its SNR, and whitens. */
    IntegratedCell(Setup setup, SignalModel model, Vapour vapour) {
        this.setup = setup;
        this.model = model;
        this.vapour = vapour;
        grid = new BurstGrid(setup, vapour, 1);
        steps = grid.steps();
    }

    @Override
    public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
        Sensor sensor = setup.receiver().sensor();
        double[][] field = grid.reference();
        for (Target target : scene.targets()) {
            double rabi = sensor.rabiPerField() * pow(10, (target.snr() - setup.snrOf(1, target)) / 20);
            for (int p = 0; p < into.frames(); p++) {
                Target seen = setup.asSeen(target, p, 0);
                grid.add(field, p, rabi, setup.delayOf(seen.range()), setup.dopplerOf(seen.velocity()), seen.phase());
            }
        }
        SampledField sampled = SampledField.of(steps, field[0], field[1]);
        double blackbody = sensor.rabiPerField() * sqrt(sensor.blackbodyField());
        for (int node = 0; node < steps.length; node++) {
            double deviation = blackbody / sqrt(sampled.weight(node));
            field[0][node] += deviation * gaussian.getAsDouble();
            field[1][node] += deviation * gaussian.getAsDouble();
        }
        VapourEvolution atoms = vapour.follow(sampled);
        for (int p = 0; p < into.frames(); p++) {
            double[] trace = into.trace(p, 0);
            for (int s = 0; s < trace.length; s++) {
                double volts = sensor.voltage(atoms.advanceTo(grid.node(p, s)).absorption());
                double variance =
                        sensor.noiseDensity(volts, 0) / setup.waveform().sampleInterval();
                trace[s] = volts + sqrt(variance) * gaussian.getAsDouble();
            }
        }
    }

    @Override
    public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
        voltages(scene, gaussian, into);
        model.whiten(into, null, into);
    }
}
