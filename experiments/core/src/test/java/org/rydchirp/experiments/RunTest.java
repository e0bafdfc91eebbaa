package org.rydchirp.experiments;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.tan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.run.StoredRuns;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

class RunTest {
    private static final Definition SMALL = Definition.parse("""
            waveform: {schedule: mc-ud, frames: 4, subcarriers: 2, frame: 12.8 us}
            scene: {targets: 2}
            estimators: [flaky, {id: flaky, association: genie}]
            sweep: {scene.snr: [20, 30]}
            trials: 70
            """, "small.yaml");

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        FlakyProvider.BROKEN.set(false);
    }

    private static String summary(Run run) {
        return run.execute().summaryTable().toCsv();
    }

    private Run stored(Definition definition) {
        return Run.of(definition).withFolder(folder);
    }

    private int searches(Run run) {
        FlakyProvider.SEARCHES.set(0);
        var unused = run.execute();
        return FlakyProvider.SEARCHES.get();
    }

    @Test
    void theSummaryDependsOnNeitherThreadsNorTheOrderOfEstimators() {
        String one = summary(
                Run.of(SMALL.withEstimators("omp", "joint-ml", "coherent-ml")).withThreads(1));
        assertThat(summary(Run.of(SMALL.withEstimators("coherent-ml", "omp", "joint-ml"))
                        .withThreads(3)))
                .isEqualTo(one);
        assertThat(one)
                .startsWith(
                        "scene.snr,estimator,trials,failures,stop_reason,outlier_rate,false_alarms,count_correct,range_nrmse,range_nrmse_low,range_nrmse_high,range_bound,range_spread,range_rmse,velocity_nrmse,")
                .hasLineCount(7);
    }

    @Test
    void blindOmpIsNearItsBoundAndTheGenieRanksTheSchedules() {
        List<Summary> rows = Run.of(Definition.defaults()
                        .withEstimators("omp", "{id: omp, association: genie}")
                        .withSweep("waveform.schedule", "sc", "dc", "mc-ud", "mc-ed")
                        .with("trials", 500))
                .execute()
                .summaries();
        Summary blind = rows.get(6);
        assertThat(blind.range().spread()).isBetween(1.0, 1.5);
        assertThat(blind.velocity().spread()).isBetween(1.0, 1.65);
        assertThat(blind.outlierRate()).isLessThanOrEqualTo(0.02);
        assertThat(rows.stream()
                        .filter(Summary::isGenieAided)
                        .mapToDouble(row -> -row.range().nrmse().value())
                        .toArray())
                .isSorted();
        assertThat(rows.stream()
                        .filter(Summary::isGenieAided)
                        .mapToDouble(row -> -row.velocity().nrmse().value())
                        .toArray())
                .isSorted();
    }

    @Test
    void finishedWorkIsReusedAndOtherWorkIsNot() {
        assertThat(searches(stored(SMALL))).as("blind and genie share a search").isEqualTo(140);
        assertThat(searches(stored(Definition.read(folder.resolve("run.yaml")))))
                .isZero();
        Definition grown = SMALL.with("trials", 75)
                .withSweep("scene.snr", 30, 25, 20)
                .withEstimators("omp", "{id: flaky, association: genie}", "{id: flaky, label: renamed}");
        assertThat(searches(stored(grown))).isEqualTo(5 + 75 + 5);
        assertThat(folder.resolve("summary.csv")).hasContent(summary(Run.of(grown)));
        assertThat(folder.resolve("earlier")).doesNotExist();
        assertThat(searches(stored(SMALL.with("seed", 2)))).isEqualTo(140);
        assertThat(folder.resolve("earlier/1/summary.csv")).hasContent(summary(Run.of(grown)));
        assertThat(searches(stored(SMALL.with("receiver.load", "2.1 kohm")))).isEqualTo(140);
        assertThat(searches(stored(SMALL.with("estimators.flaky.bound", "exact"))))
                .isEqualTo(140);
        assertThat(searches(stored(SMALL))).isZero();
        assertThat(searches(stored(SMALL).withModule(binder -> {}))).isEqualTo(140);
        assertThat(searches(stored(SMALL).withFreshStart())).isEqualTo(140);
    }

    @Test
    void failuresAreCountedShownAndTriedAgain() {
        FlakyProvider.BROKEN.set(true);
        Results broken = stored(SMALL).execute();
        Summary row = broken.summaries().get(0);
        assertThat(row.trials()).isEqualTo(70);
        assertThat(row.failures()).isBetween(15L, 55L);
        assertThat(row.outlierRate()).isGreaterThanOrEqualTo(row.failures() / 70.0);
        assertThat(broken.failures().get(0))
                .contains("flaky failed in", "IllegalStateException: out of order", "FlakyProvider.java");
        FlakyProvider.BROKEN.set(false);
        assertThat(searches(stored(SMALL)))
                .isEqualTo(row.failures() + broken.summaries().get(2).failures());
        assertThat(folder.resolve("summary.csv")).hasContent(summary(Run.of(SMALL)));
    }

    @Test
    void tornAndCorruptRecordsAreMadeAgain() throws IOException {
        String whole = summary(stored(SMALL));
        Random random = new Random(1);
        for (int round = 0; round < 6; round++) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(each -> each.toString().endsWith(".bin"))
                        .sorted()
                        .toList()) {
                    byte[] bytes = Files.readAllBytes(file);
                    bytes[random.nextInt(bytes.length)] ^= (byte) (round % 2);
                    Files.write(
                            file,
                            Arrays.copyOf(
                                    bytes, round % 2 == 0 ? 1 + random.nextInt(bytes.length) : bytes.length + 16));
                }
            }
            assertThat(searches(stored(SMALL))).isPositive();
            assertThat(folder.resolve("summary.csv")).hasContent(whole);
        }
    }

    @Test
    void anInterruptLeavesAPartialSummaryAndTheRunGoesOn() {
        Definition longer = SMALL.with("trials", 400);
        Results partial = stored(longer)
                .withThreads(1)
                .withProgress((name, settled, computed, total) ->
                        Thread.currentThread().interrupt())
                .execute();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(partial.isPartial()).isTrue();
        assertThat(partial.summaries().get(0).trials()).isBetween(20L, 200L);
        assertThat(folder.resolve("summary.csv")).content().contains(",partial,");
        assertThat(searches(stored(longer)))
                .isEqualTo(800 - partial.summaries().get(0).trials());
        assertThat(folder.resolve("summary.csv")).hasContent(summary(Run.of(longer)));
    }

    @Test
    void precisionStopsAtTheSameBlockOnAnyThreads() {
        Run run = Run.of(SMALL.with("trials", 4000).with("scene.targets", "[{range: 700, velocity: 60}]"))
                .withPrecision(0.1);
        Results results = run.withThreads(1).execute();
        assertThat(results.summaries()).allSatisfy(row -> {
            assertThat(row.stopReason()).isEqualTo("precision");
            assertThat(row.trials() % 20).isZero();
            assertThat(row.trials()).isLessThan(4000);
            assertThat(row.range().nrmse().high() - row.range().nrmse().low())
                    .isLessThanOrEqualTo(0.2 * row.range().nrmse().value());
        });
        assertThat(summary(run.withThreads(4).withFolder(folder)))
                .isEqualTo(results.summaryTable().toCsv());
        assertThat(Run.open(folder, Catalog.installed()).summaryTable().toCsv())
                .isEqualTo(results.summaryTable().toCsv());
        assertThat(Run.of(SMALL).withPrecision(0.001).execute().summaries())
                .allMatch(row -> row.stopReason().equals("trials"));
        assertThatThrownBy(() -> run.withShard(1, 2).execute()).hasMessageContaining("does not go with --shard");
    }

    @Test
    void shardsMergeToTheWholeAndFaultyOnesAreNamed() {
        Catalog catalog = Catalog.installed();
        List<Path> shards = IntStream.rangeClosed(1, 3)
                .mapToObj(i -> folder.resolve("s" + i))
                .toList();
        assertThat(IntStream.range(0, 3)
                        .map(i ->
                                searches(Run.of(SMALL).withFolder(shards.get(i)).withShard(i + 1, 3)))
                        .sum())
                .isEqualTo(140);
        Path out = folder.resolve("whole");
        assertThat(Run.merge(shards, out, catalog).summaryTable().toCsv()).isEqualTo(summary(Run.of(SMALL)));
        assertThat(searches(Run.of(SMALL).withFolder(out))).isZero();
        assertThatThrownBy(() -> Run.merge(List.of(shards.get(0), shards.get(2)), out, catalog))
                .hasMessageContaining("missing: 2/3");
        assertThatThrownBy(() -> Run.merge(List.of(shards.get(0), shards.get(0)), out, catalog))
                .hasMessageContaining("1/3 is repeated");
        var unused = Run.of(SMALL.with("seed", 2))
                .withFolder(shards.get(1))
                .withShard(2, 3)
                .execute();
        assertThatThrownBy(() -> Run.merge(shards, out, catalog)).hasMessageContaining("s2 (shard 2/3) is foreign");
        Thread.currentThread().interrupt();
        unused = Run.of(SMALL)
                .withFolder(shards.get(1))
                .withShard(2, 3)
                .withFreshStart()
                .execute();
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(() -> Run.merge(shards, out, catalog)).hasMessageContaining("have not finished");
    }

    @Test
    void aFolderIsRefusedIfItIsInUseNewerOrSomeoneElses() throws IOException {
        assertThatThrownBy(() -> stored(SMALL)
                        .withProgress((name, settled, computed, total) ->
                                stored(SMALL).execute())
                        .execute())
                .hasMessageContaining("Another run is using");
        Path file = folder.resolve("run.yaml");
        Files.writeString(file, Files.readString(file).replace("format: 1", "format: 2"));
        assertThatThrownBy(() -> stored(SMALL).execute()).hasMessageContaining("format 2");
        Files.writeString(file, "trials: 3\n");
        assertThatThrownBy(() -> stored(SMALL).execute()).hasMessageContaining("would overwrite it");
        assertThat(file).hasContent("trials: 3");
    }

    @Test
    void aRunStoredInFormatOneStillOpensWhole() throws URISyntaxException, IOException {
        Path fixture = Path.of(getClass().getResource("/format-1").toURI());
        Results results = Run.open(fixture, Catalog.installed());
        assertThat(results.summaries()).hasSize(4).allMatch(row -> row.trials() == 5);
        // Every column but the intervals' upper ends, which were too low.
        String upperEnds = "(?m)^((?:[^,]*,){10})[^,]*((?:,[^,]*){5},)[^,]*";
        assertThat(results.summaryTable().toCsv().replaceAll(upperEnds, "$1$2"))
                .isEqualTo(Files.readString(fixture.resolve("summary.csv")).replaceAll(upperEnds, "$1$2"));
        assertThat(Run.of(Definition.read(fixture.resolve("run.yaml")))
                        .execute()
                        .summaries())
                .hasSize(4);
    }

    @Test
    void aModuleReplacesAndAddsStages() {
        List<String> written = new ArrayList<>();
        Results results = stored(SMALL.with("bound", "unit").with("scene.snr", 40))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        bind(SceneSource.class)
                                .toInstance((point, random) -> Scene.of(
                                        Target.of(200, 100).withSnr(40),
                                        Target.of(800, 100).withSnr(40)));
                        bind(ReadoutModel.class)
                                .toInstance(sensor -> ReadoutModel.closedForm().create(sensor.withDensity(1e13)));
                        bind(Output.class).toInstance((finished, place) -> written.add(finished.name()));
                        addBound(new Bound() {
                            @Override
                            public String id() {
                                return "unit";
                            }

                            @Override
                            public Function<Scene, SceneBound> prepare(Setup setup) {
                                return scene -> SceneBound.of(new double[] {2, 8}, new double[] {1, 1});
                            }
                        });
                    }
                })
                .execute();
        assertThat(results.summaries().get(0).range().bound()).isCloseTo(0.01, within(1e-12));
        assertThat(results.sweep().point(0).setup().echoFieldOf(20))
                .isNotCloseTo(Run.of(SMALL).sweep().point(0).setup().echoFieldOf(20), withinPercentage(10));
        assertThat(written).containsExactly("run");
    }

    @Test
    void wiringMistakesAndDeclinedSetupsGetShortMessages() {
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(Impairment.class)
                                .toInstance((setup, volts, random) -> volts.trace(1, 0)[5] = Double.NaN))
                        .execute())
                .hasMessageContaining("not finite in frame 1");
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(SceneSource.class))
                        .execute())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("SceneSource")
                .satisfies(e -> assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(220));
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(Schedule.class).toInstance(Schedules.DC))
                        .execute())
                .hasMessageContaining("addSchedule");
        assertThatThrownBy(() -> Run.of(SMALL.withSweep("waveform.rates", "[1e12, 2e12]", "[1e12]"))
                        .execute())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("declines")
                .hasMessageContaining("waveform.rates = [1e12]");
    }

    @Test
    void theLiteralFrameRunsWithOneWarningThatExplainsIt() {
        Results results = Run.of(SMALL.with("waveform.frame", "80 ns")
                        .withEstimators("omp", "joint-ml", "coherent-ml")
                        .with("trials", 5))
                .execute();
        assertThat(results.failures()).isEmpty();
        assertThat(results.warnings())
                .filteredOn(warning -> warning.contains("resolution"))
                .singleElement()
                .asString()
                .contains("80 ns", "estimates will be poor");
    }

    @Test
    void anExperimentsTableCannotReplaceTheSummary() {
        Experiment clashing = new Experiment() {
            @Override
            public String name() {
                return "clash";
            }

            @Override
            public Definition definition(Catalog installed) {
                return SMALL.with("trials", 1);
            }

            @Override
            public List<Table> tables(Results results) {
                return List.of(Table.of("Summary", List.of("x"), List.of()));
            }
        };
        assertThatThrownBy(() -> Run.of(clashing, Definition.defaults())
                        .withFolder(folder)
                        .execute())
                .hasMessageContaining("table called 'Summary'");
        assertThat(folder.resolve("summary.csv")).content().contains("range_nrmse");
    }

    @Test
    void aPageIsNotReplacedByOneThatLacksItsExperiment() throws IOException {
        var unused = stored(SMALL.with("trials", 1)).execute();
        Files.writeString(folder.resolve("run.yaml"), "experiment: absent\n", StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("report.html"), "whole");
        assertThatThrownBy(() -> StoredRuns.rewrite(folder, Catalog.installed()))
                .hasMessageContaining("--plugins");
        assertThat(Run.open(folder, Catalog.installed()).summaries()).hasSize(4);
        assertThatThrownBy(() ->
                        Run.of(Definition.read(folder.resolve("run.yaml"))).sweep())
                .hasMessageContainingAll("run.yaml:", "'absent'", "--plugins");
    }

    @Test
    void aSweepOfTheSnrOverTargetsThatFixTheirOwnGetsAWarning() {
        assertThat(Run.of(SMALL.with("trials", 1).withScene(Scene.of(Target.of(400, 100))))
                        .execute()
                        .warnings())
                .anyMatch(warning -> warning.startsWith("Sweeping scene.snr has no effect"));
    }

    @Test
    void aShardReportsTheProgressOfItsOwnTrials() {
        // Each point has blocks of 20, 20, 20 and 10 trials, and the first of three shards takes blocks 1, 4 and 7.
        List<String> updates = new ArrayList<>();
        var unused = Run.of(SMALL)
                .withShard(1, 3)
                .withProgress((name, settled, computed, total) -> updates.add(settled + "/" + total))
                .execute();
        assertThat(updates).containsExactly("20/50", "30/50", "50/50");
    }

    @Test
    void aMetricHasStudentsInterval() {
        Metric firstRange = new Metric() {
            @Override
            public String name() {
                return "first";
            }

            @Override
            public double measure(TrialScore score) {
                return score.targets().get(0).truth().range();
            }
        };
        Results results = Run.of(SMALL.with("trials", 2))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addMetric(firstRange);
                    }
                })
                .execute();
        double[] ranges = IntStream.range(0, 2)
                .mapToDouble(trial -> results.sweep()
                        .point(0)
                        .scene(TrialRandom.of(1, trial))
                        .targets()
                        .get(0)
                        .range())
                .toArray();
        Measured mean = results.summaries().get(0).metrics().get("first");
        // With one degree of freedom, t is tan(0.475·π).
        double half = tan(0.475 * PI) * abs(ranges[0] - ranges[1]) / 2;
        assertThat(mean.value()).isCloseTo((ranges[0] + ranges[1]) / 2, within(1e-9));
        assertThat(mean.high() - mean.value()).isCloseTo(half, withinPercentage(1e-4));
        assertThat(mean.value() - mean.low()).isCloseTo(half, withinPercentage(1e-4));
    }

    @Test
    void warningsStayWithAStoredRun() {
        Results results =
                stored(SMALL.with("waveform.guard", 0).with("trials", 1)).execute();
        assertThat(Run.open(folder, Catalog.installed()).warnings())
                .anyMatch(warning -> warning.contains("guard"))
                .isEqualTo(results.warnings());
    }

    @Test
    void theSweepOfARunStartsFromItsExperiment() {
        assertThat(Run.of(Definition.defaults().with("experiment", "snr"))
                        .sweep()
                        .keys())
                .containsExactly("waveform.schedule", "scene.snr");
    }

    @Test
    void aMavenProjectGivenAsAPluginIsPointedToItsJar() throws IOException {
        Files.createFile(folder.resolve("pom.xml"));
        assertThatThrownBy(() -> Catalog.including(List.of(folder))).hasMessageContaining("mvn package");
    }

    @Test
    void thePaperGetsAVerdictOnEachClaim() {
        Results results = Run.of(
                        Definition.defaults().with("experiment", "paper").with("trials", 2))
                .withFolder(folder)
                .execute();
        assertThat(results.parts())
                .extracting(Results::name)
                .containsExactly("spectrum", "conditioning", "snr", "targets", "chirps");
        assertThat(results.parts()).allMatch(part -> part.figures().size() == 2);
        Map<Object, Object> verdicts =
                results.tables().get(0).rows().stream().collect(Collectors.toMap(row -> row.get(0), row -> row.get(2)));
        assertThat(verdicts)
                .hasSize(9)
                .containsEntry("one-rate", "holds")
                .containsEntry("edge-conditioning", "holds in part")
                .containsEntry("more-rates-conditioning", "not reproduced")
                .containsEntry("omp-near-bound", "too few trials to tell");
        assertThat(folder.resolve("claims.csv")).content().hasLineCount(10);
        assertThat(Run.open(folder, Catalog.installed()).tables().get(0).toCsv())
                .isEqualTo(results.tables().get(0).toCsv());
    }
}
