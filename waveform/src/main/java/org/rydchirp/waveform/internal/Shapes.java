package org.rydchirp.waveform.internal;

import java.util.List;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** Checks that traces belong to a waveform. */
public final class Shapes {
    private Shapes() {}

    public static void require(Capture capture, Waveform waveform) {
        List<Integer> shape = List.of(capture.frames(), capture.subcarriers(), capture.samples());
        List<Integer> expected = List.of(waveform.frames(), waveform.subcarriers(), waveform.samples());
        if (!shape.equals(expected)) {
            throw new IllegalArgumentException("The capture has the shape " + shape + ", but the waveform has "
                    + expected + " frames, subcarriers and samples. Use the setup that it was made with.");
        }
    }

    public static void require(Measurement measurement, Waveform waveform) {
        if (!measurement.setup().waveform().equals(waveform)) {
            throw new IllegalArgumentException(
                    "The measurement is of another waveform than the estimator's. Whiten the capture with the setup that the estimator was prepared for.");
        }
    }
}
