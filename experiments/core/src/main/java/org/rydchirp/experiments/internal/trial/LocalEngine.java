package org.rydchirp.experiments.internal.trial;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/** Computes blocks on a pool of threads. */
public final class LocalEngine implements Engine {
    private final TrialRunner trials;
    private final Layout layout;
    private final int threads;
    private final ExecutorService pool;
    private final Map<Integer, Double> paces = new ConcurrentHashMap<>();

    public LocalEngine(WiredExperiment job, Layout layout, int threads) {
        this.layout = layout;
        trials = new TrialRunner(job.sweep(), job.pipeline());
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "rydchirp-trials");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public int batchesUnderWay() {
        return 3 * threads;
    }

    @Override
    public Future<List<List<List<Finished>>>> submit(List<Block> blocks) {
        return pool.submit(() -> blocks.stream().map(this::timed).toList());
    }

    private List<List<Finished>> timed(Block block) {
        long start = System.nanoTime();
        List<List<Finished>> outcomes =
                trials.run(block).stream().map(row -> Finished.of(row, layout)).toList();
        paces.put(block.point(), 1e-9 * (System.nanoTime() - start) / block.trials());
        return outcomes;
    }

    @Override
    public Map<Integer, Double> paces() {
        return paces;
    }

    @Override
    public void rehearse(Consumer<ToDoubleFunction<Block>> work) {
        var unusedFuture = pool.submit(() -> work.accept(block -> {
            long start = System.nanoTime();
            var unused = trials.run(block);
            return 1e-9 * (System.nanoTime() - start);
        }));
    }

    @Override
    public void close() {
        pool.shutdownNow();
        try {
            // A thread ends with its trial, and no estimator should still be at work once the run has returned.
            pool.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        trials.close();
    }
}
