package org.rydchirp.experiments.internal.store;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/**
 * What is kept of one row's work on one trial, whatever its kind.
 *
 * @param score without targets for a task
 * @param values the metrics, or what a task has recorded; see {@link OutcomeSlot}
 * @param failure the error, or nothing
 * @param warnings what the estimator or the task said about this trial
 * @param tones the figures of {@code ToneScoring}; none unless the estimator has two stages
 */
public record Outcome(
        long trial,
        TrialScore score,
        double[] values,
        String failure,
        double seconds,
        List<String> warnings,
        Map<String, Double> diagnostics,
        double[] tones) {
    private static final int MOST_WARNINGS = 16;
    private static final int LONGEST_TEXT = 2000;

    public static Outcome of(
            long trial,
            TrialScore score,
            List<Metric> metrics,
            String failure,
            double seconds,
            Estimates answer,
            double[] tones) {
        double[] values =
                metrics.stream().mapToDouble(metric -> metric.measure(score)).toArray();
        List<String> said = lines(answer.warnings());
        return new Outcome(trial, score, values, shortened(failure), seconds, said, answer.diagnostics(), tones);
    }

    public static Outcome ofTask(
            long trial, double[] values, String failure, double seconds, Collection<String> warnings) {
        TrialScore none = TrialScore.of(List.of(), List.of());
        return new Outcome(trial, none, values, shortened(failure), seconds, lines(warnings), Map.of(), new double[0]);
    }

    /** A score with the bounds on further parameters, of which a scoring stage need know nothing. */
    public static TrialScore bounded(TrialScore score, Setup setup, Scene scene, SceneBound bound) {
        List<TargetScore> targets = new ArrayList<>(score.targets());
        for (Parameter further : setup.parameters().further()) {
            String name = further.name();
            targets.replaceAll(target -> {
                int k = scene.targets().indexOf(target.truth());
                return target.parameters().contains(name) || k < 0
                        ? target
                        : target.withBound(name, bound.sd(name, k).orElse(Double.NaN));
            });
        }
        return TrialScore.of(targets, score.falseAlarms());
    }

    private static List<String> lines(Collection<String> warnings) {
        return warnings.stream()
                .distinct()
                .limit(MOST_WARNINGS)
                .map(warning -> shortened(warning).replaceAll("\\R", " "))
                .toList();
    }

    private static String shortened(String text) {
        return text.substring(0, min(text.length(), LONGEST_TEXT));
    }

    public boolean failed() {
        return !failure.isEmpty();
    }

    /** One of the {@link #values}, or NaN if it has fewer. */
    public double value(int index) {
        return index < values.length ? values[index] : Double.NaN;
    }
}
