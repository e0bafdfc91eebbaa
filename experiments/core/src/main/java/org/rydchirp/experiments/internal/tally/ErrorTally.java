package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.scoring.TargetScore;

/** The errors in one quantity, added trial by trial in constant memory. */
final class ErrorTally implements Accuracy {
    /** Trials are dealt to so many groups, whose sums can be paired between two tallies. */
    private static final int GROUPS = 20;

    private final ToDoubleFunction<TargetScore> truth;
    private final ToDoubleFunction<TargetScore> error;
    private final ToDoubleFunction<TargetScore> sd;
    private final Moments nrmse = new Moments();
    private final Moments bound = new Moments();
    private final Moments normalised = new Moments();
    private final Moments squares = new Moments();
    private final CrossedErrors crossed = new CrossedErrors();
    private double[] groups = new double[1];

    ErrorTally(
            ToDoubleFunction<TargetScore> truth,
            ToDoubleFunction<TargetScore> error,
            ToDoubleFunction<TargetScore> sd) {
        this.truth = truth;
        this.error = error;
        this.sd = sd;
    }

    void add(List<TargetScore> targets) {
        if (targets.isEmpty()) {
            return;
        }
        double errors = 0;
        double bounds = 0;
        for (int place = 0; place < targets.size(); place++) {
            TargetScore target = targets.get(place);
            double value = truth.applyAsDouble(target) == 0 ? Double.NaN : truth.applyAsDouble(target);
            double off = error.applyAsDouble(target);
            double least = sd.applyAsDouble(target);
            errors += pow(off / value, 2);
            bounds += pow(least / value, 2);
            squares.add(off * off);
            if (target.estimate().isPresent()) {
                crossed.add(place, targets.size(), off, value);
            } else {
                crossed.addMissed(targets.size());
            }
            if (!target.isOutlier() && Double.isFinite(least)) {
                normalised.add(pow(off / least, 2));
            }
        }
        groups = nrmse.count == 1 ? Arrays.copyOf(groups, GROUPS) : groups;
        groups[(int) (nrmse.count % GROUPS)] += sqrt(errors / targets.size());
        nrmse.add(sqrt(errors / targets.size()));
        bound.add(sqrt(bounds / targets.size()));
    }

    @Override
    public Measured nrmse() {
        return onLogScale(nrmse.mean(), below(), above());
    }

    /** Errors are positive, so the interval's ends are found in the logarithm. */
    private static Measured onLogScale(double value, double below, double above) {
        return new Measured(value, value * exp(-below), value * exp(above));
    }

    /** How far the interval reaches down, in the logarithm. */
    private double below() {
        return nrmse.mean() == 0 ? 0 : nrmse.quantile() * nrmse.standardError() / nrmse.mean();
    }

    /** How far it reaches up: further by the skewness, and by the variance of large errors that have not yet occurred. */
    private double above() {
        double mean = nrmse.mean();
        double seen = nrmse.standardError();
        double expected = sqrt(max(0, crossed.meanSquare(nrmse.count) - mean * mean) / (nrmse.count - 1));
        return mean == 0
                ? 0
                : nrmse.quantile(1) * seen / mean + Math.log1p(nrmse.quantile(1) * max(0, expected - seen) / mean);
    }

    /** How much further the interval reaches up than down. */
    private double tail() {
        return below() > 0 ? above() / below() : 1;
    }

    @Override
    public double bound() {
        return bound.mean();
    }

    @Override
    public double spread() {
        return sqrt(normalised.mean());
    }

    @Override
    public double rmse() {
        return sqrt(squares.mean());
    }

    @Override
    public Measured ratioTo(Accuracy other) {
        double ratio = nrmse.mean() / other.nrmse().value();
        if (!(other instanceof ErrorTally paired) || paired.nrmse.count != nrmse.count) {
            Measured theirs = other.nrmse();
            return onLogScale(
                    ratio,
                    hypot(below(), log(theirs.high() / theirs.value())),
                    hypot(above(), log(theirs.value() / theirs.low())));
        }
        int used = (int) min(GROUPS, nrmse.count);
        Moments differences = new Moments();
        for (int g = 0; g < used; g++) {
            differences.add((groups[g] / nrmse.mean() - paired.groups[g] / paired.nrmse.mean()) * used / nrmse.count);
        }
        double half = differences.quantile() * differences.standardError();
        return onLogScale(ratio, half * paired.tail(), half * tail());
    }
}
