package org.rydchirp.experiments.internal.service;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.physics.internal.support.Fields;

/** What a user asks for. It is changed only in a fresh {@link #copy}. */
public final class RunRequest extends Fields<RunRequest> {
    public Definition keys;
    public @Nullable Experiment experiment;
    public @Nullable Catalog catalog;
    public List<com.google.inject.Module> modules = List.of();

    /** On another machine, what stands in for the files that the definition names. */
    public Map<String, Path> copies = Map.of();

    /** The most that receivers make their tables with. */
    public int threads = Runtime.getRuntime().availableProcessors();

    public RunRequest(Definition keys, @Nullable Experiment experiment, @Nullable Catalog catalog) {
        this.keys = keys;
        this.experiment = experiment;
        this.catalog = catalog;
    }
}
