package org.rydchirp.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to a run, its summary comes out the same. The slowest cases need {@code -Dfull}. */
@Tag("slow")
class LongRunIT {
    private static final boolean FULL = System.getProperty("full") != null;

    @TempDir
    Path folder;

    private void define(String estimators, int trials) throws IOException {
        Files.writeString(
                folder.resolve("d.yaml"),
                "{waveform: {schedule: mc-ud, frames: 4, subcarriers: 2, frame: 25.6 us}, scene: {targets: 2}, sweep: {scene.snr: [20, 30]}, estimators: "
                        + estimators + ", trials: " + trials + "}");
    }

    private long stored(String run) throws IOException {
        // Only the cells' folders, since the files beside them come and go.
        File[] cells = folder.resolve(run).resolve("store").toFile().listFiles(File::isDirectory);
        return cells == null
                ? 0
                : Arrays.stream(cells)
                        .flatMap(cell -> Arrays.stream(cell.listFiles()))
                        .mapToLong(File::length)
                        .sum();
    }

    private void awaitProgress(Shell.Started run, String name) throws IOException, InterruptedException {
        for (long before = stored(name); stored(name) == before && run.process().isAlive(); ) {
            Thread.sleep(10);
        }
    }

    private void assertSameSummary(String run) {
        assertThat(folder.resolve(run).resolve("summary.csv"))
                .hasSameBinaryContentAs(folder.resolve("whole/summary.csv"));
    }

    @Test
    void killedRunsAndMergedShardsGiveTheSameBytes() throws IOException, InterruptedException {
        define("[omp, joint-ml]", FULL ? 5000 : 1500);
        Shell.rydchirp(folder, "run d.yaml --out whole").succeeded();
        Random random = new Random(1);
        for (int kill = 0; kill < (FULL ? 20 : 4); kill++) {
            Shell.Started run = Shell.start(folder, Map.of(), Shell.command("run d.yaml --out killed"));
            if (kill % 4 != 3) {
                awaitProgress(run, "killed");
            }
            Thread.sleep(random.nextInt(kill % 4 == 3 ? 1000 : 200));
            assertThat(run.process().destroyForcibly().waitFor())
                    .as("killed while at work")
                    .isEqualTo(137);
        }
        Shell.Started stopped = Shell.start(folder, Map.of(), Shell.command("run d.yaml --out killed"));
        awaitProgress(stopped, "killed");
        stopped.process().destroy();
        assertThat(stopped.finish().err()).contains("partial");
        assertThat(folder.resolve("killed/summary.csv")).content().contains(",partial,");
        Shell.rydchirp(folder, "run d.yaml --out killed --threads 1").succeeded();
        assertSameSummary("killed");
        for (int shard = 1; shard <= 3; shard++) {
            Shell.rydchirp(folder, "run d.yaml --shard " + shard + "/3 --out s" + shard)
                    .succeeded();
        }
        Shell.rydchirp(folder, "merge s3 s1 s2 --out merged").succeeded();
        assertSameSummary("merged");
    }

    @Test
    void aScriptSurvivesAKillAndLeavesNoInterpreterAfterCtrlC() throws IOException, InterruptedException {
        assumeTrue(FULL || ManualIT.hasNumPy(), "Python with NumPy is not installed");
        Shell.rydchirp(folder, "new python-estimator mine").succeeded();
        Shell.run(folder, ManualIT.PYTHON, "mine/test_mine.py").succeeded();
        define("[mine]", 400);
        String command = "run d.yaml --plugins mine/mine.py --python " + ManualIT.PYTHON + " --out ";
        Shell.rydchirp(folder, command + "whole --threads 1").succeeded();
        for (boolean kill : List.of(true, false)) {
            Shell.Started run = Shell.start(folder, Map.of(), Shell.command(command + "killed --threads 2"));
            awaitProgress(run, "killed");
            List<ProcessHandle> interpreters = run.process().descendants().toList();
            assertThat(interpreters).isNotEmpty();
            if (kill) {
                run.process().destroyForcibly();
            } else {
                run.process().toHandle().destroy();
            }
            assertThat(run.finish().status()).isNotZero();
            for (ProcessHandle interpreter : interpreters) {
                // An orphan that has ended stays a zombie, without a command, until the system collects it.
                for (int waits = 0;
                        kill && waits < 600 && interpreter.info().command().isPresent();
                        waits++) {
                    Thread.sleep(50);
                }
                assertThat(interpreter.info().command()).isEmpty();
            }
        }
        Shell.rydchirp(folder, command + "killed --threads 2").succeeded();
        assertSameSummary("killed");
    }

    @Test
    void aSecondProcessIsRefusedAndAFullDiskLosesNothing() throws IOException, InterruptedException {
        define("[omp]", 100_000_000);
        Shell.Started first = Shell.start(folder, Map.of(), Shell.command("run d.yaml --out busy --threads 1"));
        try {
            awaitProgress(first, "busy");
            assertThat(Shell.rydchirp(folder, "run d.yaml --out busy").err()).contains("Another run is using");
        } finally {
            first.process().destroyForcibly().waitFor();
        }
        define("[omp]", 1000);
        Shell.rydchirp(folder, "run d.yaml --out whole").succeeded();
        // A limit on the size of files makes writes fail as a full disk does.
        Shell.Result full = Shell.run(
                folder, "sh", "-c", "ulimit -f 200; exec " + String.join(" ", Shell.command("run d.yaml --out full")));
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).contains("trials stored so far are kept");
        assertThat(Shell.rydchirp(folder, "run d.yaml --out full").succeeded().err())
                .doesNotContain("2000 of them now");
        assertSameSummary("full");
    }

    @Test
    void sparkWithAPluginSurvivesTheLossOfAnExecutor() throws IOException, InterruptedException {
        assumeTrue(FULL, "separate executor JVMs need -Dfull");
        String plugin = Examples.built("plugin").resolve("target/nomp.jar").toString();
        define("[nomp, joint-ml]", 2500);
        Shell.rydchirp(folder, "run d.yaml --out whole --plugins " + plugin).succeeded();
        Path home = Shell.ROOT.resolve("experiments/spark/target/spark-home");
        Files.writeString(home.resolve("RELEASE"), "");
        Shell.Started driver = Shell.start(
                folder,
                Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"),
                List.of(
                        Shell.JAVA,
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                        "-cp",
                        home + "/jars/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        "local-cluster[2,1,1024]",
                        "--conf",
                        "spark.ui.enabled=false",
                        "--conf",
                        "spark.master.rest.enabled=false",
                        "--conf",
                        "spark.driver.host=127.0.0.1",
                        "--conf",
                        "spark.driver.bindAddress=127.0.0.1",
                        Shell.ROOT.resolve("experiments/spark/target/rydchirp-spark.jar"),
                        "d.yaml",
                        "--out",
                        "spark",
                        "--plugins",
                        plugin));
        awaitProgress(driver, "spark");
        List<ProcessHandle> executors = driver.process()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
        executors.stream().limit(1).forEach(ProcessHandle::destroyForcibly);
        assertThat(driver.finish().succeeded().err()).contains("Lost executor");
        assertThat(executors).hasSize(2);
        assertSameSummary("spark");
        assertThat(Shell.rydchirp(folder, "run d.yaml --out spark --plugins " + plugin)
                        .succeeded()
                        .err())
                .contains(" 0 of them now");
    }
}
