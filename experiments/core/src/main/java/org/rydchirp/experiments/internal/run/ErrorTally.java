package org.rydchirp.experiments.internal.run;

import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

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
    private final double[] groups = new double[GROUPS];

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
        for (TargetScore target : targets) {
            double value = truth.applyAsDouble(target) == 0 ? Double.NaN : truth.applyAsDouble(target);
            double off = error.applyAsDouble(target);
            double least = sd.applyAsDouble(target);
            errors += pow(off / value, 2);
            bounds += pow(least / value, 2);
            squares.add(off * off);
            if (!target.isOutlier() && Double.isFinite(least)) {
                normalised.add(pow(off / least, 2));
            }
        }
        groups[(int) (nrmse.count % GROUPS)] += sqrt(errors / targets.size());
        nrmse.add(sqrt(errors / targets.size()));
        bound.add(sqrt(bounds / targets.size()));
    }

    @Override
    public Measured nrmse() {
        return onLogScale(nrmse.mean(), nrmse.mean() == 0 ? 0 : nrmse.halfWidth() / nrmse.mean());
    }

    /** Errors are positive and skewed, so the interval is symmetric in the logarithm. */
    private static Measured onLogScale(double value, double relativeHalfWidth) {
        return new Measured(value, value * exp(-relativeHalfWidth), value * exp(relativeHalfWidth));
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
            return onLogScale(
                    ratio,
                    hypot(
                            nrmse.halfWidth() / nrmse.mean(),
                            log(other.nrmse().high() / other.nrmse().value())));
        }
        int used = (int) min(GROUPS, nrmse.count);
        Moments differences = new Moments();
        for (int g = 0; g < used; g++) {
            differences.add((groups[g] / nrmse.mean() - paired.groups[g] / paired.nrmse.mean()) * used / nrmse.count);
        }
        return onLogScale(ratio, differences.halfWidth());
    }
}
