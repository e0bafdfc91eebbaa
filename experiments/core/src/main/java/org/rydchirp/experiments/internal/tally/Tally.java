package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;

/** One estimator's outcomes at one point, added in trial order so that the sums round alike every time. */
public final class Tally implements Summary {
    public static final int WORST_KEPT = 3;

    /** A trial, and how many times its bound its worst target is off; infinite if one was missed. */
    public record Miss(long trial, double distance) {}

    public final ResultKey resultKey;
    public final List<Miss> worst = new ArrayList<>();
    public String firstFailure = "";
    public String stopReason = "trials";
    public boolean unbounded;

    /** Worked out when asked for, as is much else here, since a sweep may have 100,000 tallies. */
    private final IntFunction<Map<String, Object>> coordinates;

    private final List<String> metricNames;
    private final List<Moments> metrics;
    private @Nullable TrialWarnings warnings;
    private Map<String, Moments> diagnostics = Map.of();
    private List<Moments> tones = List.of();
    private final ErrorTally range =
            new ErrorTally(target -> target.truth().range(), TargetScore::rangeError, TargetScore::rangeBound);
    private final ErrorTally velocity =
            new ErrorTally(target -> target.truth().velocity(), TargetScore::velocityError, TargetScore::velocityBound);
    private final Moments power = new Moments();
    private final Moments outliers = new Moments();
    private final Moments falseAlarms = new Moments();
    private final Moments countCorrect = new Moments();
    private final Moments seconds = new Moments();
    private long failures;

    public Tally(ResultKey resultKey, IntFunction<Map<String, Object>> coordinates, List<String> metricNames) {
        this.resultKey = resultKey;
        this.coordinates = coordinates;
        this.metricNames = metricNames;
        metrics = metricNames.stream().map(name -> new Moments()).toList();
    }

    public void add(Outcome outcome) {
        TrialScore score = outcome.score();
        if (outcome.failed() && failures++ == 0) {
            firstFailure = "trial " + (outcome.trial() + 1) + ": " + outcome.failure();
        }
        range.add(score.targets());
        velocity.add(score.targets());
        int found = score.falseAlarms().size();
        double distance = 0;
        for (TargetScore target : score.targets()) {
            power.add(pow(target.truth().amplitude(), 2));
            outliers.add(target.isOutlier() ? 1 : 0);
            found += target.estimate().isPresent() ? 1 : 0;
            unbounded |= Double.isInfinite(target.rangeBound() + target.velocityBound());
            distance = max(
                    distance,
                    target.estimate().isEmpty()
                            ? Double.POSITIVE_INFINITY
                            : max(
                                    abs(target.rangeError()) / target.rangeBound(),
                                    abs(target.velocityError()) / target.velocityBound()));
        }
        falseAlarms.add(score.falseAlarms().size());
        countCorrect.add(!outcome.failed() && found == score.targets().size() ? 1 : 0);
        seconds.add(outcome.seconds());
        for (int i = 0; i < min(metrics.size(), outcome.metrics().length); i++) {
            if (!Double.isNaN(outcome.metrics()[i])) {
                metrics.get(i).add(outcome.metrics()[i]);
            }
        }
        addOwnFigures(outcome);
        if (!outcome.warnings().isEmpty()) {
            warnings = warnings == null ? new TrialWarnings() : warnings;
            warnings.add(point(), outcome.trial(), outcome.warnings());
        }
        if (distance > 0
                && (worst.size() < WORST_KEPT
                        || distance > worst.get(WORST_KEPT - 1).distance())) {
            worst.add(new Miss(outcome.trial(), distance));
            worst.sort(Comparator.comparingDouble(Miss::distance).reversed());
            worst.subList(min(WORST_KEPT, worst.size()), worst.size()).clear();
        }
    }

    private void addOwnFigures(Outcome outcome) {
        outcome.diagnostics().forEach((name, value) -> {
            if (!value.isNaN() && (diagnostics.size() < TrialTable.MOST_DIAGNOSTICS || diagnostics.containsKey(name))) {
                diagnostics = diagnostics.isEmpty() ? new TreeMap<>() : diagnostics;
                diagnostics.computeIfAbsent(name, key -> new Moments()).add(value);
            }
        });
        if (tones.isEmpty() && outcome.tones().length > 0) {
            tones = Stream.generate(Moments::new).limit(outcome.tones().length).toList();
        }
        for (int i = 0; i < min(tones.size(), outcome.tones().length); i++) {
            if (!Double.isNaN(outcome.tones()[i])) {
                tones.get(i).add(outcome.tones()[i]);
            }
        }
    }

    /** The means of {@link Outcome#tones}. */
    double[] toneMeans() {
        return tones.stream().mapToDouble(Moments::mean).toArray();
    }

    @Override
    public Map<String, Measured> diagnostics() {
        Map<String, Measured> means = new LinkedHashMap<>();
        diagnostics.forEach((name, moments) -> means.put(name, moments.interval()));
        return means;
    }

    public List<TrialWarnings.Said> warnings() {
        return warnings == null ? List.of() : warnings.all();
    }

    public Shown shown() {
        return new Shown(resultKey.digest(), trials(), failures, stopReason);
    }

    /** Whether both NRMSE intervals have at most this relative half-width. */
    public boolean isPrecise(double share) {
        return Stream.of(range.nrmse(), velocity.nrmse())
                .allMatch(nrmse -> (nrmse.high() - nrmse.low()) / 2 <= share * nrmse.value());
    }

    @Override
    public int point() {
        return resultKey.point();
    }

    @Override
    public Map<String, Object> coordinates() {
        return coordinates.apply(point());
    }

    @Override
    public String estimator() {
        return resultKey.label();
    }

    @Override
    public boolean isGenieAided() {
        return resultKey.genie();
    }

    @Override
    public String boundId() {
        return resultKey.bound();
    }

    @Override
    public long trials() {
        return seconds.count;
    }

    @Override
    public long failures() {
        return failures;
    }

    @Override
    public String stopReason() {
        return stopReason;
    }

    @Override
    public double snr() {
        return 10 * log10(power.mean());
    }

    @Override
    public double outlierRate() {
        return outliers.mean();
    }

    @Override
    public double falseAlarmsPerTrial() {
        return falseAlarms.mean();
    }

    @Override
    public double countCorrectRate() {
        return countCorrect.mean();
    }

    @Override
    public Accuracy range() {
        return range;
    }

    @Override
    public Accuracy velocity() {
        return velocity;
    }

    @Override
    public Map<String, Measured> metrics() {
        Map<String, Measured> means = new LinkedHashMap<>();
        IntStream.range(0, metrics.size())
                .forEach(i -> means.put(metricNames.get(i), metrics.get(i).interval()));
        return means;
    }

    @Override
    public double secondsPerTrial() {
        return seconds.mean();
    }
}
