package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureWriter;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.AtomicFile;
import org.rydchirp.experiments.internal.Invocation;
import org.rydchirp.experiments.internal.Product;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.Preparation;
import org.rydchirp.waveform.internal.TextDecoding;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Writes trials of one point as captures, each with its setup and true targets in a {@code .yaml} of the same stem. */
final class CaptureFiles {
    private final Job job;
    private final SweepPoint point;
    private final Simulator simulator;
    private final Document filled;

    CaptureFiles(Job job, SweepPoint point) {
        this.job = job;
        this.point = point;
        simulator = Simulator.of(Preparation.requireUsable(point.setup()));
        filled = SweepGrid.of(point.definition(), job.pipeline().vocabulary()).filled();
    }

    /** The file beside a capture whose name has another ending. */
    static Path beside(Path capture, String ending) {
        return capture.resolveSibling(Invocation.stem(capture) + ending);
    }

    static Optional<Path> setupOf(Path capture) {
        return Stream.of(".yaml", ".yml", ".YAML")
                .map(ending -> beside(capture, ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    static String extension(Path file) {
        return String.valueOf(file.getFileName())
                .substring(Invocation.stem(file).length());
    }

    /** Refuses a name that has no format, or whose setup would replace a definition that someone wrote. */
    static void check(Path capture, @Nullable Path input) throws IOException {
        if (!extension(capture).matches("(?i)\\.(npy|mat|csv)")) {
            throw new BadInputException(
                    "--out " + capture + " must end in .npy, .mat or .csv, which picks the format.");
        }
        Path setup = beside(capture, ".yaml");
        if (Files.exists(setup)
                && ((input != null && Files.isSameFile(setup, input))
                        || !TextDecoding.decode(Files.readAllBytes(setup)).contains("\n  trial: "))) {
            throw new BadInputException(
                    "The capture's setup would overwrite the definition " + setup + ". Give --out another name.");
        }
    }

    Capture write(long trial, Path file) throws IOException {
        TrialRandom random = TrialRandom.of(point.seed(), trial);
        Scene scene = job.pipeline().scenes().scene(point, random);
        Capture capture = job.pipeline().capture(simulator, point.setup(), scene, random);
        Document setup = filled.withScene(scene)
                .withProvenance("format", String.valueOf(Product.FORMAT))
                .withProvenance("rydchirp", Product.version())
                .withProvenance("trial", String.valueOf(trial + 1));
        // The setup moves into place just after the capture, so that neither is left with an older twin.
        try (AtomicFile yaml = new AtomicFile(beside(file, ".yaml"))) {
            Files.writeString(yaml.draft(), setup.toYaml());
            CaptureWriter.write(file, capture, point.setup().waveform());
            yaml.commit();
        }
        return capture;
    }

    void writeWhitened(Capture capture, Path file) throws IOException {
        Measurement measurement = Measurement.whiten(point.setup(), capture);
        writeTraces(file, "whitened", measurement::trace);
    }

    void writeGainAndRates(Path file) throws IOException {
        writeTraces(file, "gain", point.setup()::gain);
        CaptureWriter.writeArray(
                extra(file, "rates"), "rates", point.setup().waveform().rates());
    }

    private void writeTraces(Path file, String name, BiFunction<Integer, Integer, double[]> traces) throws IOException {
        Capture values = Capture.zeros(point.setup().waveform());
        for (int p = 0; p < values.frames(); p++) {
            for (int m = 0; m < values.subcarriers(); m++) {
                System.arraycopy(traces.apply(p, m), 0, values.trace(p, m), 0, values.samples());
            }
        }
        CaptureWriter.writeArray(extra(file, name), name, values);
    }

    private static Path extra(Path file, String name) {
        return beside(file, "." + name + (extension(file).equalsIgnoreCase(".mat") ? ".mat" : ".npy"));
    }
}
