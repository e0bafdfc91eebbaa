package org.example.acceleration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

class AccelerationTest {
    /** A phase 4π·r/λ that is known to σ² in each of P evenly spaced frames gives a parabola's curvature in closed form. */
    @Test
    void itsBoundIsThatOfAParabolaThroughThePhases() {
        Waveform waveform = Waveform.defaults().repeated(4).withSubcarriers(1);
        Setup setup = Setup.of(Receiver.defaults().withFrontEnd(FrontEnds.FLAT), waveform)
                .withParameter(new Acceleration(), new Interval(-100, 100));
        Scene scene = Scene.of(Target.of(400, 100).with("acceleration", 30).withSnr(20));

        double frames = waveform.frames();
        double phaseVariance = 2 / 100.0;
        double ofSquare = Math.sqrt(phaseVariance * 180 / (frames * (frames * frames - 1) * (frames * frames - 4)));
        double expected = 2 * ofSquare / Math.pow(waveform.frameStart(1), 2) / setup.dopplerOf(1);
        assertEquals(
                expected,
                Bounds.COHERENT.evaluate(setup, scene).sd("acceleration", 0).orElseThrow(),
                0.02 * expected);
    }
}
