package org.rydchirp.waveform.sensing;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.values.RecentValues;

/**
 * Where front ends keep tables that are costly to make, so that setups which need the same one share it. This class
 * keeps the last few in memory and says nothing; a subclass may keep them on disk and show progress. Thread-safe.
 */
public class TableStore {
    private static final int KEPT = 24;

    private final RecentValues<String, Slot> slots = new RecentValues<>(KEPT);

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

    /** An empty store. */
    public TableStore() {}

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
