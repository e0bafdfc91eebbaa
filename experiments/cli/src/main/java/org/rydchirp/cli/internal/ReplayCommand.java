package org.rydchirp.cli.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.Provenance;
import org.rydchirp.experiments.internal.store.RunFolder;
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
        Document stored = RunFolder.definitionOf(folder);
        Job job = Job.of(stored, catalog);
        if (!job.experiment().parts().isEmpty()) {
            throw new BadInputException(folder + " only holds other runs. Give one of its folders: "
                    + job.experiment().parts().stream().map(Experiment::name).collect(joining(", ")) + ".");
        }
        if (point < 1 || point > job.sweep().size()) {
            throw new BadInputException("--point is " + point + "; the run has points 1 to "
                    + job.sweep().size() + ".");
        }
        SweepPoint chosen = job.sweep().point(point - 1);
        if (trial < 1 || trial > chosen.trials()) {
            throw new BadInputException("--trial is " + trial + "; the run has trials 1 to " + chosen.trials() + ".");
        }
        CaptureFiles.check(out, null);
        Provenance.doubt(stored, job).ifPresent(Console::warn);
        var unused = new CaptureFiles(job, chosen).write(trial - 1, out);
        Console.note("Wrote " + out + " and " + CaptureFiles.beside(out, ".yaml") + ".");
        return 0;
    }
}
