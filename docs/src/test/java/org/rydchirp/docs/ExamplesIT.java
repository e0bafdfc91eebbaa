package org.rydchirp.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ExamplesIT {
    private static final String SMALL =
            " --set waveform.frames=8 --set waveform.subcarriers=2 --set waveform.frame=51.2us";

    @TempDir
    Path folder;

    @Test
    void thePluginBeatsOmpWhereTheGridLimitsIt() throws IOException, InterruptedException {
        String plugin = " --plugins " + Examples.built("plugin").resolve("target/nomp.jar");
        assertThat(Shell.rydchirp(folder, "list" + plugin).succeeded().out())
                .containsPattern("nomp +nomp.jar")
                .contains("cycles");
        Map<String, Double> outliers = Shell.rydchirp(
                        folder, "run estimators --trials 20 --set scene.snr=45 --format csv" + SMALL + plugin)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[4])));
        assertThat(outliers).containsOnlyKeys("omp", "nls-grid", "joint-ml", "coherent-ml", "range-doppler", "nomp");
        assertThat(outliers.get("nomp")).isLessThan(0.5 * outliers.get("omp"));
        assertThat(folder.resolve("results/estimators/run.yaml")).content().contains("plugins: nomp.jar");
    }

    @Test
    void theSubspaceFinderCountsTheTargetsItself() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("d.yaml"),
                "{estimators: [{id: esprit, windows: [9]}], search.targets: auto, scene.snr: 25, trials: 10, sweep: {scene.targets: [1, 4]}}");
        List<String> lines = Shell.rydchirp(
                        folder,
                        "run d.yaml --format csv --plugins "
                                + Examples.built("esprit").resolve("target/esprit.jar"))
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).endsWith(",bands,tones_per_trace");
        assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)))
                .hasSize(2)
                .allSatisfy(row -> {
                    assertThat(Double.valueOf(row[7])).as("count correct").isGreaterThanOrEqualTo(0.9);
                    assertThat(Double.valueOf(row[5])).as("outliers").isLessThan(0.2);
                });
    }

    @ParameterizedTest
    @CsvSource({"estimator,estimators", "experiment,my-own"})
    void aJavaStarterBuildsAndRunsUnedited(String kind, String experiment) throws IOException, InterruptedException {
        Shell.rydchirp(folder, "new " + kind + " my-own").succeeded();
        assertThat(Shell.start(
                                folder.resolve("my-own"),
                                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                                List.of(
                                        System.getProperty("rydchirp.maven"),
                                        "-B",
                                        "-Dmaven.repo.local=" + System.getProperty("rydchirp.repository"),
                                        "package"))
                        .finish()
                        .succeeded()
                        .out())
                .contains("Tests run: 1, Failures: 0")
                .doesNotContain("[WARNING]");
        Shell.rydchirp(
                        folder,
                        "run " + experiment
                                + " --trials 2 --set scene.snr=30 --out r --plugins my-own/target/my-own.jar" + SMALL)
                .succeeded();
        assertThat(folder.resolve("r/report.html")).content().contains("my-own", "joint-ml", "bound");
    }

    @Test
    void thePipelineAddsItsScheduleImpairmentAndMetric() throws IOException, InterruptedException {
        Path jar = Examples.built("pipeline").resolve("target/digitiser.jar");
        String command = "run digitiser --trials 2 --format csv --plugins " + jar + SMALL;
        assertThat(Shell.rydchirp(folder, command).succeeded().out())
                .contains(",worst_range_error_m\n", "cosine,30,joint-ml,2,0");
        assertThat(Shell.rydchirp(folder, command).succeeded().err()).contains(" 0 of them now");
        assertThat(Shell.rydchirp(folder, command + " --set sweep.digitiser.bits=[10,14]")
                        .succeeded()
                        .err())
                .contains("24 of 24 trials done, 12 of them now");
        assertThat(Shell.run(
                                folder,
                                Shell.JAVA,
                                "-cp",
                                Shell.JAR + File.pathSeparator + jar,
                                "org.example.digitiser.RunFromJava")
                        .succeeded()
                        .out())
                .contains("{scene.snr=25.0}");
        Files.writeString(folder.resolve("one.yaml"), "scene.targets: [{range: 400.5, velocity: 100}]");
        Shell.rydchirp(folder, "simulate one.yaml --out capture.npy").succeeded();
        assertThat(Shell.run(
                                folder,
                                Shell.JAVA,
                                "-cp",
                                Shell.JAR + File.pathSeparator + jar,
                                "org.example.digitiser.EstimateFromJava")
                        .succeeded()
                        .out())
                .startsWith("400.")
                .hasLineCount(1);
    }

    @Test
    void theDownstreamProjectNeedsNoFramework() throws IOException, InterruptedException {
        Path project = Examples.built("downstream");
        assertThat(Examples.maven(project, "exec:java")).containsPattern("mc-ed +0.0157 m +0.241 m/s");
        Shell.Result classPath = Shell.run(
                        project,
                        System.getProperty("rydchirp.maven"),
                        "-B",
                        "-X",
                        "-Dmaven.repo.local=" + Shell.ROOT.resolve("docs/target/repository"),
                        "compile")
                .succeeded();
        assertThat(classPath
                        .out()
                        .lines()
                        .filter(line -> line.contains("compilePath = "))
                        .findFirst()
                        .orElseThrow())
                .contains("rydchirp-bounds")
                .doesNotContain("guice", "logback", "junit");
    }

    private Path altered(String name, BiFunction<String, byte[], byte[]> change)
            throws IOException, InterruptedException {
        try (ZipFile original = new ZipFile(
                        Examples.built("plugin").resolve("target/nomp.jar").toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (ZipEntry entry : Collections.list(original.entries())) {
                byte[] content = change.apply(
                        entry.getName(), original.getInputStream(entry).readAllBytes());
                if (content != null) {
                    out.putNextEntry(new ZipEntry(entry.getName()
                            .replace("NompProvider", name.equals("twin.jar") ? "TwinProvider" : "NompProvider")));
                    out.write(content);
                }
            }
        }
        return folder.resolve(name);
    }

    private void assertRefused(String arguments, String... messages) throws IOException, InterruptedException {
        Shell.Result result = Shell.rydchirp(folder, arguments);
        assertThat(result.err()).contains(messages).hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }

    @Test
    void faultyPluginsAreNamed() throws IOException, InterruptedException {
        Path copy = altered("copy.jar", (name, bytes) -> bytes);
        Path twin = altered(
                "twin.jar",
                (name, bytes) -> new String(bytes, StandardCharsets.ISO_8859_1)
                        .replace("NompProvider", "TwinProvider")
                        .getBytes(StandardCharsets.ISO_8859_1));
        assertRefused("list --plugins " + copy + " --plugins " + twin, "'nomp'", "copy.jar", "twin.jar");
        assertRefused(
                "list --plugins " + copy + " --plugins " + altered("again.jar", (name, bytes) -> bytes),
                "copy.jar",
                "again.jar");
        assertRefused(
                "list --plugins " + altered("bare.jar", (name, bytes) -> name.contains("services") ? null : bytes),
                "bare.jar",
                "META-INF/services");
        assertRefused(
                "list --plugins " + altered("gone.jar", (name, bytes) -> name.endsWith(".class") ? null : bytes),
                "gone.jar",
                "NompProvider not found");
        assertRefused(
                "list --plugins "
                        + altered(
                                "newer.jar",
                                (name, bytes) -> name.endsWith(".class")
                                        ? ByteBuffer.wrap(bytes)
                                                .put(7, (byte) 99)
                                                .array()
                                        : bytes),
                "newer.jar",
                "newer Java");
        Shell.Result late = Shell.rydchirp(
                folder,
                "run snr --trials 1 --set estimators=[nomp] --set sweep={} --plugins "
                        + altered("part.jar", (name, bytes) -> name.contains("$Tone") ? null : bytes));
        assertThat(late.status()).isEqualTo(1);
        assertThat(late.err()).contains("nomp failed in 1 trial of", "$Tone is missing");
    }

    @Test
    void coherentMlReachesTheBoundOnAFrontEndFromAPlugin() throws IOException, InterruptedException {
        Path example = Examples.built("receiver");
        String plugin = " --plugins " + example.resolve("target/lowpass.jar");
        assertThat(Shell.rydchirp(folder, "list" + plugin).succeeded().out()).contains("low-pass", "receiver.cutoff");
        List<String[]> rows = Shell.rydchirp(
                        folder, "run " + example.resolve("cutoff.yaml") + " --trials 60 --format csv" + plugin)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(rows).extracting(row -> Double.valueOf(row[0])).containsExactly(1e6, 3e6, 1e7);
        assertThat(rows).allSatisfy(row -> {
            assertThat(Double.valueOf(row[5])).as("outliers").isLessThan(0.03);
            assertThat(List.of(Double.valueOf(row[12]), Double.valueOf(row[18])))
                    .as("spreads")
                    .allMatch(spread -> spread > 0.8 && spread < 1.2);
        });
        assertThat(rows.stream()
                        .mapToDouble(row -> -Double.parseDouble(row[17]))
                        .toArray())
                .as("a faster detector has a finer bound")
                .isSorted();
        Shell.rydchirp(folder, "replay results/cutoff --point 2 --trial 1 --out t.npy" + plugin)
                .succeeded();
        assertThat(Shell.rydchirp(folder, "estimate t.npy --estimator coherent-ml" + plugin)
                        .succeeded()
                        .out())
                .contains(" 431.2");
    }
}
