package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.bounds.Bound;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.scoring.Metric;

/** Bounds, metrics, keys and receivers that come from a plugin. */
class InstalledStagesTest extends AtTheCommandLine {
    private static final String RUN = "run @d.yaml --out @r --plugins @plugin";
    private static final String PLUGIN = """
        import java.util.*;
        import org.rydchirp.bounds.*;
        import org.rydchirp.experiments.*;
        import org.rydchirp.experiments.definition.Definition;
        import org.rydchirp.experiments.pipeline.PipelineModule;
        import org.rydchirp.experiments.scoring.*;
        import org.rydchirp.waveform.keys.*;
        import org.rydchirp.waveform.sensing.*;

        public class Own implements Experiment {
            public static class Floor implements Bound {
                public String id() { return "floor"; }
                public java.util.function.Function<Scene, SceneBound> prepare(Setup setup) { return Bounds.EXACT.prepare(setup); }
            }
            public static class Count implements Metric, Configurable<Count> {
                static final Key<Integer> UNUSED = Key.integer("count.base", 0, 0, 9, "nothing");
                public String name() { return "counted"; }
                public double measure(TrialScore score) { return FACTOR * score.targets().size(); }
                public List<Key<?>> keys() { return List.of(UNUSED); }
                public Count configured(KeyValues values) { return this; }
            }
            public String name() { return "own"; }
            public Definition definition(Catalog installed) { return Definition.defaults().withSweep("scene.snr", 20, 30); }
            public PipelineModule module() {
                return new PipelineModule() {
                    protected void configure() { addBound(new Floor()); addMetric(new Count()); }
                };
            }
        }
        """;

    @BeforeEach
    void writeDefinition() throws IOException {
        Files.writeString(
                folder.resolve("d.yaml"),
                "{waveform: {frames: 3, subcarriers: 2, frame: 12.8 us}, scene.targets: 1, trials: 3, estimators: [omp]}");
    }

    private static void compile(Path source, Path into) {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", into.toString(), source.toString()))
                .isZero();
    }

    private void install(int factor, Class<?>... services) throws IOException {
        Path files = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        for (Class<?> service : services) {
            Files.writeString(
                    files.resolve(service.getName()),
                    service == Bound.class ? "Own$Floor" : service == Metric.class ? "Own$Count" : "Own");
        }
        compile(
                Files.writeString(folder.resolve("Own.java"), PLUGIN.replace("FACTOR", String.valueOf(factor))),
                folder.resolve("plugin"));
    }

    @Test
    void aServicesFileInstallsABound() throws IOException {
        install(1, Bound.class);
        assertThat(ok("check floor --plugins @plugin").out()).containsPattern("falls-with-snr +passed");
        assertThat(ok("list --plugins @plugin").out()).containsPattern("bound +floor");
        assertThat(ok("bound @d.yaml --plugins @plugin").out()).containsPattern("exact +(1 .*)\\R(?s:.*)floor +\\1");
        ok(RUN + " --set bound=floor");
        assertThat(folder.resolve("r/report.html"))
                .content()
                .contains("Dashed lines are the floor bound.", "--out . --plugins " + folder.resolve("plugin"));
        install(2);
        assertThat(ok(RUN + " --set bound=floor").err())
                .contains(" 3 of them now", "since the plugin plugin has changed.");
    }

    @Test
    void aServicesFileInstallsAMetricWhichEveryTrialShows() throws IOException {
        for (int factor : new int[] {7, 9}) {
            install(factor, Metric.class);
            assertThat(ok(RUN).err()).contains(" 3 of them now");
            ok("report @r");
            List<String> lines = Files.readAllLines(folder.resolve("r/trials.csv"));
            int column = List.of(lines.get(0).split(",", -1)).indexOf("counted");
            assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)[column]))
                    .hasSize(3)
                    .containsOnly(String.valueOf(factor));
        }
    }

    @Test
    void anExperimentMayAddWhatAServicesFileNamesToo() throws IOException {
        install(1, Experiment.class, Bound.class, Metric.class);
        ok(RUN + " --set experiment=own --set bound=floor --set count.base=1");
        assertThat(folder.resolve("r/summary.csv")).content().containsOnlyOnce("counted");
    }

    @Test
    void whatOnlyAnExperimentAddsCanBeCheckedAndOtherwiseNamesThatExperiment() throws IOException {
        install(1, Experiment.class);
        assertThat(ok("check floor --plugins @plugin").out()).containsPattern("falls-with-snr +passed");
        assertThat(run("check flor --plugins @plugin").err())
                .contains("no estimator, receiver or bound 'flor'. Did you mean floor?");
        for (String key : List.of("count.base=1", "sweep.count.base=[1,2]", "bound=floor")) {
            assertThat(run(RUN + " --set " + key).err())
                    .contains("belongs to the experiment own", "--set experiment=own")
                    .doesNotContain("needs --plugins");
        }
        ok("bound @d.yaml --plugins @plugin --set count.base=1 --set experiment=own --set sweep={}");
    }

    @Test
    void aServicesFileThatIsNotReadIsNamed() throws IOException {
        install(1, Impairment.class);
        assertThat(run(RUN).err())
                .contains("does not read its META-INF/services/" + Impairment.class.getName(), "experiment's module");
    }

    @Test
    void theStarterOfAReceiverKeepsTheContractUnedited() throws IOException {
        assertThat(ok("new receiver @my-own").out()).contains("MyOwnFrontEnd.java");
        compile(
                folder.resolve("my-own/src/main/java/org/example/MyOwnFrontEnd.java"),
                folder.resolve("my-own/src/main/resources"));
        String plugin = " --plugins @my-own/src/main/resources";
        assertThat(ok("check my-own" + plugin).out()).contains("passed").doesNotContain("FAILED");
        String bound = "bound --format csv --set waveform.subcarriers=2 --set receiver.model=my-own" + plugin;
        assertThat(ok(bound + " --set my-own.rise-time=1ms").out())
                .isNotEqualTo(ok(bound).out());
        assertThat(run("new receiver @linear").err()).contains("installed already");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set seed=2 --trials 4 --set estimators=[omp,joint-ml]|since seed was 1 and is now 2.",
                "--set sweep.scene.snr=[20,25]|since scene.snr was [20 dB, 30 dB] and is now [20 dB, 25 dB].",
                "--trials 2|since trials was 3 and is now 2.",
                "--set estimators.omp.grid=2048|since the estimator omp is left out or has other options.",
                "--shard 1/2|since the shard was 1/1 and is now 1/2."
            })
    void theMessageThatSetsResultsAsideNamesItsOneCause(String change, String cause) {
        String command = "run @d.yaml --out @r --set sweep.scene.snr=[20,30]";
        ok(command);
        assertThat(ok(command + " " + change).err()).contains(cause);
    }
}
