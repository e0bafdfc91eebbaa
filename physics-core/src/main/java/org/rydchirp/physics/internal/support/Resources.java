package org.rydchirp.physics.internal.support;

import java.util.function.Function;
import java.util.function.Supplier;

/** Closes what plugins make, if they have made it {@link AutoCloseable}, and passes that duty on through wrappers. */
public final class Resources {
    private Resources() {}

    public static void close(Object resource) {
        if (resource instanceof AutoCloseable open) {
            try {
                open.close();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException("close failed: " + e, e);
            }
        }
    }

    /** A supplier whose closing closes {@code owned}. */
    public static <T> Supplier<T> supplier(Object owned, Supplier<T> supplier) {
        return new OwningSupplier<>(owned, supplier);
    }

    /** A function whose closing closes {@code owned}. */
    public static <A, T> Function<A, T> function(Object owned, Function<A, T> function) {
        return new OwningFunction<>(owned, function);
    }

    private record OwningSupplier<T>(Object owned, Supplier<T> supplier) implements Supplier<T>, AutoCloseable {
        @Override
        public T get() {
            return supplier.get();
        }

        @Override
        public void close() {
            Resources.close(owned);
        }
    }

    private record OwningFunction<A, T>(Object owned, Function<A, T> function)
            implements Function<A, T>, AutoCloseable {
        @Override
        public T apply(A argument) {
            return function.apply(argument);
        }

        @Override
        public void close() {
            Resources.close(owned);
        }
    }
}
