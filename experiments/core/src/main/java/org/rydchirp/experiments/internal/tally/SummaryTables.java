package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.PI;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;
import static org.rydchirp.experiments.internal.tally.Columns.brief;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * The tables that tallies are shown in.
 *
 * @param keys the swept ones
 * @param tallies in the order of their points
 */
public record SummaryTables(List<String> keys, Layout layout, List<Tally> tallies) {
    private static final int MOST_WORST = 12;

    /** Below this, the trials say too little about their own scatter. */
    private static final int FEWEST_TO_COMPARE = 30;

    /** A row that is about one item of a tally. */
    private record Row<T>(Tally tally, T item) {}

    /** Of one row that belongs to no sweep. */
    public static SummaryTables of(Tally only) {
        return new SummaryTables(List.of(), only.layout, List.of(only));
    }

    private Columns<Tally> columns(List<Tally> rows) {
        return new Columns<>(keys, layout.subject(), rows, row -> row);
    }

    private <T> Columns<Row<T>> itemColumns(List<Row<T>> rows) {
        return new Columns<>(keys, layout.subject(), rows, Row::tally);
    }

    public Table full() {
        Columns<Tally> columns = columns(tallies);
        columns.add("trials", Tally::trials);
        columns.add("failures", Tally::failures);
        columns.add("stop_reason", Tally::stopReason);
        layout.addSummary(columns);
        return columns.table("summary");
    }

    /** Columns that say nothing about these rows are left out. */
    public Table overview() {
        Columns<Tally> columns = columns(tallies);
        columns.add("trials", Tally::trials);
        if (tallies.stream().anyMatch(row -> !row.stopReason().equals("trials"))) {
            columns.add("stop", Tally::stopReason);
        }
        if (tallies.stream().anyMatch(row -> row.failures() > 0)) {
            columns.add("failures", Tally::failures);
        }
        layout.addOverview(columns);
        return columns.table("overview");
    }

    public Table timing() {
        Columns<Tally> columns = columns(tallies);
        columns.add("seconds_per_trial", row -> brief(row.secondsPerTrial()));
        return columns.table("timing");
    }

    /** A row for each two-stage estimator at each point. */
    public Table tones() {
        Columns<Tally> columns = columns(
                tallies.stream().filter(row -> row.toneMeans().length >= 4).toList());
        columns.add("tones_missed", row -> row.toneMeans()[0]);
        columns.add("stray_tones_per_trace", row -> row.toneMeans()[1]);
        columns.add("beat_rmse_hz", row -> sqrt(row.toneMeans()[2]) / (2 * PI));
        columns.add("beat_spread", row -> sqrt(row.toneMeans()[3]));
        columns.add("outlier_rate", Tally::outlierRate);
        return columns.table("tone-scores");
    }

    /** A row for each tally and kind of warning. */
    public Table warnings() {
        List<Row<TrialWarnings.Said>> rows = new ArrayList<>();
        tallies.forEach(tally -> tally.warnings().forEach(said -> rows.add(new Row<>(tally, said))));
        Columns<Row<TrialWarnings.Said>> columns = itemColumns(rows);
        columns.add("point", row -> row.tally.point() + 1);
        columns.add("trials", row -> row.tally.trials());
        columns.add("trials_warned", row -> row.item.trials());
        columns.add("first_trial", row -> row.item.firstTrial() + 1);
        columns.add("first_warning", row -> row.item.text());
        return columns.table("trial-warnings");
    }

    /** Each row's worst trial comes before any row's second worst, so that one hopeless row does not fill the list. */
    public Table worstTrials(String pluginFlags) {
        List<Row<Tally.Miss>> rows = new ArrayList<>();
        for (int place = 0; place < Tally.WORST_KEPT; place++) {
            int rank = place;
            tallies.stream()
                    .filter(tally -> tally.worst.size() > rank)
                    .map(tally -> new Row<>(tally, tally.worst.get(rank)))
                    .sorted(Comparator.comparingDouble(row -> -row.item.distance()))
                    .limit(MOST_WORST - rows.size())
                    .forEach(rows::add);
        }
        Columns<Row<Tally.Miss>> columns = itemColumns(rows);
        columns.add(
                "error / bound", row -> Double.isFinite(row.item.distance()) ? brief(row.item.distance()) : "missed");
        columns.add(
                "command",
                row -> "rydchirp replay . --point " + (row.tally.point() + 1) + " --trial " + (row.item.trial() + 1)
                        + " --out trial.npy" + pluginFlags);
        return columns.table("worst-trials");
    }

    /** Each estimator's error over each other's at the same point. They saw the same scenes, so the trials are paired. */
    public Table pairedRatios() {
        List<Row<Tally>> pairs = new ArrayList<>();
        for (int i = 0; i < tallies.size(); i++) {
            Tally one = tallies.get(i);
            for (int j = i + 1; j < tallies.size() && tallies.get(j).point() == one.point(); j++) {
                pairs.add(new Row<>(one, tallies.get(j)));
            }
        }
        Columns<Row<Tally>> columns = itemColumns(pairs);
        columns.add("against", pair -> pair.item.estimator());
        for (TargetParameter parameter : layout.parameters()) {
            columns.addInterval(parameter.name() + "_ratio", pair -> {
                Measured ratio = ratio(pair, parameter);
                return new Measured(rounded(ratio.value()), rounded(ratio.low()), rounded(ratio.high()));
            });
        }
        columns.add("verdict", this::verdict);
        return columns.table("paired-ratios");
    }

    private static Measured ratio(Row<Tally> pair, TargetParameter parameter) {
        return pair.tally.accuracy(parameter).ratioTo(pair.item.accuracy(parameter));
    }

    private static double rounded(double ratio) {
        return Double.isFinite(ratio) ? Double.parseDouble(Numbers.brief(ratio)) : ratio;
    }

    /** An estimator is better only where the ratio's interval excludes 1. */
    private String verdict(Row<Tally> pair) {
        if (min(pair.tally.trials(), pair.item.trials()) < FEWEST_TO_COMPARE) {
            return "too few trials to tell";
        }
        Set<String> winners = new HashSet<>();
        StringJoiner inEach = new StringJoiner(" and ").setEmptyValue("no clear difference");
        for (TargetParameter parameter : layout.parameters()) {
            Measured ratio = ratio(pair, parameter);
            String winner = ratio.high() < 1 - 1e-9
                    ? pair.tally.estimator()
                    : ratio.low() > 1 + 1e-9 ? pair.item.estimator() : "";
            winners.add(winner);
            if (!winner.isEmpty()) {
                inEach.add(winner + " is better in " + parameter.name());
            }
        }
        return winners.size() == 1 && !winners.contains("")
                ? winners.iterator().next() + " is better"
                : inEach.toString();
    }
}
