package org.rydchirp.experiments.internal.trial;

import java.util.List;
import java.util.concurrent.Future;
import org.rydchirp.experiments.internal.tally.Finished;

/** Whatever computes blocks of trials: this machine's threads, or a cluster. */
public interface Engine extends AutoCloseable {
    /** How many blocks to hand over at once. */
    int batchSize();

    /** How many batches to keep under way. */
    int batchesUnderWay();

    /** Starts a batch. The result has, for each block and each of its estimators, the wanted outcomes in trial order. */
    Future<List<List<List<Finished>>>> submit(List<Block> blocks);

    /** Abandons what is still under way. */
    @Override
    void close();
}
