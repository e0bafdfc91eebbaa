package org.rydchirp.experiments;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.experiments.definition.Definition;

/** A small definition, and a folder to run it in. */
public abstract class SmallRuns {
    protected static final Definition SMALL = Definition.parse("""
            waveform: {schedule: mc-ud, frames: 4, subcarriers: 2, frame: 12.8 us}
            scene: {targets: 2}
            estimators: [flaky, {id: flaky, association: genie}]
            sweep: {scene.snr: [20, 30]}
            trials: 70
            """, "small.yaml");

    @TempDir
    protected Path folder;

    @BeforeEach
    protected void reset() {
        FlakyProvider.BROKEN.set(false);
    }

    protected static String summary(Run run) {
        return run.execute().summaryTable().toCsv();
    }

    protected Run stored(Definition definition) {
        return Run.of(definition).withFolder(folder);
    }

    protected int searches(Run run) {
        FlakyProvider.SEARCHES.set(0);
        var unused = run.execute();
        return FlakyProvider.SEARCHES.get();
    }
}
