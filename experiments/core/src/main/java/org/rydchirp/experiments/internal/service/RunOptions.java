package org.rydchirp.experiments.internal.service;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Progress;
import org.rydchirp.physics.internal.support.Fields;

/** How a job is run. None of it changes a trial's outcome. */
public final class RunOptions extends Fields<RunOptions> {
    public @Nullable Path folder;
    public boolean fresh;
    public int threads = Runtime.getRuntime().availableProcessors();

    /** The relative half-width at which to stop, or 0. */
    public double precision;

    public Shard shard = Shard.WHOLE;
    public Progress progress = (experiment, settled, computed, total) -> {};
}
