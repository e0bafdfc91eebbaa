package org.rydchirp.physics.internal.support;

import java.util.function.Consumer;

/**
 * The fields of an immutable class that has many {@code withX} copies. They are changed only in a fresh copy, before
 * that is wrapped.
 *
 * @param <T> the subclass itself
 */
public abstract class Fields<T extends Fields<T>> implements Cloneable {
    @SuppressWarnings("unchecked") // a clone has the class of its original
    public final T copy(Consumer<T> change) {
        try {
            T copy = (T) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
