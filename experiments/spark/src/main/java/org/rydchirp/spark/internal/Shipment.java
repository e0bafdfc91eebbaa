package org.rydchirp.spark.internal;

import static java.util.Objects.requireNonNull;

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
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.keys.DataFiles;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.script.ScriptBundle;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.service.RunRequest;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.TrialKind;
import org.rydchirp.experiments.internal.trial.TrialRunner;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.tasks.Invocation;
import org.rydchirp.physics.internal.support.RecentValues;

/** All that an executor needs, so that no disk has to be shared: the user's keys, the plugins' jars and scripts, and the files that options name. */
record Shipment(
        String id,
        String yaml,
        List<byte[]> jars,
        Map<String, ScriptBundle> scripts,
        ScriptFlags flags,
        Map<String, DataFile> files)
        implements Serializable {
    /** As the user gave them, so that an executor's own environment counts where they are empty. */
    record ScriptFlags(String python, String octave, String timeLimit) implements Serializable {}

    /** A file keeps its own name, since a plugin may go by its extension. */
    record DataFile(String name, byte[] content) implements Serializable {}

    /** An executor prepares a job once, and all its tasks share that. */
    private static final RecentValues<String, RunRequest> REQUESTS = new RecentValues<>(1);

    private static final RecentValues<String, TrialRunner> TRIALS = new RecentValues<>(1, TrialRunner::close);

    /** Closes the estimators of executors that share this process. Any others end with their own. */
    static void release() {
        TRIALS.clear();
    }

    /** Read before Spark starts, so that a plugin which cannot be sent is refused at once. */
    static List<byte[]> jarsOf(Catalog catalog) throws IOException {
        List<byte[]> jars = new ArrayList<>();
        for (Path jar : catalog.classPath()) {
            if (Files.isDirectory(jar)) {
                throw new BadInputException("The plugin " + jar
                        + " is a folder of classes, which cannot be sent to executors. Give its jar.");
            }
            jars.add(Files.readAllBytes(jar));
        }
        return jars;
    }

    /** The scripts of a catalog, by their ids. */
    static Map<String, ScriptProvider> scriptsOf(Catalog catalog) {
        Map<String, ScriptProvider> scripts = new TreeMap<>();
        for (EstimatorProvider estimator : catalog.estimators()) {
            if (estimator instanceof ScriptProvider script) {
                scripts.put(script.id(), script);
            }
        }
        return scripts;
    }

    /** With the scripts and the files that a job's trials depend on, which are known once it is planned. */
    static Shipment of(Document keys, WiredExperiment job, List<byte[]> jars, ScriptFlags flags) {
        withParts(job).filter(part -> part.parts().isEmpty()).forEach(Shipment::rehearse);
        Map<String, ScriptBundle> bundles = new TreeMap<>();
        Map<String, DataFile> contents = new TreeMap<>();
        DataFiles files = job.sweep().vocabulary().files();
        try {
            for (ScriptProvider script : scriptsOf(job.catalog()).values()) {
                bundles.put(script.id(), ScriptBundle.of(script));
            }
            for (Map.Entry<String, Path> used : files.used().entrySet()) {
                Path file = used.getValue();
                contents.put(used.getKey(), new DataFile(String.valueOf(file.getFileName()), Files.readAllBytes(file)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        files.requireUnchanged();
        return new Shipment(UUID.randomUUID().toString(), keys.toYaml(), jars, bundles, flags, contents);
    }

    /** Gives a job's scripts its first trial here, which shows the data that they read during a trial. */
    private static void rehearse(WiredExperiment job) {
        int[] wanted = TrialKind.of(job.sweep()).rows(job.sweep().point(0), job.catalog()).stream()
                .mapToInt(row -> row.plugins().stream().anyMatch(ScriptProvider.class::isInstance) ? 1 : 0)
                .toArray();
        Block first = new Block(0, 0, wanted);
        if (!first.isEmpty()) {
            try (TrialRunner trials = new TrialRunner(job.sweep(), job.pipeline())) {
                var unused = trials.run(first);
            }
        }
    }

    /** For each script, the files that this executor has used and the driver did not know of. */
    Map<String, Map<String, String>> news() {
        Map<String, Map<String, String>> news = new TreeMap<>();
        Map<String, ScriptProvider> copies = scriptsOf(requireNonNull(REQUESTS.get(id, this::unpack).catalog));
        scripts.forEach(
                (name, bundle) -> news.put(name, bundle.news(requireNonNull(copies.get(name)), folderOf(name))));
        return news;
    }

    /** Spark clears it when the application ends. */
    private Path folder() {
        return Path.of(SparkFiles.getRootDirectory(), "rydchirp-" + id)
                .toAbsolutePath()
                .normalize();
    }

    private Path folderOf(String script) {
        return folder().resolve("script-" + script);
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
            Path folder = Files.createDirectories(folder());
            for (int i = 0; i < jars.size(); i++) {
                Files.write(folder.resolve(String.format(Locale.ROOT, "%04d.jar", i)), jars.get(i));
            }
            List<Path> plugins = new ArrayList<>(jars.isEmpty() ? List.of() : List.of(folder));
            for (Map.Entry<String, ScriptBundle> script : scripts.entrySet()) {
                plugins.add(script.getValue().unpack(folderOf(script.getKey())));
            }
            Map<String, Path> copies = new HashMap<>();
            for (Map.Entry<String, DataFile> file : files.entrySet()) {
                Path own = Files.createDirectories(folder.resolve("file-" + copies.size()));
                DataFile data = file.getValue();
                copies.put(file.getKey(), Files.write(own.resolve(data.name()), data.content()));
            }
            Catalog catalog =
                    Catalog.including(plugins, Invocation.scripts(flags.python(), flags.octave(), flags.timeLimit()));
            return new RunRequest(Document.parse(yaml, "the driver's definition"), null, catalog)
                    .copy(copy -> copy.copies = copies);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
