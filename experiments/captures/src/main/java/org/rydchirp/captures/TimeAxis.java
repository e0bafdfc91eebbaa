package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;

/** When each row of a text was sampled: by its time column, by an index and the header, or by its place alone. */
final class TimeAxis {
    /** A step that differs from the usual one by more than this share is a gap, and less is jitter or rounding. */
    static final double GAP = 0.3;

    private static final TextColumn NONE = new TextColumn(-1, -1, "", new double[0]);

    final int first;
    final int end;
    private final TextTable table;
    private final TextColumn column;
    private final boolean timed;
    private final double start;

    /** The mean regular step, in the column's own unit. */
    private final double step;

    private final double jitter;

    /** The time of some channels, over the rows from the first that has them all up to the last that does. */
    TimeAxis(TextTable table, List<TextColumn> axes, List<TextColumn> channels) {
        this.table = table;
        start = table.header().start();
        List<TextColumn> needed = new ArrayList<>(channels);
        Optional<TextColumn> own = channels.get(0).leftAmong(axes.stream().filter(TextColumn::isTime));
        own.or(() -> axes.stream().findFirst()).ifPresent(needed::add);
        IntPredicate whole = row -> needed.stream().noneMatch(each -> TextColumn.isEmpty(each.values()[row]));
        int rows = table.lines().length;
        first = IntStream.range(0, rows).filter(whole).findFirst().orElse(rows);
        if (first == rows) {
            throw new CaptureException("no row has a number in every channel. Pick the ones in use with --channels.");
        }
        end = IntStream.iterate(rows - 1, row -> row - 1)
                        .filter(whole)
                        .findFirst()
                        .orElseThrow()
                + 1;

        List<TextColumn> rising = axes.stream()
                .filter(axis -> axis.usualStep() > 0 || Titles.isTime(axis.title()))
                .toList();
        List<TextColumn> times = rising.stream().filter(TextColumn::isTime).toList();
        timed = !times.isEmpty();
        column = timed ? ownTime(times, channels.get(0)) : rising.isEmpty() ? NONE : rising.get(0);
        for (int row = first; row < end; row++) {
            if (!Double.isFinite(raw(row))) {
                throw new CaptureException("line " + line(row) + " has no time or index. Mend or remove it.");
            }
        }
        double usual = column.index() < 0 || end - first < 2 ? 1 : column.usualStep();
        if (!(usual > 0)) {
            throw new CaptureException(
                    "its time column does not rise from row to row. Export the times with more digits, and in order.");
        }
        DoubleSummaryStatistics steps =
                steps().filter(each -> abs(each / usual - 1) < GAP).summaryStatistics();
        step = steps.getCount() == 0 ? Double.NaN : steps.getAverage();
        jitter = (steps.getMax() - steps.getMin()) / step / sqrt((double) steps.getCount());
        if (timed) {
            channels.stream().map(channel -> ownTime(times, channel)).distinct().forEach(this::requireSameTimes);
        }
    }

    private static TextColumn ownTime(List<TextColumn> times, TextColumn channel) {
        return channel.leftAmong(times.stream()).orElse(times.get(0));
    }

    private void requireSameTimes(TextColumn other) {
        double scale = table.header().timeScale(other) / table.header().timeScale(column);
        for (int row = first; row < end; row++) {
            if (abs(other.values()[row] * scale - raw(row)) > GAP * step) {
                throw new CaptureException(
                        "on line " + line(row)
                                + " its channels have different times. Pick channels that share one time base with --channels.");
            }
        }
    }

    private DoubleStream steps() {
        return IntStream.range(first + 1, end).mapToDouble(row -> raw(row) - raw(row - 1));
    }

    private double raw(int row) {
        return column.index() < 0 ? row : column.values()[row];
    }

    /** In s, or NaN if the file does not say. The time column is trusted over the header. */
    double interval() {
        return step * (timed ? table.header().timeScale(column) : table.header().interval());
    }

    /** How far the interval may be off, as a share, given the steps' scatter and the header's rounding. */
    double tolerance() {
        return 1e-5 + 2 * jitter + rounding();
    }

    /** How far an interval that comes from the header may be off for want of digits, as a share. */
    double rounding() {
        return timed
                ? table.computed().getOrDefault(column, 0.0)
                : table.header().intervalRounding();
    }

    /** A row's time, in sample intervals. */
    double position(int row, double interval) {
        return timed || !hasOrigin() ? raw(row) / step : raw(row) / step + start / interval;
    }

    /** Whether the file says where time 0 is. */
    boolean hasOrigin() {
        return timed || Double.isFinite(start);
    }

    int line(int row) {
        return table.lines()[row];
    }

    String describe() {
        String place = (timed ? "Time: column " : "Time: an index in column ") + (column.place() + 1);
        String source = column.index() < 0
                ? "Time: no column"
                : table.computed().containsKey(column) ? "Time: by the header" : place;
        if (isUneven()) {
            return source + ", in uneven steps.";
        }
        double interval = interval();
        String steps = Double.isNaN(interval)
                ? "; the interval is the setup's"
                : ", from " + Numbers.withPrefix(position(first, interval) * interval, "s") + " in steps of "
                        + Numbers.withPrefix(interval, "s");
        return source + steps + (gaps() > 0 ? ", with " + Numbers.count(gaps(), "gap") + "." : ".");
    }

    boolean isUneven() {
        return 4 * gaps() > end - first;
    }

    long gaps() {
        return steps().filter(each -> abs(each / step - 1) >= GAP).count();
    }
}
