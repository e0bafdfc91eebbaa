package org.rydchirp.experiments.internal.run;

import static java.lang.Math.min;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.store.Cell;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;

/** Opens and joins runs from their folders alone: their cells are read from the folder, not worked out anew. */
public final class StoredRuns {
    private StoredRuns() {}

    public static Results open(Path folder, Catalog catalog) {
        try {
            return open(folder, planned(folder, catalog));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + folder + ": " + Causes.of(e) + ".", e);
        }
    }

    private static Results open(Path folder, Runner.Planned planned) throws IOException {
        List<Results> parts = new ArrayList<>();
        for (Runner.Planned part : planned.parts()) {
            parts.add(open(folder.resolve(part.job().experiment().name()), part));
        }
        return new Runner(options(planned.definition()))
                .tally(planned, parts, RunFolder.storeOf(folder), Writer.nullWriter(), false);
    }

    /** Writes a stored run's tables, figures and page again. */
    public static Results rewrite(Path folder, Catalog catalog) {
        Runner.Planned planned = planned(folder, catalog);
        RunOptions options = options(planned.definition());
        options.folder = folder;
        return new Runner(options).finish(planned, false);
    }

    private static RunOptions options(Definition stored) {
        RunOptions options = new RunOptions();
        options.shard = shard(stored);
        options.precision = stored.provenance("precision").map(Double::valueOf).orElse(0.0);
        return options;
    }

    private static Shard shard(Definition stored) {
        return stored.provenance("shard").map(Shard::parse).orElse(Shard.WHOLE);
    }

    private static Runner.Planned planned(Path folder, Catalog catalog) {
        Definition stored = RunFolder.definitionOf(folder);
        Job job = Job.stored(stored, catalog);
        return new Runner.Planned(
                job,
                stored,
                RunFolder.cellsOf(folder),
                Map.of(),
                job.experiment().parts().stream()
                        .map(part -> planned(folder.resolve(part.name()), catalog))
                        .toList());
    }

    public static Results merge(List<Path> shards, Path into, Catalog catalog) {
        Runner.Planned first = planned(shards.get(0), catalog);
        int count = shard(first.definition()).count();
        Map<Integer, Path> byIndex = new TreeMap<>();
        for (Path folder : shards) {
            Runner.Planned planned = planned(folder, catalog);
            Shard shard = shard(planned.definition());
            if (shard.count() != count || !allCells(planned).equals(allCells(first))) {
                throw new BadInputException(
                        folder + " (shard " + shard + ") is foreign to " + shards.get(0) + " (shard "
                                + shard(first.definition())
                                + "): their definitions, seeds, trials, code or numbers of shards differ. Merge only the shards of one run.");
            }
            Path other = byIndex.put(shard.index(), folder);
            if (other != null) {
                throw new BadInputException(
                        "Shard " + shard + " is repeated: " + other + " and " + folder + ". Give each shard once.");
            }
            if (folder.toAbsolutePath().normalize().equals(into.toAbsolutePath().normalize())) {
                throw new BadInputException(into + " is one of the shards. Merge into a folder of its own.");
            }
        }
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(index -> !byIndex.containsKey(index))
                .limit(50)
                .mapToObj(index -> index + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("These shards are missing: " + String.join(", ", missing)
                    + ". Run each with --shard, and give all the folders.");
        }
        List<String> unfinished = shards.stream()
                .filter(folder -> isUnfinished(open(folder, catalog), 0))
                .map(Path::toString)
                .toList();
        if (!unfinished.isEmpty()) {
            throw new BadInputException("These shards have not finished: " + String.join(", ", unfinished)
                    + ". Give their commands again, and they go on.");
        }
        copy(first, shards, into);
        return rewrite(into, catalog);
    }

    /** Whether a shard has fewer trials than the blocks that were dealt to it. */
    private static boolean isUnfinished(Results results, long start) {
        Shard shard = shard(results.definition());
        long blocksBefore = start;
        for (List<Summary> point : results.summaries().stream()
                .collect(Collectors.groupingBy(Summary::point, TreeMap::new, Collectors.toList()))
                .values()) {
            long trials = ((Tally) point.get(0)).cell.trials();
            long due = 0;
            for (long first = 0; first < trials; first += Block.SIZE) {
                due += shard.owns(blocksBefore++) ? min(Block.SIZE, trials - first) : 0;
            }
            long expected = due;
            if (point.stream()
                    .anyMatch(
                            row -> row.trials() < expected && !row.stopReason().equals("precision"))) {
                return true;
            }
        }
        return results.parts().stream().anyMatch(part -> isUnfinished(part, 0));
    }

    private static List<Cell> allCells(Runner.Planned planned) {
        return Stream.concat(
                        planned.cells().stream(), planned.parts().stream().flatMap(part -> allCells(part).stream()))
                .toList();
    }

    private static void copy(Runner.Planned planned, List<Path> shards, Path into) {
        try (RunFolder folder = RunFolder.claim(
                into, planned.definition().withProvenance("shard", Shard.WHOLE.toString()), planned.cells(), false)) {
            for (Cell cell : planned.cells()) {
                folder.store()
                        .gather(cell, shards.stream().map(RunFolder::storeOf).toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write to " + into + ": " + Causes.of(e) + ". The shards are unchanged.", e);
        }
        for (Runner.Planned part : planned.parts()) {
            String name = part.job().experiment().name();
            copy(part, shards.stream().map(shard -> shard.resolve(name)).toList(), into.resolve(name));
        }
    }
}
