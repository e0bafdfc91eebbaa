package org.rydchirp.spark.internal;

import static java.lang.Math.min;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.script.ScriptBundle;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/** Runs each batch of blocks as one Spark job, with a task per core. Scheduling and retries are Spark's. */
final class SparkEngine implements Engine {
    /** Jobs overlap, so that cores stay busy while one job's last tasks end. */
    private static final int JOBS = 3;

    private final JavaSparkContext spark;
    private final Task task;
    private final Map<String, ScriptProvider> scripts;

    private final int blocksPerTask;
    private final ExecutorService waiters = Executors.newFixedThreadPool(JOBS);

    SparkEngine(
            JavaSparkContext spark,
            Broadcast<Shipment> shipment,
            WiredExperiment job,
            Layout layout,
            int blocksPerTask) {

        this.spark = spark;
        task = new Task(shipment, job.experiment().name(), layout);
        scripts = Shipment.scriptsOf(job.catalog());
        this.blocksPerTask = blocksPerTask;
    }

    @Override
    public int batchSize() {
        return spark.defaultParallelism() * blocksPerTask;
    }

    @Override
    public int batchesUnderWay() {
        return JOBS;
    }

    @Override
    public Future<List<List<List<Finished>>>> submit(List<Block> blocks) {
        return waiters.submit(() ->
                spark.parallelize(blocks, min(blocks.size(), spark.defaultParallelism())).map(task).collect().stream()
                        .map(this::received)
                        .toList());
    }

    private List<List<Finished>> received(Reply reply) {
        try {
            scripts.forEach((id, script) -> ScriptBundle.adopt(reply.loaded().getOrDefault(id, Map.of()), script));
        } catch (ScriptException e) {
            throw new BadInputException(e + ".", e);
        }
        return reply.outcomes().stream().map(Finished::unpack).toList();
    }

    /** Outcomes travel in the forms in which they are written, and with them {@link Shipment#news}. */
    private record Reply(List<byte[]> outcomes, Map<String, Map<String, String>> loaded) implements Serializable {}

    private record Task(Broadcast<Shipment> shipment, String experiment, Layout layout)
            implements org.apache.spark.api.java.function.Function<Block, Reply> {
        @Override
        public Reply call(Block block) {
            List<byte[]> outcomes = shipment.value().trials(experiment).run(block).stream()
                    .map(row -> Finished.pack(Finished.of(row, layout)))
                    .toList();
            return new Reply(outcomes, shipment.value().news());
        }
    }

    @Override
    public void close() {
        waiters.shutdownNow();
        if (!spark.sc().isStopped()) {
            spark.cancelAllJobs();
        }
    }
}
