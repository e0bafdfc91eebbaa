package org.rydchirp.experiments;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.service.RunRequest;
import org.rydchirp.experiments.internal.service.RunService;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.physics.internal.support.Require;

/**
 * Runs an experiment. Immutable: each {@code with} gives a copy.
 *
 * <pre>{@code
 * Results results = Run.of(Definition.defaults().withSweep("scene.snr", 10, 20)).withFolder(Path.of("out")).execute();
 * }</pre>
 */
public final class Run {
    private final RunRequest request;
    private final RunOptions options;

    private Run(RunRequest request, RunOptions options) {
        this.request = request;
        this.options = options;
    }

    /** A run of a definition, on top of the installed experiment that it names, if any. */
    public static Run of(Definition definition) {
        return new Run(new RunRequest(definition, null, null), new RunOptions());
    }

    /** A run of an experiment, with some keys on top of its own. */
    public static Run of(Experiment experiment, Definition overrides) {
        return new Run(new RunRequest(overrides, experiment, null), new RunOptions());
    }

    /** A copy that takes estimators and experiments from this catalog, rather than from the class path alone. */
    public Run withCatalog(Catalog catalog) {
        return new Run(request.copy(copy -> copy.catalog = catalog), options);
    }

    /**
     * A copy with stages replaced or added; see {@link PipelineModule}. A module object may hold any state, so such a run
     * never reuses stored trials. That of an installed {@link Experiment} does.
     */
    public Run withModule(com.google.inject.Module module) {
        List<com.google.inject.Module> all =
                Stream.concat(request.modules.stream(), Stream.of(module)).toList();
        return new Run(request.copy(copy -> copy.modules = all), options);
    }

    /** A copy that stores its trials, tables and outputs in a folder, and goes on from the work already there. */
    public Run withFolder(Path folder) {
        return with(copy -> copy.folder = folder);
    }

    /** A copy that first deletes the trials stored in its folder. */
    public Run withFreshStart() {
        return with(copy -> copy.fresh = true);
    }

    /** A copy that uses so many threads for its trials and its tables, rather than one per core. The results do not depend on it. */
    public Run withThreads(int threads) {
        return with(copy -> copy.threads = Require.atLeast("The number of threads", threads, 1));
    }

    /** A copy that stops each point and estimator once the watched intervals (of the errors in each parameter, or of a task's watched values) have at most this relative half-width. */
    public Run withPrecision(double share) {
        return with(copy -> copy.precision =
                Require.check(share > 0 && share < 1, "The precision", share, "", "above 0 and below 1"));
    }

    /** A copy that does only one of several shares of the trials, counted from 1; see {@link #merge}. */
    public Run withShard(int index, int count) {
        return with(copy -> copy.shard = new Shard(index, count));
    }

    /** The same, from a text such as {@code 2/8}. */
    public Run withShard(String share) {
        return with(copy -> copy.shard = Shard.parse(share));
    }

    /** A copy that reports its progress. */
    public Run withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    private Run with(Consumer<RunOptions> change) {
        return new Run(request, options.copy(change));
    }

    /** The points that it would run, with their setups. Nothing is computed or written. */
    public Sweep sweep() {
        return RunService.find().sweep(request);
    }

    /**
     * Does the work. Interrupting the thread stops it, and gives the partial results.
     *
     * @throws BadInputException if the definition, the wiring or the folder cannot be used, or an estimator declines
     * @throws UncheckedIOException if the folder cannot be written; the trials stored so far are kept
     */
    public Results execute() {
        return RunService.find().execute(request, options);
    }

    /** The results stored in a run's folder, by this release or an earlier one. Nothing is computed or written. */
    public static Results open(Path folder, Catalog catalog) {
        return RunService.find().open(folder, catalog);
    }

    /**
     * Writes a stored run's tables, figures and page again, without computing any trial.
     *
     * @throws BadInputException if the folder's store lacks trials that its tables show; they are then left as they are
     */
    public static Results report(Path folder, Catalog catalog) {
        return RunService.find().report(folder, catalog);
    }

    /** Joins the shards of one run into a folder. Missing, repeated or foreign shards are refused by name. */
    public static Results merge(List<Path> shards, Path folder, Catalog catalog) {
        return RunService.find().merge(shards, folder, catalog);
    }
}
