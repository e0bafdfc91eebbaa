package org.example.digitiser;

import java.nio.file.Path;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;

/** Runs an experiment without the command line. */
public final class RunFromJava {
    private RunFromJava() {}

    public static void main(String[] args) {
        Definition definition =
                Definition.defaults().withSweep("scene.snr", 15, 25).with("trials", 20);
        Results results =
                Run.of(definition).withFolder(Path.of("results/from-java")).execute();
        for (Summary row : results.summaries()) {
            System.out.println(row.coordinates() + " " + row.range().nrmse().value());
        }
    }
}
