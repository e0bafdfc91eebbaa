package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Write one trial of a run as a capture with its setup.",
        footer = "  rydchirp replay results/snr --point 32 --trial 17 --out outlier.npy")
final class ReplayCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    Path folder = Path.of("");

    @CommandLine.Option(
            names = "--point",
            paramLabel = "N",
            description = "The point, from 1, as in trials.csv (default: 1).")
    int point = 1;

    @CommandLine.Option(
            names = "--trial",
            paramLabel = "N",
            required = true,
            description = "The trial, from 1, as in trials.csv.")
    long trial;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "CAPTURE",
            required = true,
            description = "A name ending in .npy, .mat or .csv.")
    Path out = Path.of("");

    @Override
    public int run(Catalog catalog) throws IOException {
        Console.note("Wrote " + out + " and "
                + Simulation.replay(folder, point, trial, catalog, Console::warn)
                        .write(out) + ".");
        return 0;
    }
}
