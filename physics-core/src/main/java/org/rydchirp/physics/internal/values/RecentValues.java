package org.rydchirp.physics.internal.values;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A cache of the few values last asked for. Thread-safe. */
public final class RecentValues<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>();

    public RecentValues(int capacity) {
        this.capacity = capacity;
    }

    public synchronized V get(K key, Supplier<V> maker) {
        V value = values.remove(key);
        if (values.size() == capacity) {
            values.remove(values.keySet().iterator().next());
        }
        if (value == null) {
            value = maker.get();
        }
        values.put(key, value);
        return value;
    }
}
