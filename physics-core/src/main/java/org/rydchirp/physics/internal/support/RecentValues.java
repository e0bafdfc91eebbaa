package org.rydchirp.physics.internal.support;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A cache of the few values last asked for. Thread-safe. */
public final class RecentValues<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>();

    private final Consumer<V> dropped;

    public RecentValues(int capacity) {
        this(capacity, value -> {});
    }

    /** With what to do to a value when it leaves the cache. */
    public RecentValues(int capacity, Consumer<V> dropped) {
        this.capacity = capacity;
        this.dropped = dropped;
    }

    public synchronized void clear() {
        values.values().forEach(dropped);
        values.clear();
    }

    public synchronized V get(K key, Supplier<V> maker) {
        V value = values.remove(key);
        if (values.size() == capacity) {
            dropped.accept(
                    requireNonNull(values.remove(values.keySet().iterator().next())));
        }
        if (value == null) {
            value = maker.get();
        }
        values.put(key, value);
        return value;
    }
}
