package org.rydchirp.estimation.internal.check;

import org.rydchirp.estimation.spi.Estimator;

/** An estimator that has looked at what its answers leave, so that its callers need not. */
@FunctionalInterface
public interface CheckedEstimator extends Estimator {}
