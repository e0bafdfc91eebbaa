package org.rydchirp.experiments.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.RunOptions;
import org.rydchirp.experiments.internal.definition.RunRequest;
import org.rydchirp.experiments.internal.definition.RunService;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Results;

/** Runs on this machine's threads. */
public final class LocalRunService implements RunService {
    @Override
    public Sweep sweep(RunRequest request) {
        return WiredExperiment.of(request).sweep();
    }

    @Override
    public Results execute(RunRequest request, RunOptions options) {
        return new Runner(options)
                .run(WiredExperiment.of(
                        request.withFiles(new DataFiles(Map.of())).withThreads(options.threads)));
    }

    @Override
    public Results open(Path folder, Catalog catalog) {
        return StoredRuns.open(folder, catalog);
    }

    @Override
    public Results report(Path folder, Catalog catalog) {
        return StoredRuns.rewrite(folder, catalog);
    }

    @Override
    public Results merge(List<Path> shards, Path folder, Catalog catalog) {
        return ShardMerge.merge(shards, folder, catalog);
    }
}
