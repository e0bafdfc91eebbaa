package org.rydchirp.experiments.internal.service;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.physics.internal.support.Lazy;

/**
 * What {@code Run}, {@code Definition} and {@code Quantities} hand their work to. It is found as a service, so that the offered
 * packages do not depend on the implementation.
 */
public interface RunService {
    Supplier<RunService> INSTALLED = new Lazy<>(() -> {
        for (RunService service : ServiceLoader.load(RunService.class, RunService.class.getClassLoader())) {
            return service;
        }
        throw new IllegalStateException(
                "The runner is missing. If you pack rydchirp into one jar, merge its files under META-INF/services.");
    });

    static RunService find() {
        return INSTALLED.get();
    }

    Definition defaults();

    Definition read(Path file);

    Definition parse(String yaml, String source);

    /** A quantity in a unit. {@code name} is what an error calls it, and {@code range} says in words what is {@code valid}. */
    double quantity(String name, String text, String unit, DoublePredicate valid, String range);

    Sweep sweep(RunRequest request);

    Results execute(RunRequest request, RunOptions options);

    Results open(Path folder, Catalog catalog);

    Results report(Path folder, Catalog catalog);

    Results merge(List<Path> shards, Path folder, Catalog catalog);
}
