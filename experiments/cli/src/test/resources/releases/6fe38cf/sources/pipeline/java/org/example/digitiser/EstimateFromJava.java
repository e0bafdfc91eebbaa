package org.example.digitiser;

import java.nio.file.Path;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.estimation.likelihood.JointMlProvider;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Finds the targets in capture.npy without the command line. */
public final class EstimateFromJava {
    private EstimateFromJava() {}

    public static void main(String[] args) {
        Definition definition = Definition.read(Path.of("capture.yaml"));
        Setup setup = Run.of(definition).sweep().point(0).setup();
        Capture capture = CaptureReader.of(System.err::println).read(Path.of("capture.npy"), setup.waveform());
        Estimates found = new JointMlProvider().create(setup).estimate(Measurement.whiten(setup, capture));
        found.targets().forEach(System.out::println);
    }
}
