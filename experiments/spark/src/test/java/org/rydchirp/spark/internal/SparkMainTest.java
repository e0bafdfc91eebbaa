package org.rydchirp.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;

class SparkMainTest {
    private static final String SMALL = """
            waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}
            estimators: [omp, {id: joint-ml, bound: exact}]
            sweep: {scene.snr: [20, 30], receiver.carrier: [3.9e11 rad/s]}
            trials: 130
            """;

    @BeforeAll
    static void stayOnThisMachine() {
        Map.of(
                        "spark.master",
                        "local[2]",
                        "spark.ui.enabled",
                        "false",
                        "spark.driver.host",
                        "127.0.0.1",
                        "spark.driver.bindAddress",
                        "127.0.0.1")
                .forEach(System::setProperty);
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL, "{task: die, trials: 130, sweep: {seed: [1, 2]}}"})
    void sparkGoesOnFromALocalRunAndWritesTheSameBytes(String definition, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("small.yaml"), definition);
        Run.of(Definition.read(file)).withFolder(folder.resolve("local")).execute();
        Run.of(Definition.read(file).with("trials", 30))
                .withFolder(folder.resolve("spark"))
                .execute();
        assertThat(SparkMain.execute(
                        "run", file.toString(), "--out", folder.resolve("spark").toString(), "--blocks-per-task", "2"))
                .isZero();
        for (String name : List.of("summary.csv", "trials.csv", "store/cells.tsv")) {
            assertThat(folder.resolve("spark").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(name));
        }
        assertThat(folder.resolve("spark/earlier")).doesNotExist();
    }

    @Test
    @Tag("slow")
    void anExecutorRunsItsOwnCopyOfAScriptWithItsHelperAndItsFile(@TempDir Path folder)
            throws IOException, InterruptedException {
        String python = python();
        Files.writeString(folder.resolve("range.txt"), "70.5");
        Files.writeString(folder.resolve("helper.py"), "VELOCITY = 80.5");
        Path script = Files.writeString(folder.resolve("s.py"), """
  import helper, pathlib
  OPTIONS = {"file": pathlib.Path("range.txt")}
  def estimate(m):
      m.warnings.append(f"{helper.__file__} {m.options['file']}")
      return [(float(m.options["file"].read_text()), helper.VELOCITY)]
  """);
        Path file = Files.writeString(folder.resolve("d.yaml"), "{waveform.frames: 2, trials: 30, estimators: [s]}");
        assertThat(SparkMain.execute(
                        file.toString(),
                        "--out",
                        folder.resolve("r").toString(),
                        "--plugins",
                        script.toString(),
                        "--python",
                        python))
                .isZero();
        assertThat(folder.resolve("r/trials.csv")).content().contains(",70.5,80.5,");
        assertThat(folder.resolve("r/trial-warnings.csv"))
                .content()
                .contains("helper.py", "range.txt")
                .doesNotContain(folder.toString());
    }

    @Test
    @Tag("slow")
    void whatAnExecutorLoadsLateIsSentToItAndCountsWhenTheRunIsResumed(@TempDir Path folder)
            throws IOException, InterruptedException {
        String python = python();
        Files.createDirectories(folder.resolve("code/lib"));
        Files.writeString(folder.resolve("velocity.txt"), "80.5");
        Path late = Files.writeString(folder.resolve("code/lib/late.py"), "RANGE = 70.5");
        // The driver rehearses only one trial, so it never imports the module.
        Path script = Files.writeString(folder.resolve("code/s.py"), """
            import pathlib
            calls = []
            def estimate(m):
                calls.append(1)
                velocity = float((pathlib.Path(__file__).parent / "../velocity.txt").read_text())
                if len(calls) == 1:
                    return [(20, velocity)]
                from lib import late
                return [(late.RANGE, velocity)]
            """);
        Path file = Files.writeString(folder.resolve("d.yaml"), "{waveform.frames: 2, trials: 5, estimators: [s]}");
        String[] command = {
            file.toString(), "--out", folder.resolve("r").toString(), "--plugins", script.toString(), "--python", python
        };
        assertThat(SparkMain.execute(command)).isZero();
        assertThat(folder.resolve("r/trials.csv")).content().contains(",70.5,80.5,");
        assertThat(SparkMain.execute(command)).isZero();
        assertThat(folder.resolve("r/earlier")).doesNotExist();
        Files.writeString(late, "RANGE = 71.5");
        assertThat(SparkMain.execute(command)).isZero();
        assertThat(folder.resolve("r/trials.csv"))
                .content()
                .contains(",71.5,80.5,")
                .doesNotContain(",70.5,");
    }

    private static String python() throws IOException, InterruptedException {
        String python = System.getenv().getOrDefault("PYTHON", "python3");
        org.junit.jupiter.api.Assumptions.assumeTrue(
                System.getProperty("full") != null
                        || new ProcessBuilder("sh", "-c", python + " -c 'import numpy'")
                                        .start()
                                        .waitFor()
                                == 0,
                "Python with NumPy is not installed");
        return python;
    }

    @Test
    void badInputHasStatusTwo() {
        assertThat(SparkMain.execute("snr", "--set", "scene.snr=loud")).isEqualTo(2);
    }

    @Test
    @Tag("slow")
    void anExecutorGetsItsOwnCopyOfAFileThatAnOptionNames(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("weights.txt"), "70.5");
        Path file = Files.writeString(
                folder.resolve("d.yaml"),
                "{waveform.frames: 2, trials: 2, estimators: [{id: reading, file: weights.txt}]}");
        assertThat(SparkMain.execute(
                        file.toString(), "--out", folder.resolve("r").toString()))
                .isZero();
        assertThat(folder.resolve("r/trials.csv")).content().contains(",70.5,1,");
        assertThat(folder.resolve("r/trial-warnings.csv"))
                .content()
                .contains("weights.txt")
                .doesNotContain(folder.toString());
    }
}
