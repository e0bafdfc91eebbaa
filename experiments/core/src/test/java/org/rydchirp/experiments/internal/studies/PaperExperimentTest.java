package org.rydchirp.experiments.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;

class PaperExperimentTest extends SmallRuns {
    @Test
    @Tag("slow")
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
    void thePaperGetsAVerdictOnEachClaim() {
        Results results = Run.of(paper(2)).withFolder(folder).execute();
        assertThat(results.parts())
                .extracting(Results::name)
                .containsExactly("spectrum", "conditioning", "snr", "targets", "chirps", "schedules");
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

    @Test
    @Tag("slow")
    void aFindingThatRestsOnTheGenieSaysSo() {
        Results results = Run.of(paper(30)).execute();
        int rule = Claim.COLUMNS.indexOf("rule");
        int finding = Claim.COLUMNS.indexOf("finding");
        assertThat(results.tables().get(0).rows())
                .filteredOn(row -> row.get(rule).toString().contains("genie-aided"))
                .hasSize(5)
                .allSatisfy(row -> assertThat(row.get(finding)).asString().contains("genie-aided"));
    }

    @Test
    void aRunFromBeforeTheLastPartOpensAndOneThatLostItIsRefused() throws IOException {
        var unused = Run.of(paper(1).with("waveform.frame", "12.8 us"))
                .withFolder(folder)
                .execute();
        Files.move(folder.resolve("schedules"), folder.resolve("elsewhere"));
        assertThatThrownBy(() -> Run.open(folder, Catalog.installed())).hasMessageContaining("schedules");
        Files.writeString(
                folder.resolve("run.yaml"),
                Files.readString(folder.resolve("run.yaml")).replaceAll("  parts: .*\n", ""));
        assertThat(Run.open(folder, Catalog.installed()).parts()).hasSize(5);
    }

    private static Definition paper(int trials) {
        return Definition.defaults().with("experiment", "paper").with("trials", trials);
    }
}
