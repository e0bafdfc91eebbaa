package org.rydchirp.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Measures the product and the NumPy baselines in turn, in CPU time, and prints the medians and their ratios. */
public final class Compare {
    private static final List<String> PARTS =
            List.of("ratios", "threads", "driver", "scripts", "receivers", "growth", "reading");

    private final Path baselines;
    private final Launcher launcher;

    private Compare(Path root) {
        baselines = root.resolve("experiments/benchmarks/baseline");
        launcher = new Launcher(root.resolve("rydchirp"));
    }

    /** Takes the project's folder, and then any of the {@link #PARTS}. */
    public static void main(String[] args) throws Exception {
        Compare compare = new Compare(Path.of(args[0]));
        for (String part : args.length > 1 ? List.of(args).subList(1, args.length) : PARTS) {
            switch (part) {
                case "ratios" -> compare.ratios();
                case "threads" -> compare.threads();
                case "driver" -> Driver.measure();
                case "scripts" -> compare.scripts();
                case "receivers" -> Receivers.measure(compare.python("numpy_trial.py"));
                case "growth" -> Growth.estimators();
                case "reading" -> Growth.reading();
                default ->
                    throw new IllegalArgumentException(
                            "There is no part '" + part + "'. Choose from " + String.join(", ", PARTS) + ".");
            }
        }
    }

    private double python(String script) throws Exception {
        String interpreter = System.getenv().getOrDefault("PYTHON", "python3");
        ProcessBuilder python =
                new ProcessBuilder(interpreter, baselines.resolve(script).toString());
        python.environment().put("OMP_NUM_THREADS", "1");
        String failure = script + " failed. It needs NumPy and SciPy; set PYTHON to an interpreter that has them.";
        return Double.parseDouble(Launcher.output(python, failure));
    }

    private void ratios() throws Exception {
        Map<String, Callable<Double>> cases = new LinkedHashMap<>();
        cases.put("numpy trial", () -> python("numpy_trial.py"));
        cases.put("numpy steady", () -> 1e3 / python("numpy_steady.py"));
        String omp = "--set=estimators=[omp]";
        String coherent = "--set=estimators=[coherent-ml]";
        String weak = "--set=scene.snr=0";
        // Whole trials go through the launcher, in runs that are long enough for the JIT compiler to finish.
        cases.put("trial with omp", () -> launcher.perTrial(1800, omp));
        cases.put("trial with omp at 0 dB", () -> launcher.perTrial(1200, omp, weak));
        cases.put("trial with joint-ml", () -> launcher.perTrial(600, "--set=estimators=[joint-ml]"));
        cases.put("trial with coherent-ml", () -> launcher.perTrial(500, coherent));
        cases.put("trial with coherent-ml at 0 dB", () -> launcher.perTrial(200, coherent, weak));
        KernelBenchmarks kernels = new KernelBenchmarks();
        cases.put("floor of a trial", Meter.warmedUp(Meter.units(1, kernels::floor)));
        cases.put("exact bound", Meter.warmedUp(Meter.units(1, kernels::exactBound)));
        cases.put(
                "steady state in a sweep",
                Meter.warmedUp(Meter.units(KernelBenchmarks.SWEEP_POINTS, kernels::steadySweep)));
        cases.put("steady state, warm", Meter.warmedUp(Meter.units(1, kernels::warmPoint)));
        Map<String, Double> times = Meter.inTurn(cases);
        double trial = requireNonNull(times.remove("numpy trial"));
        double steady = requireNonNull(times.remove("numpy steady"));
        double floor = requireNonNull(times.get("floor of a trial"));
        List<List<Object>> rows = new ArrayList<>();
        times.forEach((name, time) -> rows.add(
                name.startsWith("steady")
                        ? Meter.row(name, time, steady, steady / time, Double.NaN)
                        : Meter.row(name, time, trial, trial / time, time / floor)));
        Meter.print(rows, "case", "CPU ms", "baseline CPU ms", "times faster", "times the floor");
    }

    /** Whole runs of equal length, in turn: a shared machine changes its pace too often for a difference of two. */
    private void threads() throws Exception {
        int trialsPerThread = 5000;
        double[] milliseconds = new double[2];
        for (int round = 0; round < 2 * Meter.ROUNDS; round++) {
            int threads = 1 + round % 2;
            milliseconds[threads - 1] +=
                    launcher.run(trialsPerThread * threads, threads).wall();
        }
        double one = 1e3 * Meter.ROUNDS * trialsPerThread / milliseconds[0];
        double two = 2e3 * Meter.ROUNDS * trialsPerThread / milliseconds[1];
        List<List<Object>> rows = List.of(Meter.row("1", one, 1), Meter.row("2", two, two / one));
        Meter.print(rows, "threads", "trials per second", "over one thread");
    }

    /** The wall time that a script which returns at once adds to a trial with OMP, with its interpreter's start. */
    private void scripts() throws Exception {
        int trials = 3000;
        List<List<Object>> rows = new ArrayList<>();
        for (String script : List.of("idle.py", "idle.m")) {
            String[] flags = {"--set=estimators=[omp, idle]", "--plugins=" + baselines.resolve(script)};
            double[] added = new double[Meter.ROUNDS];
            for (int round = 0; round < Meter.ROUNDS; round++) {
                double with = launcher.run(trials, 1, flags).wall();
                added[round] = (with - launcher.run(trials, 1).wall()) / trials;
            }
            Arrays.sort(added);
            rows.add(Meter.row(script, Meter.median(added), added[0], added[added.length - 1]));
        }
        Meter.print(rows, "script", "ms added to a trial", "least", "most");
    }
}
