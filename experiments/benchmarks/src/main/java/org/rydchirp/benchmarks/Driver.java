package org.rydchirp.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.run.Runner;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;
import org.rydchirp.experiments.internal.trial.TrialRunner;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.physics.internal.support.Each;

/** What a trial costs the one thread that takes in the outcomes of all cores, as Spark's driver does. */
final class Driver {
    private static final int TRIALS = 1_000_000;

    private Driver() {}

    /** Hands back one block of real outcomes again and again, in the form in which it comes from an executor. */
    private static final class Replay implements Engine {
        private final byte[] packed;
        private final ExecutorService waiter = Executors.newSingleThreadExecutor();
        private final AtomicLong unpacking = new AtomicLong();

        Replay(WiredExperiment job) {
            try (TrialRunner trials = new TrialRunner(job.sweep(), job.pipeline())) {
                Block block = new Block(0, 0, new int[] {(1 << Block.SIZE) - 1});
                packed = Finished.pack(Finished.of(trials.run(block).get(0), Layout.of(job.definition())));
            }
        }

        @Override
        public int batchSize() {
            return 100;
        }

        @Override
        public int batchesUnderWay() {
            return 3;
        }

        @Override
        public Future<List<List<List<Finished>>>> submit(List<Block> blocks) {
            return waiter.submit(() -> {
                long start = threadNanos();
                List<List<List<Finished>>> all = Each.list(blocks.size(), i -> List.of(Finished.unpack(packed)));
                unpacking.addAndGet(threadNanos() - start);
                return all;
            });
        }

        @Override
        public void close() {
            waiter.shutdownNow();
        }
    }

    private static long threadNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    static void measure() throws IOException {
        WiredExperiment job =
                WiredExperiment.of(Document.of(Definition.defaults().with("trials", TRIALS)), Catalog.installed());
        Replay replay = new Replay(job);
        RunOptions options = new RunOptions();
        Path folder = Files.createTempDirectory("rydchirp");
        options.folder = folder;
        try {
            long start = threadNanos();
            long trials = new Runner(options, (part, layout) -> replay)
                    .run(job)
                    .summaries()
                    .get(0)
                    .trials();
            double storing = (threadNanos() - start) / 1e3 / trials;
            List<List<Object>> rows = List.of(
                    Meter.row("storing, tallying and writing, on one thread", storing),
                    Meter.row("unpacking, on any thread", replay.unpacking.get() / 1e3 / trials));
            Meter.print(rows, "on the driver", "CPU us per trial");
        } finally {
            Launcher.delete(folder);
        }
    }
}
