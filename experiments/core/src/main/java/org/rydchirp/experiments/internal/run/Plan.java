package org.rydchirp.experiments.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.store.Cell;
import org.rydchirp.experiments.internal.store.RunFolder;

/**
 * A job that has been checked, or read from its folder.
 *
 * @param definition as it is stored
 * @param warnings by subject, so that each is said once
 */
record Plan(Job job, Document definition, List<Cell> cells, Map<String, String> warnings, List<Plan> parts) {
    RunFolder claim(Path folder, boolean fresh) throws IOException {
        return RunFolder.claim(folder, definition, cells, warnings.values(), fresh);
    }

    /** The plan of all shards together. */
    Plan whole() {
        return new Plan(job, definition.withProvenance("shard", Shard.WHOLE.toString()), cells, warnings, parts);
    }
}
