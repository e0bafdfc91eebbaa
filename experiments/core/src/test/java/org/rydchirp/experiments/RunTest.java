package org.rydchirp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Target;

class RunTest extends SmallRuns {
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
    void aSweepOfTheSnrOverTargetsThatFixTheirOwnGetsAWarning() {
        assertThat(Run.of(SMALL.with("trials", 1).withScene(Scene.of(Target.of(400, 100))))
                        .execute()
                        .warnings())
                .anyMatch(warning -> warning.startsWith("Sweeping scene.snr has no effect"));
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
}
