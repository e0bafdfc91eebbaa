package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.FlakyProvider;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;

class ResumingTest extends SmallRuns {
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
}
