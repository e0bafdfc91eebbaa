package org.rydchirp.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times {@code rydchirp run} as a user starts it, so that a fault in the launcher or in its build shows. */
record Launcher(Path script) {
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    /** Times in ms. */
    record Cost(double cpu, double wall) {}

    /** CPU ms per trial on one thread. It is the difference of two runs, which leaves out the start and the warm-up. */
    double perTrial(int trials, String... flags) throws Exception {
        double few = run(trials, 1, flags).cpu;
        return (run(3 * trials, 1, flags).cpu - few) / (2 * trials);
    }

    /** A whole run, with its start. */
    Cost run(int trials, int threads, String... flags) throws Exception {
        Path folder = Files.createTempDirectory("rydchirp");
        try {
            Path definition = Files.writeString(folder.resolve("defaults.yaml"), "");
            // The shell's 'times' gives the CPU time of the whole process, its compiler and collector included.
            List<String> command =
                    new ArrayList<>(List.of("sh", "-c", "\"$@\" 2>&1 && times", "sh", script.toString()));
            Collections.addAll(command, "run", definition.toString(), "--out=" + folder.resolve("run"));
            Collections.addAll(command, "--trials=" + trials, "--threads=" + threads);
            Collections.addAll(command, flags);
            long start = System.nanoTime();
            String output = output(new ProcessBuilder(command), script + " failed:");
            double wall = (System.nanoTime() - start) / 1e6;
            Matcher times =
                    TIME.matcher(output.substring(output.lastIndexOf('\n') + 1).replace(',', '.'));
            double cpu = 0;
            while (times.find()) {
                cpu += 6e4 * Long.parseLong(times.group(1)) + 1e3 * Double.parseDouble(times.group(2));
            }
            return new Cost(cpu, wall);
        } finally {
            delete(folder);
        }
    }

    /** What a program prints. If it fails, that follows the given words in the error. */
    static String output(ProcessBuilder program, String failure) throws IOException, InterruptedException {
        Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException(failure + "\n" + output);
        }
        return output;
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
