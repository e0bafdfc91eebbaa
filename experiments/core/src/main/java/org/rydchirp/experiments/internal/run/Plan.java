package org.rydchirp.experiments.internal.run;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.Shard;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/**
 * A job that has been checked, or read from its folder.
 *
 * @param definition as it is stored
 * @param shown the rows of its summary, if it was read from a folder that has one
 * @param warnings by subject, so that each is said once
 */
record Plan(
        WiredExperiment job,
        Document definition,
        List<ResultKey> resultKeys,
        ScriptVersions scripts,
        List<Shown> shown,
        Map<String, String> warnings,
        List<Plan> parts) {
    void begin(RunFolder folder, boolean fresh) throws IOException {
        folder.begin(definition, resultKeys, warnings.values(), fresh, last -> RunChanges.describe(last, this));
    }

    TrialTable table(Writer out) throws IOException {
        return new TrialTable(
                out,
                job.sweep().keys(),
                definition.provenance("metrics").orElse("").lines().toList());
    }

    /** The plan of all shards together. */
    Plan whole() {
        return new Plan(
                job,
                definition.withProvenance("shard", Shard.WHOLE.toString()),
                resultKeys,
                scripts,
                List.of(),
                warnings,
                parts);
    }
}
