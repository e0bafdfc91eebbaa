package org.rydchirp.physics.internal.support;

import static java.lang.Math.min;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work on a given number of threads. A parallel stream would take as many as the whole process has cores. */
public final class Parallel {
    private Parallel() {}

    /**
     * Does the parts from 0 up to a count. The calling thread is one of the threads, and each takes the next part that is left.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public static void forEach(int count, int threads, IntConsumer part) {
        Thread caller = Thread.currentThread();
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    if (caller.isInterrupted()) {
                        throw new CancellationException("The work was stopped.");
                    }
                    part.accept(i);
                }
            } catch (RuntimeException | Error e) {
                // The future would wrap it, and so hide its message.
                failure.compareAndSet(null, e);
            }
        };
        Executor newThread = task -> {
            Thread thread = new Thread(task, "rydchirp-parts");
            thread.setDaemon(true);
            thread.start();
        };
        List<CompletableFuture<Void>> others = IntStream.range(1, min(count, threads))
                .mapToObj(other -> CompletableFuture.runAsync(work, newThread))
                .toList();
        work.run();
        others.forEach(CompletableFuture::join);
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException first) {
            throw first;
        }
    }
}
