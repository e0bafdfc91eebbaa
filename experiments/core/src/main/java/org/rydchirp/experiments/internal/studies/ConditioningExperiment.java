package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.RateLimits;

/** Fig. 4: the condition number of the edge schedule as its step, and so the variance of its rates, changes. */
public final class ConditioningExperiment extends BuiltIn {
    public ConditioningExperiment() {
        super("conditioning", "The condition number against the variance of the chirp rates (the paper's Fig. 4)");
    }

    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators()
                .withSweep(
                        "waveform.rate-step", 1e10, 3e10, 6.1e10, 9e10, 1.2e11, 1.5e11, 1.8e11, 2.1e11, 2.4e11, 2.8e11);
    }

    @Override
    public List<Table> tables(Results results) {
        List<List<Double>> rows = new ArrayList<>();
        for (int index = 0; index < results.sweep().size(); index++) {
            Point point = results.sweep().point(index);
            double[] rates = point.setup().waveform().rates();
            RateLimits limits = point.rateLimits();
            double variance = ChirpDesign.variance(rates) / pow((limits.max() - limits.min()) / 2, 2);
            double bound = Evidence.rangeBound(Bounds.CLOSED_FORM, point, rates);
            rows.add(List.of(limits.step(), variance, ChirpDesign.conditionNumber(rates), bound));
        }
        List<String> columns = List.of("rate_step_rad_per_s2", "normalised_variance", "condition_number", "range_sd_m");
        return List.of(Table.of("conditioning", columns, rows));
    }

    private static DoubleStream column(Table table, String name) {
        return table.rows().stream()
                .mapToDouble(row -> (Double) row.get(table.columns().indexOf(name)));
    }

    @Override
    public List<Figure> figures(Results results) {
        Table table = tables(results).get(0);
        double[] variance = column(table, "normalised_variance").toArray();
        double[] condition =
                column(table, "condition_number").map(si -> si / 1e12).toArray();
        double[] millimetres = column(table, "range_sd_m").map(sd -> sd * 1e3).toArray();
        Axis across = Axis.linear("Variance of the rates, over its largest possible value");
        return List.of(
                Figure.of(
                                "condition-number",
                                "Condition number against the spread of the chirp rates",
                                across,
                                Axis.linear("Condition number (SI units, times 1e12)"),
                                List.of(Series.line("mc-ed (edge rates)", 0, variance, condition)))
                        .withCaption(
                                "The condition number, Eq. (41), says how much errors in the beats can grow when they are solved for delay and Doppler shift, and it depends on the units of both. The spread is varied through the step between the edge rates."),
                Figure.of(
                                "range-bound",
                                "Bound on range against the spread of the chirp rates",
                                across,
                                Axis.linear("Bound on the range error (mm)"),
                                List.of(Series.bound(
                                        "closed-form bound of mc-ed (edge rates)", 0, variance, millimetres)))
                        .withCaption(
                                "The Cramér–Rao bound for one target in the middle of the scene. It falls as the variance of the rates grows, Eq. (60)."));
    }
}
