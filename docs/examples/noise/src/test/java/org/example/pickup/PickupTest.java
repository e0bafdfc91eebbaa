package org.example.pickup;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.likelihood.CoherentMlProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

class PickupTest {
    private static final int TRIALS = 300;
    private static final Setup QUIET =
            Run.of(Definition.parse("""
            receiver.electronic-noise: 3e-9
            waveform: {frames: 8, subcarriers: 2, chip: 100 ns, frame: 25.6 us}
            scene: {targets: 1, range: [100 m, 1000 m]}
            """, "the test")).sweep().point(0).setup();
    private static final Setup NOISY = QUIET.withReceiver(QUIET.receiver().withNoise(new Pickup(500e-9, 5e-3, 1.3e6)));

    @Test
    void coherentMlStaysNearItsBoundOnlyIfItIsToldOfTheNoise() {
        double bound = bound(NOISY);
        double told = error(NOISY, TRIALS);

        assertTrue(bound > 1.5 * bound(QUIET), "the noise raises the bound");
        assertTrue(told > 0.85 * bound && told < 1.15 * bound, "the error is " + told / bound + " times the bound");
        Setup knowingTheSpur = QUIET.withReceiver(QUIET.receiver().withNoise(new Pickup(0, 5e-3, 1.3e6)));

        assertTrue(error(knowingTheSpur, 20) > 2 * bound, "an estimator that is not told of the 1/f noise does worse");
        assertTrue(error(QUIET, 10) > 100 * bound, "and one that is told nothing loses the target");
    }

    private static Scene scene(int trial) {
        return Scene.random(1, QUIET.region(), 35, 0, TrialRandom.of(1, trial).stream("scene"));
    }

    /** The RMS over the trials, in m. */
    private static double bound(Setup setup) {
        Function<Scene, SceneBound> bound = Bounds.COHERENT.prepare(setup);
        double squares = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            squares += Math.pow(bound.apply(scene(trial)).rangeSd(0), 2);
        }
        return Math.sqrt(squares / TRIALS);
    }

    /** The RMS range error in m on noisy captures, of an estimator that assumes a setup. */
    private static double error(Setup assumed, int trials) {
        Simulator simulator = Simulator.of(NOISY);
        Estimator estimator = new CoherentMlProvider().create(assumed);
        double squares = 0;
        for (int trial = 0; trial < trials; trial++) {
            Capture volts = simulator.capture(scene(trial), TrialRandom.of(1, trial).stream("noise"));
            Estimate found = estimator
                    .estimate(Measurement.whiten(assumed, volts))
                    .targets()
                    .get(0);
            squares += Math.pow(found.range() - scene(trial).targets().get(0).range(), 2);
        }
        return Math.sqrt(squares / trials);
    }
}
