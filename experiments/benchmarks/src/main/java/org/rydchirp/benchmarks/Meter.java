package org.rydchirp.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.TrialRunner;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;

/** Times units of work, and prints tables of the figures. */
final class Meter {
    /** Cases are measured in turn so many times, since a shared machine's speed drifts. */
    static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "3"));

    private static final double SECONDS = 1.5;

    private Meter() {}

    /** Measures each case once per round, and gives each one's median. */
    static Map<String, Double> inTurn(Map<String, Callable<Double>> cases) throws Exception {
        Map<String, double[]> figures = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            System.err.println("Round " + (round + 1) + " of " + ROUNDS + ", which may take some minutes");
            for (Map.Entry<String, Callable<Double>> each : cases.entrySet()) {
                figures.computeIfAbsent(each.getKey(), name -> new double[ROUNDS])[round] =
                        each.getValue().call();
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        figures.forEach((name, values) -> medians.put(name, median(values)));
        return medians;
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** The process's CPU time for one unit of work, collector included. Each call of {@code work} says how many it did. */
    static double milliseconds(IntSupplier work) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = system.getProcessCpuTime();
        long units = 0;
        for (long end = System.nanoTime() + (long) (SECONDS * 1e9); System.nanoTime() < end; ) {
            units += work.getAsInt();
        }
        return (system.getProcessCpuTime() - start) / 1e6 / units;
    }

    static IntSupplier units(int count, Supplier<?> work) {
        return () -> work.get() == null ? 0 : count;
    }

    /** Whole trials, as a run does them: simulate, estimate, bound, score and format. */
    static IntSupplier trials(Definition definition, int perCall) {
        WiredExperiment job = WiredExperiment.of(Document.of(definition), Catalog.installed());
        TrialRunner trials = new TrialRunner(job.sweep(), job.pipeline());
        int[] wanted = new int[job.sweep().point(0).estimators().size()];
        Arrays.fill(wanted, (1 << perCall) - 1);
        AtomicLong next = new AtomicLong();
        Layout layout = Layout.of(job.definition());
        return () -> {
            trials.run(new Block(0, next.getAndAdd(perCall), wanted)).forEach(own -> Finished.of(own, layout));
            return perCall;
        };
    }

    /** The measurement of some work in ms, once the compiler has had some seconds with it. */
    static Callable<Double> warmedUp(IntSupplier work) {
        var unused = milliseconds(work) + milliseconds(work);
        return () -> milliseconds(work);
    }

    static List<Object> row(String name, double... figures) {
        return Each.list(1 + figures.length, i -> i == 0 ? name : Double.valueOf(Numbers.rounded(figures[i - 1], 3)));
    }

    static void print(List<List<Object>> rows, String... columns) {
        System.out.println(Table.of("results", List.of(columns), rows).toText());
    }
}
