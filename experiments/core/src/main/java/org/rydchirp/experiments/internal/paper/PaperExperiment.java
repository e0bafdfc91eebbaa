package org.rydchirp.experiments.internal.paper;

import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;

/** All five result figures of the paper, and a verdict on each of its claims. */
public final class PaperExperiment implements Experiment {
    @Override
    public String name() {
        return "paper";
    }

    @Override
    public String description() {
        return "The paper's Figures 3 to 7, and a verdict on each of its claims";
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults().withEstimators();
    }

    @Override
    public List<Experiment> parts() {
        return List.of(
                new SpectrumExperiment(),
                new ConditioningExperiment(),
                new Sweeps.Snr(),
                new Sweeps.Targets(),
                new Sweeps.Chirps(),
                new SchedulesExperiment());
    }

    @Override
    public List<Table> tables(Results results) {
        return List.of(new Claims(results).table());
    }
}
