package org.rydchirp.spark.internal;

import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;

/** Runs each batch of blocks as one Spark job, with a task per core. Scheduling and retries are Spark's. */
final class SparkEngine implements Engine {
    /** Jobs overlap, so that cores stay busy while one job's last tasks end. */
    private static final int JOBS = 3;

    private final JavaSparkContext spark;
    private final Broadcast<Shipment> shipment;
    private final String experiment;
    private final int blocksPerTask;
    private final ExecutorService waiters = Executors.newFixedThreadPool(JOBS);

    SparkEngine(JavaSparkContext spark, Broadcast<Shipment> shipment, String experiment, int blocksPerTask) {
        this.spark = spark;
        this.shipment = shipment;
        this.experiment = experiment;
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
        return waiters.submit(() -> spark
                .parallelize(blocks, min(blocks.size(), spark.defaultParallelism()))
                .map(new Task(shipment, experiment))
                .collect()
                .stream()
                .map(block -> Arrays.stream(block).map(Finished::unpack).toList())
                .toList());
    }

    /** Outcomes travel in the forms in which they are written. */
    private record Task(Broadcast<Shipment> shipment, String experiment)
            implements org.apache.spark.api.java.function.Function<Block, byte[][]> {
        @Override
        public byte[][] call(Block block) {
            return shipment.value().trials(experiment).run(block).stream()
                    .map(Finished::pack)
                    .toArray(byte[][]::new);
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
