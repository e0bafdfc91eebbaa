package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;

/** When each row of a text was sampled: by its time column, by an index and the header, or by its place alone. */
final class TimeAxis {
    /** A step that differs from the usual one by more than this share is a gap, and less is jitter or rounding. */
    static final double GAP = 0.3;

    final int first;
    final int end;
    private final TextTable table;
    private final int column;
    private final boolean timed;

    /** The mean regular step, in the column's own unit. */
    private final double step;

    private final double jitter;

    TimeAxis(TextTable table, List<Integer> axes, List<Integer> channels, int first, int end) {
        this.table = table;
        this.first = first;
        this.end = end;
        List<Integer> rising = axes.stream()
                .filter(c -> usualStep(table.columns[c], table.rows) > 0 || Titles.isTime(table.header.titles.get(c)))
                .toList();
        List<Integer> times = rising.stream().filter(c -> isTime(table, c)).toList();
        column = !times.isEmpty() ? ownTime(times, channels.get(0)) : rising.isEmpty() ? -1 : rising.get(0);
        timed = !times.isEmpty();
        IntStream.range(first, end)
                .filter(row -> !Double.isFinite(raw(row)))
                .findFirst()
                .ifPresent(row -> {
                    throw new CaptureException("line " + line(row) + " has no time or index. Mend or remove it.");
                });
        double usual = column < 0 || end - first < 2 ? 1 : usualStep(table.columns[column], table.rows);
        if (!(usual > 0)) {
            throw new CaptureException(
                    "its time column does not rise from row to row. Export the times with more digits, and in order.");
        }
        DoubleSummaryStatistics steps = IntStream.range(first + 1, end)
                .mapToDouble(row -> raw(row) - raw(row - 1))
                .filter(each -> abs(each / usual - 1) < GAP)
                .summaryStatistics();
        step = steps.getCount() == 0 ? Double.NaN : steps.getAverage();
        jitter = (steps.getMax() - steps.getMin()) / step / sqrt((double) steps.getCount());
        channels.stream()
                .filter(channel -> timed)
                .map(channel -> ownTime(times, channel))
                .distinct()
                .forEach(this::requireSameTimes);
    }

    private static int ownTime(List<Integer> times, int channel) {
        return times.stream().filter(c -> c < channel).reduce((a, b) -> b).orElse(times.get(0));
    }

    private void requireSameTimes(int other) {
        double scale = table.header.timeScale(other) / table.header.timeScale(column);
        IntStream.range(first, end)
                .filter(row -> abs(table.columns[other][row] * scale - raw(row)) > GAP * step)
                .findFirst()
                .ifPresent(row -> {
                    throw new CaptureException(
                            "on line " + line(row)
                                    + " its channels have different times. Pick channels that share one time base with --channels.");
                });
    }

    /** Whole numbers in steps of 1 are an index, unless the title says otherwise. */
    static boolean isTime(TextTable table, int column) {
        String title = table.header.titles.get(column);
        double[] values = table.columns[column];
        return Titles.isTime(title)
                || (!Titles.isIndex(title)
                        && !(usualStep(values, table.rows) == 1
                                && Arrays.stream(values, 0, table.rows)
                                        .filter(Double::isFinite)
                                        .limit(1)
                                        .allMatch(value -> value == rint(value))));
    }

    private static double usualStep(double[] values, int rows) {
        double[] steps = IntStream.range(1, min(rows, 10_000))
                .mapToDouble(row -> values[row] - values[row - 1])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
    }

    static boolean risesEvenly(double[] values, int rows) {
        double usual = usualStep(values, rows);
        return usual > 0
                && IntStream.range(1, rows)
                                .filter(row -> abs((values[row] - values[row - 1]) / usual - 1) < 0.1)
                                .count()
                        >= 0.85 * (rows - 1);
    }

    private double raw(int row) {
        return column < 0 ? row : table.columns[column][row];
    }

    /** In s, or NaN if the file does not say. The time column is trusted over the header. */
    double interval() {
        return timed
                ? step * table.header.timeScale(column)
                : table.header.interval().orElse(Double.NaN) * step;
    }

    /** How far the interval may be off, as a share, given the steps' scatter and the header's rounding. */
    double tolerance() {
        return 1e-5 + 2 * jitter + rounding();
    }

    /** How far an interval that comes from the header may be off for want of digits, as a share. */
    double rounding() {
        return timed ? table.computed.getOrDefault(column, 0.0) : table.header.intervalRounding();
    }

    /** A row's time, in sample intervals. */
    double position(int row, double interval) {
        return timed ? raw(row) / step : raw(row) / step + table.header.start().orElse(0) / interval;
    }

    /** Whether the file says where time 0 is. */
    boolean hasOrigin() {
        return timed || table.header.start().isPresent();
    }

    int line(int row) {
        return table.lines[row];
    }

    String describe() {
        String source = column < 0
                ? "Time: no column"
                : table.computed.containsKey(column)
                        ? "Time: by the header"
                        : (timed ? "Time: column " : "Time: an index in column ")
                                + (table.layout.columns()[column] + 1);
        long gaps = gaps();
        if (4 * gaps > end - first) {
            return source + ", in uneven steps.";
        }
        return source
                + (Double.isNaN(interval())
                        ? "; the interval is the setup's"
                        : ", from " + Numbers.withPrefix(position(first, interval()) * interval(), "s")
                                + " in steps of " + Numbers.withPrefix(interval(), "s"))
                + (gaps > 0 ? ", with " + Numbers.count(gaps, "gap") + "." : ".");
    }

    long gaps() {
        return IntStream.range(first + 1, end)
                .filter(row -> abs((raw(row) - raw(row - 1)) / step - 1) >= GAP)
                .count();
    }
}
