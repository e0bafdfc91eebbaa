package org.example;

import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TrialScore;

/** A sweep with a metric of its own. It may also override figures, tables and findings. */
public final class StarterExperiment implements Experiment {
    @Override
    public String name() {
        return "starter-name";
    }

    @Override
    public String description() {
        return "Two estimators as the targets differ more and more in strength";
    }

    /** The keys and values are those of a YAML definition. */
    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators("omp", "joint-ml")
                .with("scene.snr", "30 dB")
                .withSweep("scene.power-spread", 0, 10, 20)
                .with("trials", 50);
    }

    /** Impairments, schedules, bounds and estimators are added in the same way. */
    @Override
    public PipelineModule module() {
        return new PipelineModule() {
            @Override
            protected void configure() {
                addMetric(new AllFound());
            }
        };
    }

    /** Its mean over the trials becomes a column of the summary. */
    record AllFound() implements Metric {
        @Override
        public String name() {
            return "all_found";
        }

        @Override
        public double measure(TrialScore score) {
            return score.targets().stream().anyMatch(target -> target.isOutlier()) ? 0 : 1;
        }
    }
}
