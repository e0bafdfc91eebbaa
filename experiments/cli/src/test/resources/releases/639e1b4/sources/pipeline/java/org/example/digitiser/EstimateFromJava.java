package org.example.digitiser;

import java.nio.file.Path;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Estimation;

/** Finds the targets in capture.npy without the command line. */
public final class EstimateFromJava {
    private EstimateFromJava() {}

    public static void main(String[] args) {
        Estimates found = Estimation.of(Catalog.installed(), System.err::println)
                .estimate(Path.of("capture.npy"))
                .estimates();
        found.targets().forEach(System.out::println);
    }
}
