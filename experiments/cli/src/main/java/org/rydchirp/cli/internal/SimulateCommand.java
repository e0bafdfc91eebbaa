package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.waveform.sensing.Capture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Write a capture and, beside it, a .yaml with its setup, seed and true targets.",
        footer = "  rydchirp simulate --out capture.npy --set scene.snr=30dB")
final class SimulateCommand implements Action {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A definition (default: every key at its default).")
    @Nullable
    Path file;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "CAPTURE",
            required = true,
            description = "A name ending in .npy, .mat or .csv.")
    Path out = Path.of("");

    @CommandLine.Option(
            names = "--count",
            paramLabel = "N",
            description = "Write N numbered captures: the first N trials of a run.")
    @Nullable
    Integer count;

    @CommandLine.Option(
            names = "--whitened",
            description = "Also write the whitened traces, the gain and the chirp rates.")
    boolean whitened;

    @Mixin
    Settings settings = new Settings();

    @Override
    public int run(Catalog catalog) throws IOException {
        if (count != null && (count < 1 || count > 1_000_000)) {
            throw new BadInputException("--count is " + count + "; it must be from 1 to 1000000.");
        }
        Document definition = settings.over(file);
        Job job = Job.of(definition, catalog);
        SweepPoint point = Settings.onlyPoint(job);
        point.warnings().forEach(Console::warn);
        String number = "-%0" + max(4, String.valueOf(count).length()) + "d";
        List<Path> captures = count == null
                ? List.of(out)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(i -> CaptureFiles.beside(
                                out, String.format(Locale.ROOT, number, i) + CaptureFiles.extension(out)))
                        .toList();
        for (Path capture : captures) {
            CaptureFiles.check(capture, file);
        }
        // A capture's own setup makes that very capture again.
        long first = count == null
                ? definition
                                .provenance("trial")
                                .filter(trial -> trial.matches("[1-9]\\d{0,15}"))
                                .map(Long::parseLong)
                                .orElse(1L)
                        - 1
                : 0;
        CaptureFiles files = new CaptureFiles(job, point);
        for (int i = 0; i < captures.size(); i++) {
            Heartbeat.done(i, captures.size(), "captures");
            Capture capture = files.write(first + i, captures.get(i));
            if (whitened) {
                files.writeWhitened(capture, captures.get(i));
            }
        }
        if (whitened) {
            files.writeGainAndRates(out);
        }
        Console.note("Wrote " + captures.get(0)
                + (captures.size() > 1
                        ? " to " + captures.get(captures.size() - 1) + ", each with its .yaml."
                        : " and " + CaptureFiles.beside(captures.get(0), ".yaml") + "."));
        return 0;
    }
}
