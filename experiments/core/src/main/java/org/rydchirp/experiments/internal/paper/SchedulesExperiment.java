package org.rydchirp.experiments.internal.paper;

import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.waveform.sensing.DesignRule;

/**
 * The four schedules at the paper's 20 dB, with many trials. Most of its claims rest on these points, where rare
 * collisions of tones make the errors so uneven that a few hundred trials cannot order two schedules.
 */
public final class SchedulesExperiment implements Experiment {
    @Override
    public String name() {
        return "schedules";
    }

    @Override
    public String description() {
        return "The four schedules at 20 dB, with enough trials to tell them apart";
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators("omp", "{id: omp, association: genie}")
                .with("trials", 2000)
                .withSweep("waveform.schedule", "sc", "dc", "mc-ud", "mc-ed");
    }

    @Override
    public boolean breaksOnPurpose(Point point, DesignRule rule) {
        return Sweeps.isSingleChirpsStep(point, rule);
    }
}
