package org.rydchirp.experiments.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.physics.internal.support.Numbers;
import org.slf4j.LoggerFactory;

/** The figures that every run gets: see {@link Figure#nrmse} and {@link Figure#speed}. */
final class StandardFigures {
    private static final int MOST_ROWS = 5000;

    private final List<Summary> rows;
    private final SweepPlot plot;
    private final long failures;

    private StandardFigures(Results results) {
        rows = results.summaries();
        plot = new SweepPlot(results);
        failures = rows.stream().mapToLong(Summary::failures).sum();
    }

    static List<Figure> of(Results results) {
        int rows = results.summaries().size();
        if (rows > MOST_ROWS) {
            LoggerFactory.getLogger(StandardFigures.class)
                    .warn(
                            "{} has {} rows, and a figure can show at most {}, so none is drawn. All rows are in summary.csv.",
                            results.name(),
                            rows,
                            MOST_ROWS);
        }
        if (rows == 0 || rows > MOST_ROWS) {
            return List.of();
        }
        StandardFigures figures = new StandardFigures(results);
        return Stream.concat(
                        results.summaries().get(0).accuracies().keySet().stream()
                                .map(figures::ofParameter),
                        results.taskValues().stream().map(figures::ofValue))
                .toList();
    }

    static List<Figure> ofSpeed(Results results) {
        List<Summary> rows = results.summaries().stream()
                .filter(row -> row.point() == results.sweep().size() / 2 && !row.isGenieAided())
                .toList();
        if (rows.size() < 2) {
            return List.of();
        }
        Map<String, Integer> families =
                Looks.ofEstimators(rows.stream().map(Summary::estimator).toList());
        List<Series> series = new ArrayList<>();
        for (Summary row : rows) {
            double[] time = {1e3 * row.secondsPerTrial()};
            List<Measured> error = List.of(row.range().nrmse());
            series.add(Series.of(
                    row.estimator(), Series.Style.MARKERS, families.getOrDefault(row.estimator(), 0), time, error));
        }
        String place = Looks.place(results.sweep(), rows.get(0), "");
        String title = "Range error against computing time" + (place.isEmpty() ? "" : " (" + place + ")");
        Axis across = Axis.logarithmic("The estimator's time per trial (ms)");
        String caption =
                "Each marker is an estimator's normalised root-mean-square error (NRMSE), with its 95 % interval, which may reach beyond the frame. Lower is more accurate, and further left is faster. The times are those of the machine that made the trials.";
        return List.of(
                Figure.of("accuracy-time", title, across, Axis.logarithmic("Relative range error (NRMSE)"), series)
                        .withCaption(caption));
    }

    private Figure ofValue(TrialValue value) {
        String label = value.title() + Looks.inBrackets(value.unit());
        Function<Summary, Measured> mean = row -> requireNonNull(row.metrics().get(value.name()));
        ToDoubleFunction<Summary> bound = row ->
                requireNonNull(row.metrics().get(value.name() + "_bound")).value();
        boolean limits = value.isLogarithmic() && rows.stream().map(mean).anyMatch(SweepPlot::isLimit);
        Axis up = value.isLogarithmic() ? Axis.logarithmic(label) : Axis.linear(label);
        return plot.figure(value.name(), value.title(), up, mean, value.hasBound() ? bound : null)
                .withCaption(plot.markers(value.isRate() ? "rate" : "mean")
                        + (limits ? " An open marker is the upper end of that interval, where every trial gave 0." : "")
                        + (value.hasBound() ? " Dashed lines are the task's bound." : "")
                        + (failures == 0
                                ? ""
                                : " The task failed in " + Numbers.count(failures, "trial")
                                        + ", which gave no value."));
    }

    private Figure ofParameter(String name) {
        Function<Summary, Accuracy> of = row -> requireNonNull(row.accuracies().get(name));
        List<Accuracy> all = rows.stream().map(of).toList();
        String title = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + " error";
        Axis absolute = Axis.logarithmic(
                "RMS " + name + " error" + Looks.inBrackets(all.get(0).unit()));
        Function<Summary, Measured> error = of.andThen(Accuracy::error);
        ToDoubleFunction<Summary> bound = row -> of.apply(row).bound();
        if (!all.get(0).isRelative()) {
            return plot.figure(name, title, absolute, error, bound)
                    .withCaption(plot.markers("root-mean-square (RMS) error")
                            + " A missed target counts as estimated at 0, and an estimator that gives no " + name
                            + " has no markers. " + dashedLines() + plot.schedules() + lastRemarks());
        }
        // An error cannot be relative to a true value of 0, as for a target at rest.
        boolean atZero =
                all.stream().anyMatch(each -> Double.isNaN(each.nrmse().value()) && !Double.isNaN(each.rmse()));
        if (atZero && all.stream().allMatch(each -> Double.isNaN(each.nrmse().value()))) {
            String caption = "Each marker is the root-mean-square (RMS) error over all targets and trials. A true "
                    + name + " is 0, so there is no relative error, and no interval or bound is drawn. The column "
                    + name + "_spread of summary.csv holds the errors against the bound.";
            Function<Summary, Measured> rmse = of.andThen(Accuracy::rmse).andThen(Measured::exact);
            return plot.figure(name, title, absolute, rmse, null).withCaption(caption);
        }
        return plot.figure(name, title, Axis.logarithmic("Relative " + name + " error (NRMSE)"), error, bound)
                .withCaption(plot.markers("normalised root-mean-square error (NRMSE)")
                        + " A missed target counts as an error of 1. " + dashedLines()
                        + " This way of averaging can put a good estimator up to 20 % below its line, and further with few trials."
                        + plot.schedules()
                        + (atZero ? " Points with a true value of 0 have no relative error, and are left out." : "")
                        + lastRemarks());
    }

    private String lastRemarks() {
        String failed =
                " An estimator failed in " + Numbers.count(failures, "trial") + ", whose targets count as missed.";
        String snr = " The signal-to-noise ratio (SNR) is that of one target in one subcarrier and frame.";
        return (failures == 0 ? "" : failed) + (plot.subject().startsWith("SNR") ? snr : "");
    }

    /** Nothing is known of a plugin's bound but its name. */
    private String dashedLines() {
        List<String> ids = rows.stream().map(Summary::boundId).distinct().toList();
        return Stream.of(Bounds.values()).map(Bounds::id).toList().containsAll(ids)
                ? "Dashed lines are Cramér–Rao bounds, the least errors that can be expected."
                : "Dashed lines are the " + String.join(" bound and the ", ids) + " bound.";
    }
}
