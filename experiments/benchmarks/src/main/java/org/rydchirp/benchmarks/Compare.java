package org.rydchirp.benchmarks;

import static java.lang.Math.max;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.captures.CaptureWriter;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.run.Block;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.internal.run.Trials;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Measures the product and the NumPy baselines in turn, in CPU time, and prints the medians and their ratios. */
public final class Compare {
    private static final int ROUNDS = 3;
    private static final double SECONDS = 2;

    private final Path baselines;
    private final Catalog catalog = Catalog.installed();

    private Compare(Path baselines) {
        this.baselines = baselines;
    }

    /** Takes the baselines' folder, and then any of: ratios, threads, growth, reading. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Compare compare = new Compare(Path.of(args[0]));
        for (String part : args.length > 1
                ? List.of(args).subList(1, args.length)
                : List.of("ratios", "threads", "growth", "reading")) {
            switch (part) {
                case "ratios" -> compare.ratios();
                case "threads" -> threads();
                case "growth" -> compare.growth();
                case "reading" -> reading();
                default ->
                    throw new IllegalArgumentException(
                            "There is no part '" + part + "'. Choose from ratios, threads, growth, reading.");
            }
        }
    }

    private static double cpuSeconds() {
        return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                        .getProcessCpuTime()
                / 1e9;
    }

    /** The process's CPU time for one unit of work, collector included. Each call of {@code work} says how many it did. */
    private static double milliseconds(IntSupplier work) {
        double start = cpuSeconds();
        long units = 0;
        for (long end = System.nanoTime() + (long) (SECONDS * 1e9); System.nanoTime() < end; ) {
            units += work.getAsInt();
        }
        return 1e3 * (cpuSeconds() - start) / units;
    }

    private static IntSupplier units(int count, Supplier<?> work) {
        return () -> work.get() == null ? 0 : count;
    }

    /** Whole trials, as a run does them: simulate, estimate, bound and score. */
    private IntSupplier trials(Document definition, int perCall) {
        Job job = Job.of(definition, catalog);
        Trials trials = new Trials(job);
        int[] wanted = IntStream.generate(() -> (1 << perCall) - 1)
                .limit(job.sweep().point(0).estimators().size())
                .toArray();
        AtomicLong next = new AtomicLong();
        return units(perCall, () -> trials.run(new Block(0, next.getAndAdd(perCall), wanted)));
    }

