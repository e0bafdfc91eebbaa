package org.rydchirp.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times {@code rydchirp run} as a user starts it, so that a fault in the launcher or in its build shows. */
final class Launcher {
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    private final Path script;

    /** Times in ms. */
    record Cost(double cpu, double wall) {}

    Launcher(Path script) {
        this.script = script;
    }

    /** The difference between a run of three times so many trials and one of so many, on one thread, which leaves out the start and the warm-up. */
    Cost perTrial(int trials, List<String> settings) throws IOException, InterruptedException {
        Cost few = run(trials, 1, settings);
        Cost many = run(3 * trials, 1, settings);
        return new Cost((many.cpu - few.cpu) / (2 * trials), (many.wall - few.wall) / (2 * trials));
    }

    /** A whole run, with its start. */
    Cost run(int trials, int threads, List<String> settings, String... flags) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("rydchirp");
        try {
            // The shell's 'times' gives the CPU time of the whole process, its compiler and collector included.
            List<String> command = new ArrayList<>(List.of(
                    "sh",
                    "-c",
                    "\"$@\" 2>&1 && times",
                    "sh",
                    script.toString(),
                    "run",
                    Files.writeString(folder.resolve("defaults.yaml"), "").toString(),
                    "--out",
                    folder.resolve("run").toString(),
                    "--trials",
                    String.valueOf(trials),
                    "--threads",
                    String.valueOf(threads)));
            settings.forEach(setting -> Collections.addAll(command, "--set", setting));
            Collections.addAll(command, flags);
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command).start();
            List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
            if (process.waitFor() != 0) {
                throw new IOException(script + " failed:\n" + String.join("\n", lines));
            }
            return new Cost(
                    TIME.matcher(lines.get(lines.size() - 1).replace(',', '.'))
                            .results()
                            .mapToDouble(time ->
                                    6e4 * Long.parseLong(time.group(1)) + 1e3 * Double.parseDouble(time.group(2)))
                            .sum(),
                    (System.nanoTime() - start) / 1e6);
        } finally {
            delete(folder);
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
