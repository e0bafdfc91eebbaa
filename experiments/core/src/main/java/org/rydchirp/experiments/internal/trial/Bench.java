package org.rydchirp.experiments.internal.trial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.physics.internal.support.Resources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lends each thread its tools for the trials of a point, and releases them and what they share when it is closed. */
public final class Bench implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bench.class);

    private final Supplier<Tools> newTools;
    private final Runnable releaseShared;
    private final Deque<Tools> idle = new ArrayDeque<>();
    private int lent;
    private boolean closed;

    /** One thread's own. */
    interface Tools {
        /** Does a trial for the rows that want it, and adds each outcome to its row's list. */
        void run(SweepPoint point, Pipeline pipeline, long trial, IntPredicate wanted, List<List<Outcome>> outcomes);

        /** Throws if a file that the trials have read has changed since. */
        default void requireUnchanged() {}

        void release();
    }

    Bench(Supplier<Tools> newTools, Runnable releaseShared) {
        this.newTools = newTools;
        this.releaseShared = releaseShared;
    }

    synchronized Tools borrow() {
        lent++;
        return idle.isEmpty() ? newTools.get() : idle.pop();
    }

    synchronized void giveBack(Tools tools) {
        lent--;
        idle.push(tools);
        if (closed) {
            releaseIdle();
        }
    }

    /** Releases the tools, and then what they share, once no thread is using any. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            releaseIdle();
        }
    }

    private void releaseIdle() {
        while (!idle.isEmpty()) {
            idle.pop().release();
        }
        if (lent == 0) {
            releaseShared.run();
        }
    }

    /** A failure here costs no result, so it does not end the run. */
    static void release(String owner, Object resource) {
        try {
            Resources.close(resource);
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("{} failed to close: {}", owner, Causes.ofCode(e));
        }
    }
}
