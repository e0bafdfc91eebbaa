package org.rydchirp.experiments.internal.definition;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.results.Results;

/** What {@code Run} hands its work to. It is found as a service, so that the offered packages do not depend on the runner. */
public interface RunService {
    static RunService find() {
        return ServiceLoader.load(RunService.class, RunService.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException(
                                "The runner is missing. If you pack rydchirp into one jar, merge its files under META-INF/services."));
    }

    Sweep sweep(RunRequest request);

    Results execute(RunRequest request, RunOptions options);

    Results open(Path folder, Catalog catalog);

    Results report(Path folder, Catalog catalog);

    Results merge(List<Path> shards, Path folder, Catalog catalog);
}
