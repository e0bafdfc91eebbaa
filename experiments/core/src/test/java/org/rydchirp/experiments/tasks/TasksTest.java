package org.rydchirp.experiments.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Summary;

/** What the commands do, done from Java. */
class TasksTest {
    @Test
    void aSimulatedCaptureIsEstimatedAndScored(@TempDir Path folder) throws IOException {
        Catalog catalog = Catalog.installed();
        List<String> warnings = new ArrayList<>();
        Definition definition = Definition.parse(
                "{waveform: {schedule: mc-ud, frames: 6, subcarriers: 2, frame: 25.6 us}, scene: {snr: 35, targets: [{range: 400, velocity: 100}]}}",
                "d");
        Path capture = Simulation.of(definition, catalog, warnings::add)
                .write(folder.resolve("c.npy"), 2)
                .get(0);
        CaptureEstimate found = Estimation.of(catalog, warnings::add).estimate(capture);
        double bound = (Double) Study.of(definition, catalog, warnings::add)
                .bounds()
                .rows()
                .get(1)
                .get(2);
        assertThat(found.estimates().targets().get(0).range()).isCloseTo(400, within(4 * bound));
        Summary scored = Scores.of(
                        Files.writeString(folder.resolve("e.tsv"), found.table().toCsv()),
                        folder,
                        UnaryOperator.identity(),
                        catalog,
                        warnings::add)
                .summary();
        assertThat(scored.trials()).isEqualTo(2);
        assertThat(scored.outlierRate())
                .as("the capture that the table leaves out")
                .isEqualTo(0.5);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRowWhoseCaptureBeginsWithAHashIsNoComment(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("#1.yaml"),
                "{receiver: {model: flat}, scene: {targets: [{range: 400, velocity: 100}]}}");
        Path table = Files.writeString(
                folder.resolve("e.csv"), "file,range_m,velocity_mps\n# a remark\n#2.npy,1,1\n#1.npy,400,100\n");
        Summary scored = Scores.of(table, null, UnaryOperator.identity(), Catalog.installed(), warning -> {})
                .summary();
        assertThat(scored.trials()).isEqualTo(1);
        assertThat(scored.outlierRate()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "exact", "nls-grid"})
    void receiversBoundsAndEstimatorsAreCheckedByTheirIds(String id) {
        assertThat(Inventory.check(id, Catalog.installed()))
                .hasSizeGreaterThan(3)
                .allMatch(Check::passed);
    }
}
