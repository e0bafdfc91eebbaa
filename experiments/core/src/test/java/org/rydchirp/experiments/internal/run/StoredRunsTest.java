package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;

class StoredRunsTest extends SmallRuns {
    @Test
    void aFolderIsRefusedIfItIsInUseNewerOrSomeoneElses() throws IOException {
        assertThatThrownBy(() -> stored(SMALL)
                        .withProgress((name, settled, computed, total) ->
                                stored(SMALL).execute())
                        .execute())
                .hasMessageContaining("Another run is using");
        Path file = folder.resolve("run.yaml");
        Files.writeString(file, Files.readString(file).replace("format: 1", "format: 3"));
        assertThatThrownBy(() -> stored(SMALL).execute()).hasMessageContaining("format 3");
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
    void warningsStayWithAStoredRun() {
        Results results =
                stored(SMALL.with("waveform.guard", 0).with("trials", 1)).execute();
        assertThat(Run.open(folder, Catalog.installed()).warnings())
                .anyMatch(warning -> warning.contains("guard"))
                .isEqualTo(results.warnings());
    }
}
