package org.rydchirp.experiments.internal.run;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/**
 * A job that has been checked, or read from its folder.
 *
 * @param folder its own, if the run has one
 * @param definition as it is stored
 * @param shown the rows of its summary, if it was read from a folder that has one
 * @param warnings by subject, so that each is said once
 */
record Plan(
        WiredExperiment job,
        @Nullable Path folder,
        Document definition,
        List<ResultKey> resultKeys,
        ScriptVersions scripts,
        List<Shown> shown,
        Map<String, String> warnings,
        List<Plan> parts) {
    void begin(RunFolder held, boolean fresh) throws IOException {
        held.begin(
                definition, resultKeys, warnings.values(), fresh, last -> RunChanges.describe(last, definition, this));
    }

    Layout layout() {
        return Layout.of(definition);
    }

    TrialTable table(Writer out) throws IOException {
        return new TrialTable(out, job.sweep().keys(), layout());
    }

    /** The rows of one point, and the number of blocks that earlier points have, by which shards take their turns. */
    record Point(List<ResultKey> rows, long blocksBefore) {
        long trials() {
            return rows.get(0).trials();
        }

        long shareOf(Shard shard) {
            return shard.share(blocksBefore, trials());
        }
    }

    List<Point> points() {
        List<Point> points = new ArrayList<>();
        long blocks = 0;
        for (List<ResultKey> rows : resultKeys.stream()
                .collect(groupingBy(ResultKey::point, TreeMap::new, toList()))
                .values()) {
            points.add(new Point(rows, blocks));
            blocks += Block.count(rows.get(0).trials());
        }
        return points;
    }

    String name() {
        return job.experiment().name();
    }

    /** Records this shard's run in another folder, as that of all shards together. */
    void beginWhole(RunFolder into) throws IOException {
        Document whole = definition.withProvenance("shard", Shard.WHOLE.toString());
        into.begin(whole, resultKeys, warnings.values(), false, last -> RunChanges.describe(last, whole, this));
    }
}
