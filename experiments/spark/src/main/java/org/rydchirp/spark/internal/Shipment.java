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
import org.rydchirp.experiments.internal.Plugins;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.Trials;

/** All that an executor needs, so that no disk has to be shared: the user's keys, the plugins' jars, and the files that options name. */
record Shipment(String id, String yaml, List<byte[]> jars, Map<String, DataFile> files) implements Serializable {
    /** A file keeps its own name, since a plugin may go by its extension. */
    record DataFile(String name, byte[] content) implements Serializable {}

    /** An executor prepares a job once, and all its tasks share that. */
    private static final Recent<String, Job.Request> REQUESTS = new Recent<>(1);

    private static final Recent<String, Trials> TRIALS = new Recent<>(1);

    static Shipment of(Document keys, List<Path> plugins) throws IOException {
        List<byte[]> jars = new ArrayList<>();
        for (Path jar : plugins.stream()
                .flatMap(plugin -> Plugins.classPath(plugin).stream())
                .distinct()
                .toList()) {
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

    Trials trials(String experiment) {
        return TRIALS.get(
                id + experiment,
                () -> new Trials(withParts(Job.of(REQUESTS.get(id, this::unpack)))
                        .filter(job -> job.experiment().name().equals(experiment))
                        .findFirst()
                        .orElseThrow()));
    }

    private static Stream<Job> withParts(Job job) {
        return Stream.concat(Stream.of(job), job.parts().stream().flatMap(Shipment::withParts));
    }

    private Job.Request unpack() {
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
            return Job.Request.of(Document.parse(yaml, "the driver's definition"))
                    .withCatalog(jars.isEmpty() ? Catalog.installed() : Catalog.including(List.of(folder)))
                    .withFiles(new DataFiles(copies));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
