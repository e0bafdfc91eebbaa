package org.rydchirp.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples that extend the core, built as projects of their own, which runs their tests, and then used from the command line. */
@Tag("slow")
class ExtensionsIT {
    @TempDir
    Path folder;

    /** Runs a definition with an example's jar, and gives the rows of the summary by their columns' names. */
    private List<Map<String, String>> run(String example, String jar, String arguments)
            throws IOException, InterruptedException {
        Path plugin = Examples.built(example).resolve("target/" + jar);
        List<String[]> lines = Shell.rydchirp(folder, "run " + arguments + " --format csv --plugins " + plugin)
                .succeeded()
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private static double[] column(List<Map<String, String>> rows, String name) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(name)))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrapper", "noise", "acceleration", "task"})
    void eachIsShortAndUsesOnlyWhatIsOffered(String example) throws IOException {
        try (Stream<Path> files = Files.walk(Shell.ROOT.resolve("docs/examples/" + example + "/src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .singleElement()
                    .satisfies(file -> assertThat(Files.readAllLines(file))
                            .hasSizeLessThan(100)
                            .noneMatch(line -> line.contains(".internal.")));
        }
    }

    @Test
    void aWrappedReceiverHasTheResultsOfTheOneInside() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("both.yaml"), """
                receiver: {transit: 50 kHz, dephasing: 100 kHz}
                waveform: {frames: 8, subcarriers: 2, frame: 51.2 us}
                estimators: [coherent-ml]
                bound: coherent
                sweep: {receiver.model: [transfer-function, amplified]}
                """);
        List<Map<String, String>> rows = run("wrapper", "amplified.jar", "both.yaml --trials 10");
        assertThat(rows).hasSize(2);
        for (String name : List.of("range_bound", "range_rmse", "velocity_bound", "velocity_rmse")) {
            assertThat(column(rows, name)[1]).as(name).isCloseTo(column(rows, name)[0], withinPercentage(1e-4));
        }
    }

    @Test
    void addedNoiseRaisesTheBoundAndTheEstimatorStaysOnIt() throws IOException, InterruptedException {
        List<Map<String, String>> rows = run(
                "noise",
                "pickup.jar",
                Examples.built("noise").resolve("pickup.yaml").toString());
        assertThat(column(rows, "range_bound")).hasSize(3).isSorted();
        assertThat(column(rows, "outlier_rate")).containsOnly(0);
        for (String name : List.of("range_spread", "velocity_spread")) {
            assertThat(Arrays.stream(column(rows, name))).as(name).allMatch(spread -> spread > 0.85 && spread < 1.15);
        }
    }

    @Test
    void anAccelerationReachesTheTablesAndAFigure() throws IOException, InterruptedException {
        List<Map<String, String>> rows = run(
                "acceleration",
                "acceleration.jar",
                Examples.built("acceleration").resolve("braking.yaml") + " --trials 40 --set scene.snr=20 --out r");
        assertThat(column(rows, "acceleration_spread")[0]).isBetween(0.8, 1.2);
        assertThat(column(rows, "acceleration_rmse")[0])
                .isCloseTo(column(rows, "acceleration_bound")[0], withinPercentage(20));
        assertThat(Files.readAllLines(folder.resolve("r/trials.csv")).get(0))
                .contains(
                        "acceleration_mps2",
                        "acceleration_estimate_mps2",
                        "acceleration_sd_mps2",
                        "acceleration_bound_mps2");
        byte[] summary = Files.readAllBytes(folder.resolve("r/summary.csv"));
        Files.delete(folder.resolve("r/acceleration.png"));

        // Without the plugin.
        Shell.rydchirp(folder, "report r").succeeded();
        assertThat(folder.resolve("r/acceleration.png")).isNotEmptyFile();
        assertThat(folder.resolve("r/summary.csv")).hasBinaryContent(summary);
    }

    @Test
    void aTaskResumesShardsAndMergesToTheSameBytes() throws IOException, InterruptedException {
        String walk = Examples.built("task").resolve("walk.yaml").toString();
        for (String flags : List.of(
                "--out whole --threads 1",
                "--out resumed --trials 130",
                "--out resumed",
                "--out a --shard 1/2",
                "--out b --shard 2/2")) {
            assertThat(run("task", "task.jar", walk + " " + flags)).hasSize(6);
        }
        Shell.rydchirp(folder, "merge a b --out merged").succeeded();
        for (String table : List.of("trials.csv", "summary.csv")) {
            assertThat(folder.resolve("resumed/" + table)).hasSameBinaryContentAs(folder.resolve("whole/" + table));
            assertThat(folder.resolve("merged/" + table)).hasSameBinaryContentAs(folder.resolve("whole/" + table));
        }
    }
}
