package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.scoring.TargetScore;

/**
 * The errors in one parameter, added trial by trial in constant memory. Each trial gives one figure: its RMS relative error in range
 * or velocity, and its mean square error in a further parameter. The {@link #error} is the mean of those, or its square root.
 */
final class ErrorTally implements Accuracy {
    /** Trials are dealt to so many groups, whose sums can be paired between two tallies. */
    private static final int GROUPS = 20;

    final TargetParameter parameter;
    private final boolean relative;
    private final Moments figures = new Moments();
    private final Moments bound = new Moments();
    private final Moments normalised = new Moments();
    private final Moments squares = new Moments();
    private final CrossedErrors crossed = new CrossedErrors();
    private double[] groups = new double[1];

    /** Missed targets alone say nothing of a further parameter, since the estimator may never give it. */
    private boolean estimated;

    ErrorTally(TargetParameter parameter) {
        this.parameter = parameter;
        relative = parameter.isRelative();
        estimated = relative;
    }

    void add(List<TargetScore> targets) {
        double errors = 0;
        double bounds = 0;
        int judged = 0;
        for (int place = 0; place < targets.size(); place++) {
            TargetScore target = targets.get(place);
            double scale = relative ? parameter.of(target.truth()) : 1;
            scale = scale == 0 ? Double.NaN : scale;
            double off = target.error(parameter.name());
            double least = target.bound(parameter.name());
            bounds += pow(least / scale, 2);
            if (Double.isNaN(off)) {
                continue;
            }
            judged++;
            errors += pow(off / scale, 2);
            squares.add(off * off);
            if (target.estimate().isPresent()) {
                estimated = true;
                crossed.add(place, targets.size(), off, scale);
            } else {
                crossed.addMissed(targets.size());
            }
            if (!target.isOutlier() && Double.isFinite(least)) {
                normalised.add(pow(off / least, 2));
            }
        }
        if (!targets.isEmpty()) {
            bound.add(figure(bounds / targets.size()));
        }
        if (judged > 0) {
            groups = figures.count == 1 ? Arrays.copyOf(groups, GROUPS) : groups;
            groups[(int) (figures.count % GROUPS)] += figure(errors / judged);
            figures.add(figure(errors / judged));
        }
    }

    private double figure(double meanSquare) {
        return relative ? sqrt(meanSquare) : meanSquare;
    }

    private double errorOf(double meanFigure) {
        return relative ? meanFigure : sqrt(meanFigure);
    }

    @Override
    public String unit() {
        return parameter.unit();
    }

    @Override
    public boolean isRelative() {
        return relative;
    }

    @Override
    public Measured error() {
        return errorOf(mean());
    }

    private Measured errorOf(Measured mean) {
        return new Measured(errorOf(mean.value()), errorOf(mean.low()), errorOf(mean.high()));
    }

    private Measured mean() {
        return onLogScale(estimated ? figures.mean() : Double.NaN, below(), above());
    }

    @Override
    public Measured nrmse() {
        return relative ? error() : Measured.exact(Double.NaN);
    }

    /** Errors are positive, so the interval's ends are found in the logarithm. */
    private static Measured onLogScale(double value, double below, double above) {
        return new Measured(value, value * exp(-below), value * exp(above));
    }

    /** How far the interval reaches down, in the logarithm. */
    private double below() {
        return figures.mean() == 0 ? 0 : Moments.student(figures.count) * figures.standardError() / figures.mean();
    }

    /** How far it reaches up: further by the skewness, and by the variance of large relative errors that have not yet occurred. */
    private double above() {
        double mean = figures.mean();
        double seen = figures.standardError();
        double expected =
                relative ? sqrt(max(0, crossed.meanSquare(figures.count) - mean * mean) / (figures.count - 1)) : 0;
        return mean == 0
                ? 0
                : figures.quantile(1) * seen / mean + log1p(figures.quantile(1) * max(0, expected - seen) / mean);
    }

    /** How much further the interval reaches up than down. */
    private double tail() {
        return below() > 0 ? above() / below() : 1;
    }

    @Override
    public double bound() {
        return errorOf(bound.mean());
    }

    @Override
    public double spread() {
        return sqrt(normalised.mean());
    }

    @Override
    public double rmse() {
        return relative ? sqrt(squares.mean()) : error().value();
    }

    @Override
    public Measured ratioTo(Accuracy other) {
        if (!(other instanceof ErrorTally paired) || paired.figures.count != figures.count) {
            Measured own = error();
            Measured theirs = other.error();
            return onLogScale(
                    own.value() / theirs.value(),
                    hypot(log(own.value() / own.low()), log(theirs.high() / theirs.value())),
                    hypot(log(own.high() / own.value()), log(theirs.value() / theirs.low())));
        }
        int used = (int) min(GROUPS, figures.count);
        Moments differences = new Moments();
        for (int g = 0; g < used; g++) {
            differences.add(
                    (groups[g] / figures.mean() - paired.groups[g] / paired.figures.mean()) * used / figures.count);
        }
        double half = Moments.student(used) * differences.standardError();
        return errorOf(onLogScale(mean().value() / paired.mean().value(), half * paired.tail(), half * tail()));
    }
}
