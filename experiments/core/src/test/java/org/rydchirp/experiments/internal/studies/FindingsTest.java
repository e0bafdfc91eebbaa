package org.rydchirp.experiments.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;

class FindingsTest {
    @Test
    void theFieldsThatAreSaidToBeOnTheBoundComeWithTheirOutliers() {
        Results part = Run.of(Definition.defaults()
                        .withEstimators("joint-ml")
                        .withSweep("scene.echo-field", "250 uV/m", "1 mV/m")
                        .with("bound", "exact")
                        .with("trials", 40))
                .execute();
        // The weaker field is at the estimator's threshold, where it loses 2 targets of 120.
        assertThat(OneCellFindings.outliers(part.summaries()))
                .startsWith(", but for 1.7 % of the targets at 250 ")
                .doesNotContain("1 mV/m");
        assertThat(OneCellFindings.outliers(part.summaries().subList(1, 2))).isEmpty();
    }

    @Test
    @Tag("slow")
    void realAtomAnswersItsQuestionsAndDrawsNoCellWhoseApproximationFails() {
        Results results = Run.of(
                        Definition.defaults().with("experiment", "real-atom").with("trials", 2))
                .execute();
        assertThat(results.findings()).hasSize(4);
        assertThat(results.findings().get(0)).contains("The paper-warm cell gets no figure");
        assertThat(results.parts())
                .allSatisfy(part -> assertThat(part.warnings()).noneMatch(text -> text.contains("schedule = sc")));
        var curves = results.figures().get(1).series().stream()
                .filter(curve -> curve.x().length > 0)
                .toList();
        assertThat(curves).extracting(Series::label).containsExactly("ideal atom", "fast cell", "laboratory cell");
        for (var curve : curves.subList(1, 3)) {
            assertThat(curve.x()).isSorted();
            for (int schedule = 0; schedule < curve.x().length; schedule++) {
                assertThat(curve.y().get(schedule).value())
                        .isGreaterThan(curves.get(0).y().get(schedule).value());
            }
        }
    }
}
