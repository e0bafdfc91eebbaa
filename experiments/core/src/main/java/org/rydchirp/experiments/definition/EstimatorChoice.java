package org.rydchirp.experiments.definition;

import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;

/** An installed estimator with the label, options and bound that a definition gives it. Not for users to implement. */
public interface EstimatorChoice {
    /** The estimator. */
    EstimatorProvider provider();

    /** Its options. */
    Options options();

    /** The bound that it is held against. */
    Bound bound();

    /** Whether it is given the true association. */
    boolean isGenieAided();

    /** Its name in tables and figures. That of a genie-aided estimator always says so. */
    String label();
}
