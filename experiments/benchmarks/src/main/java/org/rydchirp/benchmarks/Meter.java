package org.rydchirp.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.TrialRunner;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** Times units of work, and prints tables of the figures. */
final class Meter {
    /** Cases are measured in turn so many times, since a shared machine's speed drifts. */
    static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "3"));

    private static final double SECONDS = 1.5;

    private Meter() {}

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static double cpuSeconds() {
        return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                        .getProcessCpuTime()
                / 1e9;
    }

    /** The process's CPU time for one unit of work, collector included. Each call of {@code work} says how many it did. */
    static double milliseconds(IntSupplier work) {
        double start = cpuSeconds();
        long units = 0;
        for (long end = System.nanoTime() + (long) (SECONDS * 1e9); System.nanoTime() < end; ) {
            units += work.getAsInt();
        }
        return 1e3 * (cpuSeconds() - start) / units;
    }

    static IntSupplier units(int count, Supplier<?> work) {
        return () -> work.get() == null ? 0 : count;
    }

    /** Whole trials, as a run does them: simulate, estimate, bound and score. */
    static IntSupplier trials(Definition definition, int perCall) {
        WiredExperiment job = WiredExperiment.of(Document.of(definition), Catalog.installed());
        TrialRunner trials = new TrialRunner(job.sweep(), job.pipeline());
        int[] wanted = IntStream.generate(() -> (1 << perCall) - 1)
                .limit(job.sweep().point(0).estimators().size())
                .toArray();
        AtomicLong next = new AtomicLong();
        return units(perCall, () -> trials.run(new Block(0, next.getAndAdd(perCall), wanted)));
    }

    static void warmUp(IntSupplier work) {
        var unused = milliseconds(work) + milliseconds(work);
    }

    static List<Object> row(String name, double... figures) {
        return Stream.<Object>concat(
                        Stream.of(name),
                        Arrays.stream(figures).mapToObj(figure -> Double.valueOf(Numbers.rounded(figure, 3))))
                .toList();
    }

    static void print(List<String> columns, List<List<Object>> rows) {
        System.out.println(Table.of("results", columns, rows).toText());
    }
}
