package org.rydchirp.waveform.cell;

import static java.lang.Math.min;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work on a table, shared among all cores. No result depends on how many there are. */
final class Cores {
    private Cores() {}

    /**
     * Does the parts from 0 up to a count, each core taking the next that is left.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    static void forEach(int count, IntConsumer part) {
        Thread caller = Thread.currentThread();
        AtomicInteger next = new AtomicInteger();
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        IntStream.range(0, min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(core -> {
                    try {
                        for (int i = next.getAndIncrement();
                                i < count && failure.get() == null;
                                i = next.getAndIncrement()) {
                            if (caller.isInterrupted()) {
                                throw new CancellationException(
                                        "Stopped while a table of the receiver was being made.");
                            }
                            part.accept(i);
                        }
                    } catch (RuntimeException e) {
                        // A parallel stream would wrap it, and so hide its message.
                        failure.compareAndSet(null, e);
                    }
                });
        RuntimeException first = failure.get();
        if (first != null) {
            throw first;
        }
    }
}
