package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.sqrt;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** The figures that claims are judged by: from the results of the parts, and from closed forms. */
final class Evidence {
    /** Below this, the trials say too little about their own scatter. */
    private static final int FEWEST_TRIALS = 30;

    private static final Measured UNKNOWN = Measured.exact(Double.NaN);

    private final Results results;
    final Point base;

    Evidence(Results results) {
        this.results = results;
        base = results.sweep().point(0);
    }

    static Measured ratio(Optional<Summary> first, Optional<Summary> second, Function<Summary, Accuracy> quantity) {
        return first.map(quantity)
                .flatMap(own -> second.map(quantity).map(own::ratioTo))
                .orElse(UNKNOWN);
    }

    static double bound(Optional<Summary> row, Function<Summary, Accuracy> quantity) {
        return row.map(quantity).map(Accuracy::bound).orElse(Double.NaN);
    }

    static Measured overBound(Optional<Summary> row, Function<Summary, Accuracy> quantity) {
        Measured nrmse = row.map(quantity).map(Accuracy::nrmse).orElse(UNKNOWN);
        double bound = bound(row, quantity);
        return new Measured(nrmse.value() / bound, nrmse.low() / bound, nrmse.high() / bound);
    }

    /** Wilson's interval, with each trial counted once, since its targets fail together. */
    static Measured outliers(Optional<Summary> row) {
        double share = row.map(Summary::outlierRate).orElse(Double.NaN);
        double z2 = 1.96 * 1.96 / row.map(Summary::trials).orElse(0L);
        double half = sqrt(z2 * share * (1 - share) + z2 * z2 / 4);
        return new Measured(share, (share + z2 / 2 - half) / (1 + z2), (share + z2 / 2 + half) / (1 + z2));
    }

    static Measured conditionRatio(double[] first, double[] second) {
        return first.length == 0 || second.length == 0
                ? UNKNOWN
                : Measured.exact(ChirpDesign.conditionNumber(first) / ChirpDesign.conditionNumber(second));
    }

    Optional<Summary> atSnr(String schedule, int snr, boolean genie) {
        return (base.snr() == snr ? settled(schedule, genie) : Optional.<Summary>empty())
                .or(() -> row("snr", schedule, "scene.snr", snr, genie));
    }

    Optional<Summary> withTargets(String schedule, int targets) {
        return (base.setup().targetCount().orElse(0) == targets ? settled(schedule, true) : Optional.<Summary>empty())
                .or(() -> row("targets", schedule, "scene.targets", targets, true));
    }

    /** The definition's own point, with the most trials. A run that an earlier release stored lacks it. */
    private Optional<Summary> settled(String schedule, boolean genie) {
        return rows("schedules", schedule, genie)
                .filter(row -> row.coordinates().size() == 1)
                .findFirst();
    }

    Optional<Summary> row(String part, String schedule, String key, int value, boolean genie) {
        return rows(part, schedule, genie)
                .filter(row -> row.coordinates().get(key) instanceof Number number && number.doubleValue() == value)
                .findFirst();
    }

    private Stream<Summary> rows(String part, String schedule, boolean genie) {
        return results.parts().stream()
                .filter(each -> each.name().equals(part))
                .flatMap(each -> each.summaries().stream())
                .filter(row -> row.estimator().equals(genie ? "omp genie" : "omp")
                        && row.trials() >= FEWEST_TRIALS
                        && schedule.equals(row.coordinates().get("waveform.schedule")));
    }

    /** None, if they do not fit the limits that the user has set. */
    double[] rates(Schedule schedule, int frames) {
        try {
            return schedule.rates(frames, base.rateLimits());
        } catch (IllegalArgumentException e) {
            return new double[0];
        }
    }

    /** The bound in m on a target in the middle of the region, for a point's setup with other rates. */
    static double rangeBound(Bound bound, Point point, double[] rates) {
        if (rates.length == 0) {
            return Double.NaN;
        }
        Setup setup = point.setup().withWaveform(point.setup().waveform().withRates(rates));
        Region region = setup.region();
        Target target = Target.of(region.range().at(0.5), region.velocity().at(0.5));
        return bound.evaluate(setup, Scene.of(target.withSnr(point.snr()))).rangeSd(0);
    }
}
