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
        DataFiles files) {
    public static RunRequest of(Document keys) {
        return new RunRequest(keys, null, null, List.of(), new DataFiles(Map.of()));
    }

    public RunRequest withExperiment(Experiment other) {
        return new RunRequest(keys, other, catalog, modules, files);
    }

    public RunRequest withCatalog(Catalog other) {
        return new RunRequest(keys, experiment, other, modules, files);
    }

    public RunRequest withFiles(DataFiles other) {
        return new RunRequest(keys, experiment, catalog, modules, other);
    }

    public RunRequest withModule(com.google.inject.Module module) {
        return new RunRequest(
                keys,
                experiment,
                catalog,
                Stream.concat(modules.stream(), Stream.of(module)).toList(),
                files);
    }
}
