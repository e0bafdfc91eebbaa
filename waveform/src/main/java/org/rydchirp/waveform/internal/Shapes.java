package org.rydchirp.waveform.internal;

import java.util.List;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** Checks that traces have the shape that a waveform gives them. */
public final class Shapes {
    private Shapes() {}

    public static void require(Capture capture, Waveform waveform) {
        require("capture", List.of(capture.frames(), capture.subcarriers(), capture.samples()), waveform);
    }

    public static void require(Measurement measurement, Waveform waveform) {
        require(
                "measurement",
                List.of(measurement.frames(), measurement.subcarriers(), measurement.samples()),
                waveform);
    }

    private static void require(String what, List<Integer> shape, Waveform waveform) {
        List<Integer> expected = List.of(waveform.frames(), waveform.subcarriers(), waveform.samples());
        if (!shape.equals(expected)) {
            throw new IllegalArgumentException("The " + what + " has the shape " + shape + ", but the waveform has "
                    + expected + " frames, subcarriers and samples. Use the setup that it was made with.");
        }
    }
}
