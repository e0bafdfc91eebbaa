package org.rydchirp.experiments.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.results.Results;

/** Opens runs from their folders alone: their cells are read from the folder, not worked out anew. */
public final class StoredRuns {
    private StoredRuns() {}

    public static Results open(Path folder, Catalog catalog) {
        try {
            return open(folder, plan(folder, catalog));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + folder + ": " + Causes.of(e) + ".", e);
        }
    }

    private static Results open(Path folder, Plan plan) throws IOException {
        List<Results> parts = new ArrayList<>();
        for (Plan part : plan.parts()) {
            parts.add(open(folder.resolve(part.job().experiment().name()), part));
        }
        return new Runner(options(plan.definition()))
                .tally(plan, parts, RunFolder.storeOf(folder), Writer.nullWriter(), false);
    }

    /** Writes a stored run's tables, figures and page again. */
    public static Results rewrite(Path folder, Catalog catalog) {
        Plan plan = plan(folder, catalog);
        RunOptions options = options(plan.definition());
        options.folder = folder;
        return new Runner(options).finish(plan, false);
    }

    private static RunOptions options(Document stored) {
        RunOptions options = new RunOptions();
        options.shard = Shard.of(stored);
        options.precision = stored.provenance("precision").map(Double::valueOf).orElse(0.0);
        return options;
    }

    static Plan plan(Path folder, Catalog catalog) {
        Document stored = RunFolder.definitionOf(folder);
        Job job = Job.stored(stored, catalog);
        Map<String, String> warnings = new LinkedHashMap<>();
        RunFolder.warningsOf(folder).forEach(warning -> warnings.put(warning, warning));
        return new Plan(
                job,
                stored,
                RunFolder.cellsOf(folder),
                warnings,
                job.experiment().parts().stream()
                        .map(part -> plan(folder.resolve(part.name()), catalog))
                        .toList());
    }
}