    private double python(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        System.getenv().getOrDefault("PYTHON", "python3"),
                        baselines.resolve(script).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("OMP_NUM_THREADS", "1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(
                    script + " failed. It needs NumPy and SciPy; set PYTHON to an interpreter that has them.");
        }
        return Double.parseDouble(output.strip());
    }

    private void ratios() throws IOException, InterruptedException {
        Kernels kernels = new Kernels();
        Map<String, IntSupplier> cases = new LinkedHashMap<>();
        Stream.of("omp", "joint-ml", "coherent-ml")
                .forEach(id ->
                        cases.put("trial with " + id, trials(Document.defaults().withEstimators(id), Block.SIZE)));
        cases.put(
                "trial with omp, blind and genie",
                trials(Document.defaults().withEstimators("omp", "{id: omp, association: genie}"), Block.SIZE));
        cases.put("floor of a trial", units(1, kernels::floor));
        cases.put("exact bound", units(1, kernels::exactBound));
        cases.put("steady state in a sweep", units(Kernels.SWEEP_POINTS, kernels::steadySweep));
        cases.put("steady state, warm", units(1, kernels::warmPoint));
        Map<String, List<Double>> times = new HashMap<>();
        cases.values().forEach(Compare::warmUp);
        for (int round = 0; round < ROUNDS; round++) {
            times.computeIfAbsent("trial", key -> new ArrayList<>()).add(python("numpy_trial.py"));
            times.computeIfAbsent("steady", key -> new ArrayList<>()).add(1e3 / python("numpy_steady.py"));
            cases.forEach((name, work) ->
                    times.computeIfAbsent(name, key -> new ArrayList<>()).add(milliseconds(work)));
        }
        ToDoubleFunction<String> median = name ->
                requireNonNull(times.get(name)).stream().sorted().toList().get(ROUNDS / 2);
        print(
                List.of("case", "CPU ms", "baseline CPU ms", "times faster"),
                cases.keySet().stream()
                        .map(name -> {
                            double baseline = median.applyAsDouble(name.startsWith("steady") ? "steady" : "trial");
                            return row(
                                    name, median.applyAsDouble(name), baseline, baseline / median.applyAsDouble(name));
                        })
                        .toList());
    }

    private static void warmUp(IntSupplier work) {
        var unused = milliseconds(work) + milliseconds(work);
    }

    private static void threads() {
        double[] best = new double[2];
        for (int round = 0; round < 2 * ROUNDS; round++) {
            long start = System.nanoTime();
            long done = Run.of(Document.defaults().with("trials", 1000))
                    .withThreads(1 + round % 2)
                    .execute()
                    .summaries()
                    .get(0)
                    .trials();
            best[round % 2] = max(best[round % 2], done * 1e9 / (System.nanoTime() - start));
        }
        print(
                List.of("threads", "trials per second", "over one thread"),
                List.of(row("1", best[0], 1), row("2", best[1], best[1] / best[0])));
    }

    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    /** Milliseconds per trial, and the megabytes that stay in use between trials. */
    private double[] cost(Document definition) {
        double before = liveMegabytes();
        IntSupplier work = trials(definition, 1);
        warmUp(work);
        try {
            return new double[] {milliseconds(work), liveMegabytes() - before};
        } finally {
            java.lang.ref.Reference.reachabilityFence(work);
        }
    }

    private void growth() {
        List<List<Object>> rows = new ArrayList<>();
        for (EstimatorProvider estimator : catalog.estimators()) {
            Document base = Document.defaults().withEstimators(estimator.id());
            double[] usual = cost(base);
            List<Double> figures = new ArrayList<>(List.of(usual[0], usual[1]));
            for (Document larger : List.of(
                    base.with("waveform.frame", "1024 us"),
                    base.with("waveform.repeats", 10),
                    base.with("waveform.subcarriers", 80))) {
                double[] cost = cost(larger);
                Collections.addAll(figures, cost[0] / usual[0], cost[1] / usual[1]);
            }
            rows.add(row(
                    estimator.id(),
                    figures.stream().mapToDouble(Double::doubleValue).toArray()));
        }
        print(
                List.of(
                        "estimator",
                        "ms",
                        "MB",
                        "10x samples: time",
                        "memory",
                        "10x frames: time",
                        "memory",
                        "10x subcarriers: time",
                        "memory"),
                rows);
    }

    private static void reading() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        for (String format : List.of(".npy", ".mat", ".csv")) {
            double[] usual = reading(format, Waveform.defaults());
            double[] larger = reading(format, Waveform.defaults().repeated(10));
            rows.add(row(format, usual[0], usual[1], larger[0] / usual[0], larger[1] / usual[1]));
        }
        print(List.of("format", "ms", "MB allocated", "10x: time", "10x: allocated"), rows);
    }

    private static double[] reading(String format, Waveform waveform) throws IOException {
        Path file = Files.createTempFile("capture", format);
        try {
            CaptureWriter.write(
                    file,
                    Simulator.of(Setup.of(Receiver.defaults(), waveform))
                            .capture(Scene.of(), TrialRandom.of(1, 0).stream("noise")),
                    waveform);
            IntSupplier work =
                    units(1, () -> CaptureReader.of(System.err::println).read(file, waveform));
            warmUp(work);
            com.sun.management.ThreadMXBean thread =
                    (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = thread.getCurrentThreadAllocatedBytes();
            int reads = work.getAsInt();
            double allocated = (thread.getCurrentThreadAllocatedBytes() - before) / 1e6 / reads;
            return new double[] {milliseconds(work), allocated};
        } finally {
            Files.delete(file);
        }
    }

    private static List<Object> row(String name, double... figures) {
        return Stream.<Object>concat(
                        Stream.of(name),
                        Arrays.stream(figures).mapToObj(figure -> Double.valueOf(Numbers.rounded(figure, 3))))
                .toList();
    }

    private static void print(List<String> columns, List<List<Object>> rows) {
        System.out.println(Table.of("results", columns, rows).toText());
    }
}
