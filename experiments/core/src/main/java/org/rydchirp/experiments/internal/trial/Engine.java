package org.rydchirp.experiments.internal.trial;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.rydchirp.experiments.internal.tally.Finished;

/** Whatever computes blocks of trials: this machine's threads, or a cluster. */
public interface Engine extends AutoCloseable {
    /** How many blocks to hand over at once. */
    int batchSize();

    /** How many batches to keep under way. */
    int batchesUnderWay();

    /** Starts a batch. The result has, for each block and each of its rows, the wanted outcomes in trial order. */
    Future<List<List<List<Finished>>>> submit(List<Block> blocks);

    /** Seconds that a trial has taken on one thread, by point. It is kept up to date; an engine that takes no times has none. */
    default Map<Integer, Double> paces() {
        return Map.of();
    }

    /** Does some work on one of its threads, with a function that does a block for nothing but its time in s. */
    default void rehearse(Consumer<ToDoubleFunction<Block>> work) {}

    /** Abandons what is still under way. */
    @Override
    void close();
}
