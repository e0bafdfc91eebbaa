package org.rydchirp.experiments.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.store.Store;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Provenance;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;

/** Checks that some folders are all the shards of one run, and joins them. */
public final class ShardMerge {
    private ShardMerge() {}

    public static Results merge(List<Path> shards, Path into, Catalog catalog) {
        if (shards.isEmpty()) {
            throw new BadInputException("There is nothing to merge. Give the folders of all shards.");
        }
        Plan first = StoredRuns.plan(shards.get(0), catalog);
        int count = Shard.of(first.definition()).count();
        Map<Integer, Path> byIndex = new TreeMap<>();
        for (Path folder : shards) {
            Plan plan = StoredRuns.plan(folder, catalog);
            Shard shard = Shard.of(plan.definition());
            if (shard.count() != count || !allResultKeys(plan).equals(allResultKeys(first))) {
                boolean samePlugins =
                        Provenance.pluginsOf(plan.definition()).equals(Provenance.pluginsOf(first.definition()));
                String plugins =
                        " Their plugins differ, or a script was edited between two runs in one shard's folder; run that shard in a new folder.";
                throw new BadInputException(folder + " (shard " + shard + ") is foreign to " + shards.get(0)
                        + " (shard " + Shard.of(first.definition())
                        + "): their definitions, seeds, trials, code or numbers of shards differ. Merge only the shards of one run."
                        + (samePlugins ? "" : plugins));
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
                .filter(folder -> {
                    Plan plan = StoredRuns.plan(folder, catalog);
                    return isUnfinished(StoredRuns.open(plan), plan);
                })
                .map(Path::toString)
                .toList();
        if (!unfinished.isEmpty()) {
            throw new BadInputException("These shards have not finished: " + String.join(", ", unfinished)
                    + ". Give their commands again, and they go on.");
        }
        copy(first, shards, into);
        return StoredRuns.finish(into, catalog);
    }

    /** Whether a shard has fewer trials than the blocks that were dealt to it. */
    private static boolean isUnfinished(Results results, Plan plan) {
        Shard shard = Shard.of(plan.definition());
        Iterator<Summary> rows = results.summaries().iterator();
        for (Plan.Point point : plan.points()) {
            for (int i = 0; i < point.rows().size(); i++) {
                Summary row = rows.next();
                if (row.trials() < point.shareOf(shard) && !row.stopReason().equals("precision")) {
                    return true;
                }
            }
        }
        return IntStream.range(0, plan.parts().size())
                .anyMatch(i -> isUnfinished(results.parts().get(i), plan.parts().get(i)));
    }

    private static List<ResultKey> allResultKeys(Plan plan) {
        return Stream.concat(
                        plan.resultKeys().stream(), plan.parts().stream().flatMap(part -> allResultKeys(part).stream()))
                .toList();
    }

    private static void copy(Plan plan, List<Path> shards, Path into) {
        try (RunFolder folder = RunFolder.hold(into)) {
            for (String version : Provenance.pluginsOf(plan.definition()).values()) {
                ScriptVersions.merge(version, shards, into);
            }
            plan.beginWhole(folder);
            List<Store> stores = shards.stream().map(RunFolder::storeOf).toList();
            for (ResultKey resultKey : plan.resultKeys()) {
                folder.store().gather(resultKey, stores);
            }
        } catch (ScriptException e) {
            throw new BadInputException(e + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write to " + into + ": " + Causes.of(e) + ". The shards are unchanged.", e);
        }
        for (Plan part : plan.parts()) {
            String name = part.name();
            copy(part, shards.stream().map(shard -> shard.resolve(name)).toList(), into.resolve(name));
        }
    }
}
