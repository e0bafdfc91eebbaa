package org.rydchirp.experiments.internal.paper;

import static java.lang.Math.pow;

import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.RateLimits;

/** Fig. 4: the condition number of the edge schedule as its step, and so the variance of its rates, changes. */
public final class ConditioningExperiment implements Experiment {
    private record Row(double step, double variance, double condition, double rangeBound) {}

    @Override
    public String name() {
        return "conditioning";
    }

    @Override
    public String description() {
        return "The condition number against the variance of the chirp rates (the paper's Fig. 4)";
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators()
                .withSweep(
                        "waveform.rate-step", 1e10, 3e10, 6.1e10, 9e10, 1.2e11, 1.5e11, 1.8e11, 2.1e11, 2.4e11, 2.8e11);
    }

    private static List<Row> rows(Results results) {
        return IntStream.range(0, results.sweep().size())
                .mapToObj(results.sweep()::point)
                .map(point -> {
                    double[] rates = point.setup().waveform().rates();
                    RateLimits limits = point.rateLimits();
                    return new Row(
                            limits.step(),
                            ChirpDesign.variance(rates) / pow((limits.max() - limits.min()) / 2, 2),
                            ChirpDesign.conditionNumber(rates),
                            Evidence.rangeBound(point, rates));
                })
                .toList();
    }

    @Override
    public List<Figure> figures(Results results) {
        List<Row> rows = rows(results);
        double[] variance = rows.stream().mapToDouble(Row::variance).toArray();
        Axis across = Axis.linear("Variance of the rates, over its largest possible value");
        return List.of(
                Figure.of(
                                "condition-number",
                                "Condition number against the spread of the chirp rates",
                                across,
                                Axis.linear("Condition number (SI units, times 1e12)"),
                                List.of(Series.line(
                                        "mc-ed (edge rates)",
                                        0,
                                        variance,
                                        rows.stream()
                                                .mapToDouble(row -> row.condition() / 1e12)
                                                .toArray())))
                        .withCaption(
                                "The condition number, Eq. (41), says how much errors in the beats can grow when they are solved for delay and Doppler shift, and it depends on the units of both. The spread is varied through the step between the edge rates."),
                Figure.of(
                                "range-bound",
                                "Bound on range against the spread of the chirp rates",
                                across,
                                Axis.linear("Bound on the range error (mm)"),
                                List.of(Series.bound(
                                        "closed-form bound of mc-ed (edge rates)",
                                        0,
                                        variance,
                                        rows.stream()
                                                .mapToDouble(row -> row.rangeBound() * 1e3)
                                                .toArray())))
                        .withCaption(
                                "The Cramér–Rao bound for one target in the middle of the scene. It falls as the variance of the rates grows, Eq. (60)."));
    }

    @Override
    public List<Table> tables(Results results) {
        return List.of(Table.of(
                "conditioning",
                List.of("rate_step_rad_per_s2", "normalised_variance", "condition_number", "range_sd_m"),
                rows(results).stream()
                        .map(row -> List.of(row.step(), row.variance(), row.condition(), row.rangeBound()))
                        .toList()));
    }
}
