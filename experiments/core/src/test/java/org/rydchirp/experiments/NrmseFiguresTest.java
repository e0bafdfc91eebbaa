package org.rydchirp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;

class NrmseFiguresTest {
    private static Results run(String keys) {
        return Run.of(Definition.parse(
                        "{waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}, trials: 3, " + keys + "}", "test"))
                .execute();
    }

    @Test
    void aTargetAtRestGetsItsErrorInMetresPerSecond() {
        Results results = run(
                "scene: {targets: [{range: 400, velocity: 0}]}, search: {velocity: [-50, 50]}, sweep: {scene.snr: [20, 30]}");
        Figure velocity = Figure.nrmse(results).get(1);
        assertThat(velocity.y().label()).isEqualTo("RMS velocity error (m/s)");
        assertThat(velocity.series().get(0).y().get(1).value())
                .isPositive()
                .isEqualTo(results.summaries().get(1).velocity().rmse());
        assertThat(Figure.nrmse(results).get(0).y().label()).contains("NRMSE");
    }

    @Test
    void listsOfTargetsAreNumberedAndNotCalledCounts() {
        Figure range = Figure.nrmse(
                        run("sweep: {scene.targets: [[{range: 400, velocity: 60}], [{range: 410, velocity: 60}]]}"))
                .get(0);
        assertThat(range.title()).isEqualTo("Range error by value of scene.targets");
        assertThat(range.x().names()).containsExactly("1", "2");
        assertThatThrownBy(() -> run("sweep: {scene.targets.1.range: [400, 410]}"))
                .hasMessageContaining("sweep scene.targets as a whole");
    }

    @Test
    void zeroAndDecadesAreSpacedEvenly() {
        Figure range = Figure.nrmse(run("sweep: {receiver.electronic-noise: [0, 1e-10, 1e-9, 1e-8]}"))
                .get(0);
        assertThat(range.x().names()).hasSize(4);
        assertThat(range.x().label()).endsWith("(V/sqrt(Hz))");
        assertThat(Figure.nrmse(run("sweep: {scene.targets: [0, 1, 2, 3]}"))
                        .get(0)
                        .x()
                        .names())
                .isEmpty();
    }
}
