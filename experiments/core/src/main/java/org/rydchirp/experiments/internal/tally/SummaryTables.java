package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** The tables that summaries are shown in. */
public final class SummaryTables {
    private SummaryTables() {}

    private static <S extends Summary> Table table(
            String name, List<String> keys, List<? extends S> rows, Map<String, Function<S, Object>> columns) {
        return Table.computed(
                name,
                Stream.of(keys, List.of("estimator"), columns.keySet())
                        .flatMap(Collection::stream)
                        .toList(),
                rows.size(),
                index -> {
                    S row = rows.get(index);
                    List<Object> cells = new ArrayList<>(row.coordinates().values());
                    cells.add(row.estimator());
                    columns.values().forEach(column -> cells.add(column.apply(row)));
                    return cells;
                });
    }

    private static void forBoth(BiConsumer<String, Function<Summary, Accuracy>> columns) {
        columns.accept("range", Summary::range);
        columns.accept("velocity", Summary::velocity);
    }

    public static Table full(List<String> keys, List<? extends Summary> rows) {
        Map<String, Function<Summary, Object>> columns = new LinkedHashMap<>();
        columns.put("trials", Summary::trials);
        columns.put("failures", Summary::failures);
        columns.put("stop_reason", Summary::stopReason);
        columns.put("outlier_rate", Summary::outlierRate);
        columns.put("false_alarms", Summary::falseAlarmsPerTrial);
        columns.put("count_correct", Summary::countCorrectRate);
        forBoth((name, of) -> {
            columns.put(name + "_nrmse", of.andThen(accuracy -> accuracy.nrmse().value()));
            columns.put(
                    name + "_nrmse_low", of.andThen(accuracy -> accuracy.nrmse().low()));
            columns.put(
                    name + "_nrmse_high",
                    of.andThen(accuracy -> accuracy.nrmse().high()));
            columns.put(name + "_bound", of.andThen(Accuracy::bound));
            columns.put(name + "_spread", of.andThen(Accuracy::spread));
            columns.put(name + "_rmse", of.andThen(Accuracy::rmse));
        });
        addMetrics(rows, columns, value -> value);
        return table("summary", keys, rows, columns);
    }

    /** Columns that say nothing about these rows are left out. */
    public static Table overview(List<String> keys, List<? extends Summary> rows) {
        Map<String, Function<Summary, Object>> columns = new LinkedHashMap<>();
        columns.put("trials", Summary::trials);
        if (rows.stream().anyMatch(row -> !row.stopReason().equals("trials"))) {
            columns.put("stop", Summary::stopReason);
        }
        if (rows.stream().anyMatch(row -> row.failures() > 0)) {
            columns.put("failures", Summary::failures);
        }
        forBoth((name, of) -> {
            columns.put(
                    name + " NRMSE",
                    of.andThen(accuracy -> brief(accuracy.nrmse().value())));
            columns.put(name.charAt(0) + ". bound", of.andThen(accuracy -> brief(accuracy.bound())));
            columns.put(name.charAt(0) + ". spread", of.andThen(accuracy -> brief(accuracy.spread())));
        });
        columns.put("outliers %", row -> brief(100 * row.outlierRate()));
        if (rows.stream().anyMatch(row -> row.falseAlarmsPerTrial() > 0 || Double.isNaN(row.outlierRate()))) {
            columns.put("false alarms", row -> brief(row.falseAlarmsPerTrial()));
            columns.put("count right %", row -> brief(100 * row.countCorrectRate()));
        }
        addMetrics(rows, columns, SummaryTables::brief);
        return table("overview", keys, rows, columns);
    }

    private static void addMetrics(
            List<? extends Summary> rows, Map<String, Function<Summary, Object>> columns, DoubleUnaryOperator shown) {
        rows.stream()
                .limit(1)
                .flatMap(row -> row.metrics().keySet().stream())
                .forEach(name -> columns.put(
                        columns.containsKey(name) ? "metric_" + name : name,
                        row -> shown.applyAsDouble(
                                requireNonNull(row.metrics().get(name)).value())));
        rows.stream()
                .flatMap(row -> row.diagnostics().keySet().stream())
                .distinct()
                .limit(TrialTable.MOST_DIAGNOSTICS)
                .sorted()
                .forEach(name -> columns.put(
                        columns.containsKey(name) || name.equals("estimator") ? "diagnostic_" + name : name,
                        row -> shown.applyAsDouble(row.diagnostics()
                                .getOrDefault(name, Measured.exact(Double.NaN))
                                .value())));
    }

    /** A row for each two-stage estimator at each point. */
    public static Table tones(List<String> keys, List<Tally> tallies) {
        Map<String, Function<Tally, Object>> columns = new LinkedHashMap<>();
        columns.put("tones_missed", row -> row.toneMeans()[0]);
        columns.put("stray_tones_per_trace", row -> row.toneMeans()[1]);
        columns.put("beat_rmse_hz", row -> sqrt(row.toneMeans()[2]) / (2 * PI));
        columns.put("beat_spread", row -> sqrt(row.toneMeans()[3]));
        columns.put("outlier_rate", Tally::outlierRate);
        return table(
                "tone-scores",
                keys,
                tallies.stream().filter(row -> row.toneMeans().length >= 4).toList(),
                columns);
    }

    public static Table timing(List<String> keys, List<? extends Summary> rows) {
        return table(
                "timing",
                keys,
                rows,
                Map.<String, Function<Summary, Object>>of("seconds_per_trial", row -> brief(row.secondsPerTrial())));
    }

    public static double brief(double value) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, 3)) : value;
    }
}
