package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

class TaskRunsTest {
    private static final TrialValue ERRORS = TrialValue.rate("errors").withBound();
    private static final TrialValue LEVEL = TrialValue.mean("level", "V");
    private static final Definition TOY = Definition.parse("{task: toy, trials: 100}", "toy.yaml");

    @TempDir
    Path folder;

    private record Toy(List<TrialValue> values, Supplier<Worker> workers) implements TrialTask {
        @Override
        public String id() {
            return "toy";
        }

        @Override
        public Supplier<Worker> prepare(Supplier<Setup> radar) {
            return workers;
        }
    }

    private static Run run(Definition definition, List<TrialValue> values, Supplier<TrialTask.Worker> workers) {
        return Run.of(definition).withModule(new PipelineModule() {
            @Override
            protected void configure() {
                addTask(new Toy(values, workers));
            }
        });
    }

    private static Run run(Definition definition, TrialTask.Worker worker) {
        return run(definition, List.of(ERRORS, LEVEL), () -> worker);
    }

    /** One block in ten has 1 to 199 errors in its 1,000 bits, so the rate is 0.01. */
    private static void bursts(TrialRandom random, TrialTask.Recorder recorder) {
        UniformRandomProvider channel = random.stream("channel");
        for (int block = 0; block < 4; block++) {
            recorder.count(ERRORS, channel.nextDouble() < 0.1 ? 1 + channel.nextInt(199) : 0, 1000);
        }
        recorder.record(LEVEL, channel.nextDouble() - 0.5);
    }

    @Test
    void aRatesIntervalAllowsForBursts() {
        Object[] seeds = IntStream.rangeClosed(1, 400).boxed().toArray();
        List<Summary> rows = run(TOY.withSweep("seed", seeds), TaskRunsTest::bursts)
                .execute()
                .summaries();
        assertThat(rows.stream()
                        .map(row -> row.metrics().get("errors"))
                        .filter(rate -> rate.low() < 0.01 && 0.01 < rate.high())
                        .count())
                .isBetween(368L, 394L);
    }

    @Test
    void aRateWithoutEventsIsShownAsAnUpperLimit() {
        Results results = run(TOY, (random, recorder) -> {
                    recorder.count(ERRORS, 0, 1000);
                    recorder.count(ERRORS, 0, 1000);
                })
                .execute();
        // Wilson's limit z²/(n + z²) for 200 groups, since a burst might fill one.
        double limit = 3.8415 / 203.8415;
        assertThat(results.summaries().get(0).metrics().get("errors").high()).isCloseTo(limit, within(1e-6));
        assertThat(results.overview().toText()).contains("< 0.0188");
        assertThat(results.figures().get(0).series())
                .filteredOn(series -> series.label().equals("upper limit"))
                .singleElement()
                .satisfies(series -> assertThat(series.y().get(0).value()).isCloseTo(limit, within(1e-6)));
    }

    @Test
    void precisionWatchesTheMarkedValuesOrElseTheFirst() {
        Definition many = TOY.with("trials", 2000);
        Summary first = run(many, TaskRunsTest::bursts)
                .withPrecision(0.2)
                .execute()
                .summaries()
                .get(0);
        Measured rate = first.metrics().get("errors");
        assertThat(first.stopReason()).isEqualTo("precision");
        assertThat((rate.high() - rate.low()) / 2 / rate.value()).isBetween(0.17, 0.2);
        // A mean of 0 never reaches a relative precision.
        Run marked = run(many, List.of(ERRORS, LEVEL.watched()), () -> TaskRunsTest::bursts);
        assertThat(marked.withPrecision(0.2).execute().summaries().get(0).trials())
                .isEqualTo(2000);
    }

    @Test
    void aTrialThatThrowsIsRecordedAsFailedAndItsWorkerIsReplaced() throws IOException {
        AtomicInteger open = new AtomicInteger();
        class Fragile implements TrialTask.Worker, AutoCloseable {
            private int trials;

            @Override
            public void run(TrialRandom random, TrialTask.Recorder recorder) {
                recorder.record(LEVEL, ++trials);
                recorder.warn("worn by " + trials + " trials");
                if (trials == 4) {
                    throw new IllegalStateException("broken");
                }
            }

            @Override
            public void close() {
                open.decrementAndGet();
            }
        }
        Supplier<TrialTask.Worker> workers = () -> {
            open.incrementAndGet();
            return new Fragile();
        };
        Results results = run(TOY.with("trials", 10), List.of(LEVEL), workers)
                .withFolder(folder)
                .execute();
        assertThat(results.summaries().get(0).failures()).isEqualTo(2);
        assertThat(results.summaries().get(0).metrics().get("level").value()).isEqualTo(15 / 8.0);
        assertThat(results.failures())
                .singleElement()
                .asString()
                .contains("toy failed in 2 trials", "trial 4", "broken");
        assertThat(results.warnings()).singleElement().asString().startsWith("toy warned in 10 of 10 trials");
        assertThat(Files.readAllLines(folder.resolve("trials.csv")))
                .startsWith("task,point,trial,failed,level", "toy,1,1,0,1")
                .contains("toy,1,4,1,");
        assertThat(open).hasValue(0);
    }

    @Test
    void aMisuseOfTheRecorderFailsTheTrialAndSaysWhy() {
        Map<String, TrialTask.Worker> misuses = Map.of(
                "no mean or bound called errors", (random, recorder) -> recorder.record(ERRORS, 0.5),
                "no mean or bound called level_bound", (random, recorder) -> recorder.bound(LEVEL, 1),
                "3 events in 2 cases", (random, recorder) -> recorder.count(ERRORS, 3, 2),
                "The value level", (random, recorder) -> recorder.record(LEVEL, Double.NaN),
                "recorded twice", (random, recorder) -> List.of(1, 2).forEach(value -> recorder.record(LEVEL, value)));
        misuses.forEach((reason, worker) -> assertThat(
                        run(TOY.with("trials", 1), worker).execute().failures())
                .singleElement()
                .asString()
                .contains(reason));
    }

    @Test
    void valuesWhoseColumnsCollideAreRefused() {
        Run run = run(TOY, List.of(LEVEL, TrialValue.mean("level_low", "V")), () -> (random, recorder) -> {});
        assertThatThrownBy(run::execute).isInstanceOf(BadInputException.class).hasMessageContaining("level_low");
    }

    @Test
    void aStoredRunOpensWithoutItsTask() {
        Results made = run(TOY.withSweep("seed", 1, 2), TaskRunsTest::bursts)
                .withFolder(folder)
                .execute();
        Results opened = Run.report(folder, Catalog.installed());
        assertThat(opened.definition().provenance("format")).contains("2");
        assertThat(opened.task()).contains("toy");
        assertThat(opened.summaryTable().toCsv())
                .isEqualTo(made.summaryTable().toCsv())
                .startsWith(
                        "seed,task,trials,failures,stop_reason,errors,errors_low,errors_high,errors_bound,level,level_low,level_high\n");
        assertThat(opened.figures()).extracting(figure -> figure.y().label()).containsExactly("errors", "level (V)");
    }
}
