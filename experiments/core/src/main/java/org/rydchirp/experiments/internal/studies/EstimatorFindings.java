package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.max;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.physics.internal.support.Numbers;

/** What {@link EstimatorsExperiment} shows, in sentences. */
final class EstimatorFindings {
    /** An estimator is near its bound up to this spread, and this share of outliers. */
    private static final double MOST_SPREAD = 1.5;

    private static final double MOST_OUTLIERS = 0.03;
    private static final int FEWEST_TRIALS = 30;

    private EstimatorFindings() {}

    /** None unless the run sweeps the SNR alone, with enough trials. */
    static List<String> of(Results results) {
        List<Summary> rows = results.summaries();
        Predicate<Summary> telling = row ->
                row.trials() >= FEWEST_TRIALS && Double.isFinite(row.range().rmse());
        boolean bySnr = results.sweep().keys().equals(List.of("scene.snr"));
        if (rows.isEmpty() || !bySnr || !rows.stream().allMatch(telling)) {
            return List.of();
        }
        List<Summary> middle = rows.stream()
                .filter(row -> row.point() == results.sweep().size() / 2)
                .toList();
        List<String> places =
                middle.stream().map(row -> near(row.estimator(), rows)).toList();
        return List.of(
                "Where is each estimator near its bound? That means errors within " + MOST_SPREAD
                        + " times the bound, and at most " + Wording.percent(MOST_OUTLIERS) + " outliers. "
                        + String.join(" ", places),
                "Which is the most accurate? At " + snr(middle.get(0))
                        + " dB, the root-mean-square errors in range are "
                        + ranked(middle, row -> row.range().rmse(), "m") + ".",
                "Which is the fastest? At the same SNR, the times per trial are "
                        + ranked(middle, Summary::secondsPerTrial, "s") + ".");
    }

    private static String snr(Summary row) {
        return Numbers.brief(row.coordinates().get("scene.snr") instanceof Number snr ? snr.doubleValue() : row.snr());
    }

    private static String near(String estimator, List<Summary> rows) {
        List<String> levels = rows.stream()
                .filter(row -> row.estimator().equals(estimator)
                        && max(row.range().spread(), row.velocity().spread()) <= MOST_SPREAD
                        && row.outlierRate() <= MOST_OUTLIERS)
                .map(EstimatorFindings::snr)
                .toList();
        return estimator + " is near it at " + (levels.isEmpty() ? "no SNR that was tried." : listed(levels) + " dB.");
    }

    private static String ranked(List<Summary> rows, ToDoubleFunction<Summary> figure, String unit) {
        return listed(rows.stream()
                .sorted(Comparator.comparingDouble(figure))
                .map(row -> Wording.roughly(figure.applyAsDouble(row), unit) + " for " + row.estimator())
                .toList());
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
