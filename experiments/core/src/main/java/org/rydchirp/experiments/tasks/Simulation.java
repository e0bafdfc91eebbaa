package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureWriter;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.OwnFiles;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Product;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.internal.wiring.Provenance;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Makes trials as captures, and writes each with its setup and true targets in a {@code .yaml} of the same stem. Each thread needs its own. */
public final class Simulation {
    private final Study study;
    private final SweepPoint point;
    private final Simulator simulator;
    private final Values values;

    private static final class Values extends Fields<Values> {
        long ownTrial;
        boolean whitened;

        @Nullable
        Path spared;

        Progress progress = Study.SILENT;
    }

    private Simulation(Study study, Values values) {
        this.study = study;
        this.values = values;
        point = study.point;
        simulator = Simulator.of(Preparation.requireUsable(point.setup()));
    }

    /** That of a definition without a sweep. The {@code .yaml} of a capture makes that very capture again. */
    public static Simulation of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        Study study = Study.of(definition, catalog, warnings);
        return new Simulation(study, new Values().copy(copy -> copy.ownTrial = trialOf(definition)));
    }

    /** The trial, counted from 0, that a capture's setup records; else the first. */
    static long trialOf(Definition definition) {
        String trial = definition.provenance("trial").orElse("");
        return trial.matches("[1-9]\\d{0,15}") ? Long.parseLong(trial) - 1 : 0;
    }

    /** That of one trial of a stored run, with the point and the trial counted from 1 as in {@code trials.csv}. It warns if code has changed since. */
    public static Simulation replay(Path folder, int point, long trial, Catalog catalog, Consumer<String> warnings) {
        Document stored = RunFolder.definitionOf(folder);
        var unused = stored.experimentAmong(catalog.experiments());
        WiredExperiment run = WiredExperiment.stored(stored, RunFolder.nameOf(folder), catalog);
        run.requireRadar("replay");
        if (!run.experiment().parts().isEmpty()) {
            throw new BadInputException(folder + " only holds other runs. Give one of its folders: "
                    + run.experiment().parts().stream().map(Experiment::name).collect(joining(", ")) + ".");
        }
        if (point < 1 || point > run.sweep().size()) {
            throw new BadInputException("--point is " + point + "; the run has points 1 to "
                    + run.sweep().size() + ".");
        }
        Study study = new Study(run, point - 1, warnings);
        if (trial < 1 || trial > study.point.trials()) {
            throw new BadInputException(
                    "--trial is " + trial + "; the run has trials 1 to " + study.point.trials() + ".");
        }
        Provenance.doubt(stored, run, folder).ifPresent(warnings);
        return new Simulation(study, new Values().copy(copy -> copy.ownTrial = trial - 1));
    }

    /** A copy that also writes the whitened traces, the gain and the chirp rates. */
    public Simulation withWhitened() {
        return new Simulation(study, values.copy(copy -> copy.whitened = true));
    }

    /** A copy that never replaces this file, such as the one that its definition came from. */
    public Simulation sparing(Path file) {
        return new Simulation(study, values.copy(copy -> copy.spared = file));
    }

    /** A copy that reports how many captures it has written. */
    public Simulation withProgress(Progress progress) {
        return new Simulation(study, values.copy(copy -> copy.progress = progress));
    }

    /** The voltages of a trial, counted from 0, with any impairments. */
    public Capture capture(long trial) {
        return study.pipeline()
                .capture(simulator, point.setup(), study.scene(trial), TrialRandom.of(point.seed(), trial));
    }

    /** Writes its own trial as {@code .npy}, {@code .mat} or {@code .csv}, and returns the file of its setup. */
    public Path write(Path file) throws IOException {
        write(List.of(file), values.ownTrial, file);
        return CaptureNames.beside(file, ".yaml");
    }

    /** Writes the first trials of a run, each with its number before the file's extension, and returns the captures' files. */
    public List<Path> write(Path file, int count) throws IOException {
        if (count < 1 || count > 1_000_000) {
            throw new BadInputException("--count is " + count + "; it must be from 1 to 1000000.");
        }
        String number = "-%0" + max(4, String.valueOf(count).length()) + "d";
        String extension = CaptureNames.extension(file);
        List<Path> files =
                Each.list(count, i -> CaptureNames.beside(file, String.format(Locale.ROOT, number, i + 1) + extension));
        write(files, 0, file);
        return files;
    }

    private void write(List<Path> files, long firstTrial, Path common) throws IOException {
        for (Path file : files) {
            check(file);
        }
        for (String name : values.whitened ? List.of("gain", "rates") : List.<String>of()) {
            OwnFiles.require(extra(common, name), "part of a capture", start -> hasSetup(common));
        }
        Document filled = SweepGrid.of(point.definition(), point.vocabulary())
                .filled()
                .withProvenance("format", String.valueOf(Product.FIRST_FORMAT))
                .withProvenance("rydchirp", Product.version());
        for (int i = 0; i < files.size(); i++) {
            long trial = firstTrial + i;
            Capture capture = capture(trial);
            // The setup moves into place just after the capture, so that neither is left with an older twin.
            try (AtomicFile yaml = new AtomicFile(CaptureNames.beside(files.get(i), ".yaml"))) {
                Document own = filled.withScene(study.scene(trial)).withProvenance("trial", String.valueOf(trial + 1));
                Files.writeString(yaml.draft(), own.toYaml());
                CaptureWriter.write(files.get(i), capture, point.setup());
                yaml.commit();
            }
            if (values.whitened) {
                writeTraces(files.get(i), "whitened", Measurement.whiten(point.setup(), capture)::trace);
            }
            values.progress.update("captures", i + 1L, i + 1L, files.size());
        }
        if (values.whitened) {
            if (point.setup().signalModel().structure().envelope().isPresent()) {
                writeTraces(common, "gain", point.setup()::gain);
            }
            CaptureWriter.writeArray(
                    extra(common, "rates"), "rates", point.setup().waveform().rates());
        }
    }

    /** Refuses a name that has no format, or that would replace a recording, or a definition that someone wrote. */
    private void check(Path capture) throws IOException {
        if (!CaptureNames.extension(capture).matches("(?i)\\.(npy|mat|csv)")) {
            throw new BadInputException(
                    "--out " + capture + " must end in .npy, .mat or .csv, which picks the format.");
        }
        Path setup = CaptureNames.beside(capture, ".yaml");
        if (Files.exists(setup)
                && ((values.spared != null && Files.isSameFile(setup, values.spared))
                        || !TextDecoding.decode(Files.readAllBytes(setup)).contains("\n  trial: "))) {
            throw new BadInputException(
                    "The capture's setup would overwrite the definition " + setup + ". Give --out another name.");
        }
        // A capture has no room for a mark, so the setup beside it tells it from a recording.
        OwnFiles.require(capture, "a simulated capture, with its .yaml beside it,", start -> Files.exists(setup));
        if (values.whitened) {
            OwnFiles.require(extra(capture, "whitened"), "part of a capture", start -> Files.exists(setup));
        }
    }

    /** Whether a name has served for one capture, or for numbered ones. */
    private static boolean hasSetup(Path name) {
        return Stream.of("", "-0001", "-00001", "-000001", "-0000001")
                .anyMatch(number -> Files.exists(CaptureNames.beside(name, number + ".yaml")));
    }

    private void writeTraces(Path file, String name, Traces.Source traces) throws IOException {
        CaptureWriter.writeArray(extra(file, name), name, Traces.filled(point.setup(), traces));
    }

    private static Path extra(Path file, String name) {
        return CaptureNames.beside(
                file, "." + name + (CaptureNames.extension(file).equalsIgnoreCase(".mat") ? ".mat" : ".npy"));
    }
}
