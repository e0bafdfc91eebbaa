package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;

/** What a user asks for. */
public record RunRequest(
        Document keys,
        @Nullable Experiment experiment,
        @Nullable Catalog catalog,
        List<com.google.inject.Module> modules,
        DataFiles files,
        int threads) {

    public static RunRequest of(Document keys) {
        return new RunRequest(
                keys,
                null,
                null,
                List.of(),
                new DataFiles(Map.of()),
                Runtime.getRuntime().availableProcessors());
    }

    public RunRequest withKeys(Document other) {
        return new RunRequest(other, experiment, catalog, modules, files, threads);
    }

    public RunRequest withExperiment(Experiment other) {
        return new RunRequest(keys, other, catalog, modules, files, threads);
    }

    public RunRequest withCatalog(Catalog other) {
        return new RunRequest(keys, experiment, other, modules, files, threads);
    }

    public RunRequest withFiles(DataFiles other) {
        return new RunRequest(keys, experiment, catalog, modules, other, threads);
    }

    /** A copy whose receivers make their tables with at most so many threads. */
    public RunRequest withThreads(int other) {
        return new RunRequest(keys, experiment, catalog, modules, files, other);
    }

    public RunRequest withModule(com.google.inject.Module module) {
        return new RunRequest(
                keys,
                experiment,
                catalog,
                Stream.concat(modules.stream(), Stream.of(module)).toList(),
                files,
                threads);
    }
}
