package org.rydchirp.experiments.tasks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;

/** Goes through all the traces of a capture, by frame and then by subcarrier. */
final class Traces {
    private Traces() {}

    interface Source {
        void write(int frame, int subcarrier, double[] into);
    }

    /** A new capture, each of whose traces a source fills. */
    static Capture filled(Setup setup, Source source) {
        Capture capture = Capture.zeros(setup.layout());
        for (int p = 0; p < capture.frames(); p++) {
            for (int m = 0; m < capture.subcarriers(); m++) {
                source.write(p, m, capture.trace(p, m));
            }
        }
        return capture;
    }

    /** The capture's own arrays. */
    static List<double[]> of(Capture capture) {
        int width = capture.subcarriers();
        return Each.list(capture.frames() * width, i -> capture.trace(i / width, i % width));
    }

    static DoubleStream samples(Capture capture) {
        return of(capture).stream().flatMapToDouble(Arrays::stream);
    }
}
