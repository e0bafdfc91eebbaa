package org.example.amplified;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.contract.FrontEndContract;
import org.rydchirp.estimation.likelihood.CoherentMlProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

class AmplifiedCellTest {
    private static final Setup BARE =
            Run.of(Definition.parse("""
            receiver: {model: transfer-function, transit: 50 kHz, dephasing: 100 kHz}
            waveform: {frames: 8, subcarriers: 2, frame: 51.2 us}
            scene.targets: 2
            """, "the test")).sweep().point(0).setup();
    private static final Setup WRAPPED = BARE.withReceiver(BARE.receiver().withFrontEnd(new AmplifiedCell()));

    @Test
    void itKeepsTheContract() {
        FrontEndContract.of(WRAPPED).verify();
    }

    @Test
    void itHasTheBoundsAndTheEstimatesOfTheCellInside() {
        Scene scene = Scene.of(Target.of(240, 80), Target.of(710, 210).withPhase(2));
        for (Bounds bound : Bounds.values()) {
            assertEquals(
                    bound.evaluate(BARE, scene).rangeSd(1),
                    bound.evaluate(WRAPPED, scene).rangeSd(1),
                    1e-12);
        }
        Estimate expected = farthest(BARE, scene);
        assertEquals(710, expected.range(), 5 * expected.rangeSd().orElseThrow());
        assertEquals(expected.range(), farthest(WRAPPED, scene).range(), 1e-7);
        assertEquals(expected.velocity(), farthest(WRAPPED, scene).velocity(), 1e-7);
    }

    private static Estimate farthest(Setup setup, Scene scene) {
        Capture volts = Simulator.of(setup).capture(scene, TrialRandom.of(1, 0).stream("noise"));
        return new CoherentMlProvider()
                .create(setup)
                .estimate(Measurement.whiten(setup, volts))
                .targets()
                .get(1);
    }
}
