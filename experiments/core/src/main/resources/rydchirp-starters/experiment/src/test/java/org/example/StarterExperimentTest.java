package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;

class StarterExperimentTest {
    @Test
    void noEstimatorFails() {
        Results results = Run.of(new StarterExperiment(), Definition.defaults().with("trials", 2))
                .execute();
        assertEquals(List.of(), results.failures());
        assertEquals(2, results.summaries().get(0).trials());
    }
}
