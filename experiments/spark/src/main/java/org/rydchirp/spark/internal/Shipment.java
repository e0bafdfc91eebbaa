package org.rydchirp.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.RunRequest;
import org.rydchirp.experiments.internal.trial.TrialRunner;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.physics.internal.values.RecentValues;

/** All that an executor needs, so that no disk has to be shared: the user's keys, the plugins' jars, and the files that options name. */
record Shipment(String id, String yaml, List<byte[]> jars, Map<String, DataFile> files) implements Serializable {
    /** A file keeps its own name, since a plugin may go by its extension. */
    record DataFile(String name, byte[] content) implements Serializable {}

    /** An executor prepares a job once, and all its tasks share that. */
    private static final RecentValues<String, RunRequest> REQUESTS = new RecentValues<>(1);

    private static final RecentValues<String, TrialRunner> TRIALS = new RecentValues<>(1);

    static Shipment of(Document keys, Catalog catalog) throws IOException {
        List<byte[]> jars = new ArrayList<>();
        for (Path jar : catalog.classPath()) {
            if (Files.isDirectory(jar)) {
                throw new BadInputException("The plugin " + jar
                        + " is a folder of classes, which cannot be sent to executors. Give its jar.");
            }
            jars.add(Files.readAllBytes(jar));
        }
        return new Shipment(UUID.randomUUID().toString(), keys.toYaml(), jars, Map.of());
    }

    /** A copy with the files that a job's trials depend on, which are known once it is planned. */
    Shipment with(DataFiles used) {
        Map<String, DataFile> contents = new TreeMap<>();
        used.used().forEach((name, file) -> {
            try {
                contents.put(name, new DataFile(String.valueOf(file.getFileName()), Files.readAllBytes(file)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        used.requireUnchanged();
        return new Shipment(id, yaml, jars, contents);
    }

    TrialRunner trials(String experiment) {
        return TRIALS.get(
                id + experiment,
                () -> withParts(WiredExperiment.of(REQUESTS.get(id, this::unpack)))
                        .filter(job -> job.experiment().name().equals(experiment))
                        .findFirst()
                        .map(job -> new TrialRunner(job.sweep(), job.pipeline()))
                        .orElseThrow());
    }

    private static Stream<WiredExperiment> withParts(WiredExperiment job) {
        return Stream.concat(Stream.of(job), job.parts().stream().flatMap(Shipment::withParts));
    }

    private RunRequest unpack() {
        try {
            // Spark clears this folder when the application ends.
            Path folder = Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "rydchirp-" + id));
            for (int i = 0; i < jars.size(); i++) {
                Files.write(folder.resolve(String.format(Locale.ROOT, "%04d.jar", i)), jars.get(i));
            }
            Map<String, Path> copies = new HashMap<>();
            for (Map.Entry<String, DataFile> file : files.entrySet()) {
                Path own = Files.createDirectories(folder.resolve("file-" + copies.size()));
                copies.put(
                        file.getKey(),
                        Files.write(
                                own.resolve(file.getValue().name()),
                                file.getValue().content()));
            }
            return RunRequest.of(Document.parse(yaml, "the driver's definition"))
                    .withCatalog(jars.isEmpty() ? Catalog.installed() : Catalog.including(List.of(folder)))
                    .withFiles(new DataFiles(copies));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
