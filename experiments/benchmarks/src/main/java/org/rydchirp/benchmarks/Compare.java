package org.rydchirp.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Measures the product and the NumPy baselines in turn, in CPU time, and prints the medians and their ratios. Whole trials go through the launcher. */
public final class Compare {

    private final Path baselines;

    private final Launcher launcher;

    /** A run that is long enough for the JIT compiler to finish, and the keys that it sets. */
    private record Trials(String name, int count, String... settings) {}

    private static final List<Trials> TRIALS = List.of(
            new Trials("trial with omp", 1800, "estimators=[omp]"),
            new Trials("trial with omp at 0 dB", 1200, "estimators=[omp]", "scene.snr=0"),
            new Trials("trial with joint-ml", 600, "estimators=[joint-ml]"),
            new Trials("trial with coherent-ml", 500, "estimators=[coherent-ml]"),
            new Trials("trial with coherent-ml at 0 dB", 200, "estimators=[coherent-ml]", "scene.snr=0"));

    private Compare(Path root) {
        baselines = root.resolve("experiments/benchmarks/baseline");
        launcher = new Launcher(root.resolve("rydchirp"));
    }

    /** Takes the project's folder, and then any of: ratios, threads, driver, scripts, receivers, growth, reading. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Compare compare = new Compare(Path.of(args[0]));
        for (String part : args.length > 1
                ? List.of(args).subList(1, args.length)
                : List.of("ratios", "threads", "driver", "scripts", "receivers", "growth", "reading")) {
            switch (part) {
                case "ratios" -> compare.ratios();
                case "threads" -> compare.threads();
                case "driver" -> Driver.measure();
                case "scripts" -> compare.scripts();
                case "receivers" -> Receivers.measure(compare.python("numpy_trial.py"));
                case "growth" -> Growth.estimators();
                case "reading" -> Growth.reading();
                default ->
                    throw new IllegalArgumentException("There is no part '" + part
                            + "'. Choose from ratios, threads, driver, scripts, receivers, growth, reading.");
            }
        }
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

        cases.put("floor of a trial", Meter.units(1, kernels::floor));
        cases.put("exact bound", Meter.units(1, kernels::exactBound));
        cases.put("steady state in a sweep", Meter.units(Kernels.SWEEP_POINTS, kernels::steadySweep));
        cases.put("steady state, warm", Meter.units(1, kernels::warmPoint));
        Map<String, List<Double>> times = new HashMap<>();
        cases.values().forEach(Meter::warmUp);
        for (int round = 0; round < Meter.ROUNDS; round++) {
            System.err.println("Round " + (round + 1) + " of " + Meter.ROUNDS + ", which takes some minutes");
            times.computeIfAbsent("trial", key -> new ArrayList<>()).add(python("numpy_trial.py"));
            times.computeIfAbsent("steady", key -> new ArrayList<>()).add(1e3 / python("numpy_steady.py"));
            for (Trials trials : TRIALS) {
                times.computeIfAbsent(trials.name(), key -> new ArrayList<>())
                        .add(launcher.perTrial(trials.count(), List.of(trials.settings()))
                                .cpu());
            }
            cases.forEach((name, work) ->
                    times.computeIfAbsent(name, key -> new ArrayList<>()).add(Meter.milliseconds(work)));
        }
        ToDoubleFunction<String> median = name -> Meter.median(requireNonNull(times.get(name)));
        Meter.print(
                List.of("case", "CPU ms", "baseline CPU ms", "times faster", "times the floor"),
                Stream.concat(TRIALS.stream().map(Trials::name), cases.keySet().stream())
                        .map(name -> {
                            double baseline = median.applyAsDouble(name.startsWith("steady") ? "steady" : "trial");
                            return Meter.row(
                                    name,
                                    median.applyAsDouble(name),
                                    baseline,
                                    baseline / median.applyAsDouble(name),
                                    name.startsWith("steady")
                                            ? Double.NaN
                                            : median.applyAsDouble(name) / median.applyAsDouble("floor of a trial"));
                        })
                        .toList());
    }

    /** Whole runs of equal length, in turn: a shared machine changes its pace too often for a difference of two. */
    private void threads() throws IOException, InterruptedException {
        int trialsPerThread = 5000;
        double[] milliseconds = new double[2];
        for (int round = 0; round < 2 * Meter.ROUNDS; round++) {
            int threads = 1 + round % 2;
            milliseconds[threads - 1] +=
                    launcher.run(trialsPerThread * threads, threads, List.of()).wall();
        }
        double one = 1e3 * Meter.ROUNDS * trialsPerThread / milliseconds[0];
        double two = 2e3 * Meter.ROUNDS * trialsPerThread / milliseconds[1];
        Meter.print(
                List.of("threads", "trials per second", "over one thread"),
                List.of(Meter.row("1", one, 1), Meter.row("2", two, two / one)));
    }

    /** What a script that returns at once adds to a trial with OMP, in wall time on one thread, with its interpreter's start. */
    private void scripts() throws IOException, InterruptedException {
        int trials = 3000;
        List<List<Object>> rows = new ArrayList<>();
        for (String script : List.of("idle.py", "idle.m")) {
            String plugin = baselines.resolve(script).toString();
            List<Double> added = new ArrayList<>();
            for (int round = 0; round < Meter.ROUNDS; round++) {
                double with = launcher.run(trials, 1, List.of("estimators=[omp, idle]"), "--plugins", plugin)
                        .wall();
                added.add((with - launcher.run(trials, 1, List.of()).wall()) / trials);
            }
            rows.add(Meter.row(script, Meter.median(added), Collections.min(added), Collections.max(added)));
        }
        Meter.print(List.of("script", "ms added to a trial", "least", "most"), rows);
    }
}
