package org.rydchirp.cli.internal;

import org.rydchirp.experiments.BadInputException;
import picocli.CommandLine.Option;

/** The {@code --threads} flag. */
final class Threads {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads, also for the receiver's tables (default: one per core). The results do not depend on it.")
    int given = Runtime.getRuntime().availableProcessors();

    int count() {
        if (given < 1 || given > 4096) {
            throw new BadInputException("--threads is " + given + "; it must be from 1 to 4096.");
        }
        return given;
    }
}
