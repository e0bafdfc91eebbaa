package org.rydchirp.experiments.internal.studies;

import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;

/** An experiment that comes with the product. Unless it gives a definition, it runs no estimator of its own. */
public abstract class BuiltIn implements Experiment {
    private final String name;
    private final String description;

    protected BuiltIn(String name, String description) {
        this.name = name;
        this.description = description;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults().withEstimators();
    }
}
