package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;

/** Hands blocks to an engine in batches, and waits for their outcomes. After an interrupt it gives only what is done already. */
final class Dispatcher {
    private @Nullable Engine engine;
    private Batch filling = new Batch();
    private boolean interrupted;

    private static final class Batch {
        final List<Block> blocks = new ArrayList<>();

        @Nullable
        Future<List<List<List<Finished>>>> result;
    }

    /** Without an engine it computes nothing. */
    Dispatcher(@Nullable Engine engine) {
        this.engine = engine;
    }

    /** The engine, for as long as it takes work. */
    @Nullable
    Engine engine() {
        return engine;
    }

    /** Whether the thread was interrupted. Its flag is left clear, so that the results can still be written. */
    boolean interrupted() {
        return interrupted;
    }

    void stopIf(boolean interrupt) {
        if (interrupt) {
            interrupted = true;
            engine = null;
        }
    }

    /** How many blocks may be under way. */
    long capacity() {
        return engine == null ? 0 : (long) engine.batchSize() * engine.batchesUnderWay();
    }

    /** Queues a block. The result waits for the outcomes of each of its rows, and is empty if none are computed. */
    Supplier<List<List<Finished>>> add(Block block) {
        if (engine == null || block.isEmpty()) {
            return List::of;
        }
        Batch batch = filling;
        int index = batch.blocks.size();
        batch.blocks.add(block);
        if (batch.blocks.size() >= engine.batchSize()) {
            submit(engine);
        }
        return () -> await(batch, index);
    }

    private void submit(Engine running) {
        filling.result = running.submit(filling.blocks);
        filling = new Batch();
    }

    private List<List<Finished>> await(Batch batch, int index) {
        if (engine != null && batch.result == null) {
            submit(engine);
        }
        try {
            return batch.result != null && (engine != null || batch.result.isDone())
                    ? batch.result.get().get(index)
                    : List.of();
        } catch (InterruptedException e) {
            stopIf(true);
            return List.of();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
