package org.rydchirp.experiments.internal.studies;

import org.rydchirp.experiments.results.Results;

/**
 * How one estimator did in range at one point.
 *
 * @param error the RMS error in m
 */
record Trials(double error, double spread, double outliers) {
    static final Trials NONE = new Trials(Double.NaN, Double.NaN, Double.NaN);

    static Trials of(Results part, int point, String estimator) {
        return part.summaries().stream()
                .filter(row -> row.point() == point && row.estimator().equals(estimator) && row.trials() > 0)
                .map(row -> new Trials(row.range().rmse(), row.range().spread(), row.outlierRate()))
                .findFirst()
                .orElse(NONE);
    }

    boolean wereRun() {
        return !equals(NONE);
    }
}
