package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;

/** One row's outcomes, added in trial order so that the sums round alike every time. */
public final class Tally implements Summary {
    static final int WORST_KEPT = 3;

    /** A trial, and how many times its bound its worst target is off; infinite if one was missed. */
    record Miss(long trial, double distance) {}

    public final ResultKey resultKey;
    public String firstFailure = "";
    public String stopReason = "trials";
    final List<Miss> worst = new ArrayList<>();

    /** A parameter whose bound was infinite, or nothing. Range and velocity go first. */
    private String unbounded = "";

    /** Worked out when asked for, as is much else here, since a sweep may have 100,000 tallies. */
    private final IntFunction<Map<String, Object>> coordinates;

    final Layout layout;
    private final List<ErrorTally> errors;
    private final List<ValueTally> values;
    private @Nullable TrialWarnings warnings;
    private Map<String, Moments> diagnostics = Map.of();
    private List<Moments> tones = List.of();
    private final Moments power = new Moments();
    private final Moments outliers = new Moments();
    private final Moments falseAlarms = new Moments();
    private final Moments countCorrect = new Moments();
    private final Moments seconds = new Moments();
    private long failures;

    public Tally(ResultKey resultKey, IntFunction<Map<String, Object>> coordinates, Layout layout) {
        this.resultKey = resultKey;
        this.coordinates = coordinates;
        this.layout = layout;
        errors = layout.parameters().stream().map(ErrorTally::new).toList();
        values = layout.slots().stream().map(ValueTally::new).toList();
    }

    public void add(Outcome outcome) {
        if (outcome.failed() && failures++ == 0) {
            firstFailure = "trial " + (outcome.trial() + 1) + ": " + outcome.failure();
        }
        seconds.add(outcome.seconds());
        values.forEach(value -> value.add(outcome));
        if (!outcome.warnings().isEmpty()) {
            warnings = warnings == null ? new TrialWarnings() : warnings;
            warnings.add(point(), outcome.trial(), outcome.warnings());
        }
        if (!errors.isEmpty()) {
            addScore(outcome);
            addOwnFigures(outcome);
        }
    }

    private void addScore(Outcome outcome) {
        TrialScore score = outcome.score();
        errors.forEach(error -> error.add(score.targets()));
        int found = score.falseAlarms().size();
        double distance = 0;
        for (TargetScore target : score.targets()) {
            power.add(pow(target.truth().amplitude(), 2));
            outliers.add(target.isOutlier() ? 1 : 0);
            found += target.estimate().isPresent() ? 1 : 0;
            for (TargetParameter parameter : layout.parameters()) {
                double bound = target.bound(parameter.name());
                if (Double.isInfinite(bound) && (unbounded.isEmpty() || parameter.isRelative())) {
                    unbounded = parameter.name();
                }
                double off = target.estimate().isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : abs(target.error(parameter.name())) / bound;
                distance = off > distance ? off : distance;
            }
        }
        falseAlarms.add(score.falseAlarms().size());
        countCorrect.add(!outcome.failed() && found == score.targets().size() ? 1 : 0);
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

    /** Whether each interval that is watched has at most this relative half-width. */
    public boolean isPrecise(double share) {
        return layout.watched(this).allMatch(each -> (each.high() - each.low()) / 2 <= share * abs(each.value()));
    }

    /** Why a bound was infinite, or a further parameter's columns are empty. */
    public List<String> gaps() {
        double[] infinite = {Double.POSITIVE_INFINITY};
        List<String> gaps = new ArrayList<>();
        double[] own = {unbounded.matches("range|velocity") ? infinite[0] : 1};
        SceneBound bound = SceneBound.of(own, own);
        (unbounded.isEmpty() ? bound : bound.with(unbounded, infinite))
                .warning()
                .ifPresent(gaps::add);
        accuracies().forEach((name, accuracy) -> {
            // Without targets or answers, no column has a figure.
            boolean further = !accuracy.isRelative() && trials() > failures() && !Double.isNaN(range().rmse());
            if (further && Double.isNaN(accuracy.rmse())) {
                gaps.add(estimator() + " gives no " + name
                        + ", so its other errors may be biased. coherent-ml estimates it.");
            }
            if (further && Double.isNaN(accuracy.bound())) {
                gaps.add("The bound " + boundId() + " takes the " + name
                        + " as known. Give bound: coherent for one that includes it.");
            }
        });
        return gaps;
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
    public Map<String, Accuracy> accuracies() {
        Map<String, Accuracy> all = new LinkedHashMap<>();
        errors.forEach(error -> all.put(error.parameter.name(), error));
        return all;
    }

    /** That in a parameter which it lacks is undefined. */
    Accuracy accuracy(TargetParameter parameter) {
        int index = layout.parameters().indexOf(parameter);
        return index < 0 ? new ErrorTally(parameter) : errors.get(index);
    }

    @Override
    public Accuracy range() {
        return accuracy(TargetParameter.RANGE);
    }

    @Override
    public Accuracy velocity() {
        return accuracy(TargetParameter.VELOCITY);
    }

    @Override
    public Map<String, Measured> metrics() {
        Map<String, Measured> means = new LinkedHashMap<>();
        values.forEach(value -> means.put(value.slot.name(), value.interval()));
        return means;
    }

    Measured metric(String name) {
        return requireNonNull(metrics().get(name));
    }

    @Override
    public double secondsPerTrial() {
        return seconds.mean();
    }
}
