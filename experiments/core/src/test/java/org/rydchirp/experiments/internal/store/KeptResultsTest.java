package org.rydchirp.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.FlakyProvider;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Summary;

/** A folder's results are never replaced by worse ones, and no trial is made twice. */
class KeptResultsTest {
    private static final Definition SMALL = Definition.parse(
            "{waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}, scene: {targets: [{range: 700, velocity: 60}], snr: 30}, estimators: [flaky], trials: 100}",
            "small");

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        FlakyProvider.BROKEN.set(false);
        FlakyProvider.SEARCHES.set(0);
    }

    private Run run() {
        return Run.of(SMALL).withFolder(folder);
    }

    private void loseTheStore() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".bin")).toList()) {
                Files.delete(file);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"precision", "shard", "interrupt", "failures", "fewer", "cells"})
    void aRunThatComesToLessSetsTheOldTablesAside(String cause) throws IOException {
        String good = run().execute().summaryTable().toCsv();
        Files.writeString(folder.resolve("notes.csv"), "mine");
        loseTheStore();
        FlakyProvider.BROKEN.set(cause.equals("failures"));
        if (cause.equals("cells")) {
            Files.writeString(folder.resolve("store/cells.tsv"), "a\nb\n");
        }
        var unused = (switch (cause) {
                    case "precision" -> run().withPrecision(0.5);
                    case "shard" -> run().withShard(1, 2);
                    case "interrupt" ->
                        run().withThreads(1)
                                .withProgress((name, settled, computed, total) ->
                                        Thread.currentThread().interrupt());
                    case "fewer" -> Run.of(SMALL.with("trials", 5)).withFolder(folder);
                    default -> run();
                })
                .execute();
        assertThat(Thread.interrupted()).isEqualTo(cause.equals("interrupt"));
        assertThat(folder.resolve("earlier/1/summary.csv")).hasContent(good);
        assertThat(folder.resolve("earlier/1/run.yaml"))
                .content()
                .contains("trials: 100", "shard: 1/1", "precision: 0\n");
        assertThat(folder.resolve("earlier/1/notes.csv")).doesNotExist();
        assertThat(folder.resolve("notes.csv")).hasContent("mine");
    }

    @Test
    void aRunThatComesToMoreReplacesThem() {
        var unused = run().withPrecision(0.5).execute();
        unused = run().execute();
        unused = run().withFreshStart().execute();
        assertThat(folder.resolve("earlier")).doesNotExist();
    }

    @Test
    void aRunThatDiesLeavesTheOldTablesWithTheirOwnDefinition() {
        String good = run().execute().summaryTable().toCsv();
        assertThatThrownBy(() -> Run.of(SMALL.with("trials", 200))
                        .withFolder(folder)
                        .withProgress((name, settled, computed, total) -> {
                            throw new IllegalStateException("killed");
                        })
                        .execute())
                .hasMessage("killed");
        assertThat(folder.resolve("summary.csv")).hasContent(good);
        var unused = Run.of(SMALL.with("seed", 2)).withFolder(folder).execute();
        assertThat(Run.open(folder.resolve("earlier/1"), Catalog.installed())
                        .summaryTable()
                        .toCsv())
                .isEqualTo(good);
    }

    @Test
    void openingSaysHowManyTrialsTheStoreLacks() throws IOException {
        var unused = run().execute();
        loseTheStore();
        assertThat(Run.open(folder, Catalog.installed()).warnings())
                .singleElement()
                .asString()
                .contains("lacks 100 trials");
    }

    @Test
    void anEstimatorThatASweepDoesNotTouchRunsOnce() {
        Definition swept = SMALL.with("trials", 30)
                .withEstimators("omp", "{id: flaky, label: a}", "{id: flaky, label: b}")
                .withSweep("estimators.omp.grid", 1024, 2048, 4096);
        for (Run run : List.of(Run.of(swept), Run.of(swept).withFolder(folder))) {
            FlakyProvider.SEARCHES.set(0);
            List<Summary> rows = run.execute().summaries().stream()
                    .filter(row -> !row.estimator().equals("omp"))
                    .toList();
            assertThat(FlakyProvider.SEARCHES).hasValue(30);
            assertThat(rows)
                    .hasSize(6)
                    .allMatch(row -> row.trials() == 30
                            && row.range().rmse() == rows.get(0).range().rmse());
        }
    }
}
