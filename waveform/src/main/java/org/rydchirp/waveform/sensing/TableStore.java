package org.rydchirp.waveform.sensing;

import java.lang.ref.SoftReference;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Parallel;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.physics.internal.support.Require;

/**
 * Where front ends keep tables that are costly to make, so that setups which need the same one share it. This class
 * keeps the last few in memory and says nothing; a subclass may keep them on disk and show progress. Thread-safe.
 */
public class TableStore {
    private static final int KEPT = 24;

    private final RecentValues<String, Slot> slots;
    private final int threads;

    /** Shared by all tables that are being made at once. */
    private final Semaphore working;

    /** A table gives way when memory runs short, and is then made again. */
    private static final class Slot {
        private SoftReference<@Nullable Object> table = new SoftReference<>(null);

        synchronized Object get(Supplier<?> maker) {
            Object known = table.get();
            if (known == null) {
                known = maker.get();
                table = new SoftReference<>(known);
            }
            return known;
        }
    }

    /** An empty store, whose tables are made with a thread for each core. */
    public TableStore() {
        this(new RecentValues<>(KEPT), Runtime.getRuntime().availableProcessors());
    }

    /** A store that shares the tables which another has in memory, and makes new ones with at most so many threads. */
    public TableStore(TableStore other, int threads) {
        this(other.slots, Require.atLeast("The number of threads", threads, 1));
    }

    private TableStore(RecentValues<String, Slot> slots, int threads) {
        this.slots = slots;
        this.threads = threads;
        working = new Semaphore(threads);
    }

    /** The most threads that work on its tables at once. No table depends on it. */
    public final int threads() {
        return threads;
    }

    /**
     * Does the parts of a table from 0 up to a count, on this thread and on as many more as {@link #threads} allows. A
     * part must not ask for another table that is made in this way.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public final void inParts(int count, IntConsumer part) {
        Parallel.forEach(count, threads, i -> {
            working.acquireUninterruptibly();
            try {
                part.accept(i);
            } finally {
                working.release();
            }
        });
    }

    /**
     * The table of an identity. The first thread to ask makes it, and the others wait.
     *
     * @param identity a text that holds all that the table depends on
     */
    public final <T> T shared(Class<T> type, String identity, Supplier<T> maker) {
        return type.cast(slots.get(type.getName() + " " + identity, Slot::new).get(maker));
    }

    /** Arrays that are worth keeping from one program to the next, which must not be changed. By default they are made anew. */
    public float[][] lasting(String identity, Supplier<float[][]> maker) {
        return maker.get();
    }

    /** Is told, in a sentence, of long work that is about to start. */
    public void announce(String work) {}

    /** Is told, on any thread, how many of a table's parts are done. */
    public void progress(String table, long done, long total) {}
}
