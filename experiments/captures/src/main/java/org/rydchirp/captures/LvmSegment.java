package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static org.rydchirp.captures.TextLayout.cell;
import static org.rydchirp.captures.TextLayout.shown;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;

/** The rows of a LabVIEW measurement file under one header. Each channel has its own start, interval and units. */
final class LvmSegment {
    private static final Pattern STAMP =
            Pattern.compile("(\\d{4})/(\\d\\d?)/(\\d\\d?) (\\d\\d?):(\\d\\d):(\\d\\d([.,]\\d+)?)");

    /** The last digit of LabVIEW's X values, in their unit. Its time stamps are good to about half of this, in s. */
    private static final double RESOLUTION = 1e-6;

    private final Map<String, List<String>> settings;
    private final List<String> titles;
    private final Dialect dialect;
    private final int titleLine;
    private final boolean ownTimes;

    /** The cells of a line that hold channels. A comment may follow them. */
    private final int[] channels;

    private final List<DoubleStream.Builder> building = new ArrayList<>();
    private final IntStream.Builder lines = IntStream.builder();
    private double[][] cells = {};

    LvmSegment(Map<String, List<String>> settings, List<String> titles, Dialect dialect, int titleLine) {
        this.settings = settings;
        this.titles = titles;
        this.dialect = dialect;
        this.titleLine = titleLine;
        int end = titles.size();
        while (end > 0 && titles.get(end - 1).isEmpty()) {
            end--;
        }
        end -= titles.get(end - 1).equalsIgnoreCase("Comment") ? 1 : 0;
        ownTimes =
                titles.stream().filter(title -> title.matches("(?i)X[_ ]Value")).count() > 1;
        channels = IntStream.range(1, end).filter(c -> !ownTimes || c % 2 == 1).toArray();
        IntStream.range(0, end).forEach(c -> building.add(DoubleStream.builder()));
        if (number("channels", 1) > channels.length) {
            throw new CaptureException("its header declares " + setting("channels", 1) + " channels, but line "
                    + titleLine + " has titles for " + channels.length + ". Mend it, or save the file again.");
        }
    }

    void add(List<String> row, int line) {
        if (row.stream().limit(building.size()).allMatch(String::isEmpty)) {
            return;
        }
        for (int c = 0; c < building.size(); c++) {
            String cell = cell(row, c);
            OptionalDouble value = dialect.number(cell);
            if (value.isEmpty() && !cell.isEmpty()) {
                throw new CaptureException("line " + line + " has '" + shown(cell)
                        + "' amid the data, where a real number belongs (read with " + dialect
                        + "). Mend or remove it.");
            }
            building.get(c).add(value.orElse(TextColumn.EMPTY));
        }
        lines.add(line);
    }

    private String setting(String key, int channel) {
        return cell(settings.getOrDefault(key, List.of()), channel);
    }

    /** NaN if there is none. */
    private double number(String key, int channel) {
        String text = setting(key, channel);
        return text.isEmpty()
                ? Double.NaN
                : dialect.number(text)
                        .orElseThrow(() -> new CaptureException("the header before line " + titleLine + " has '"
                                + shown(text) + "' for " + cell(settings.getOrDefault(key, List.of()), 0)
                                + ", where a number belongs (read with " + dialect + "). Mend it."));
    }

    /** In s since 1970 on the file's own clock, which a double would hold to too few digits. */
    private Optional<BigDecimal> stamp(int channel) {
        Matcher stamp = STAMP.matcher(setting("date", channel) + " " + setting("time", channel));
        if (!stamp.matches()) {
            return Optional.empty();
        }
        IntUnaryOperator part = group -> Integer.parseInt(stamp.group(group));
        try {
            long day = LocalDate.of(part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3))
                    .toEpochDay();
            long minute = (24 * day + part.applyAsInt(4)) * 60 + part.applyAsInt(5);
            return Optional.of(new BigDecimal(stamp.group(6).replace(',', '.')).add(BigDecimal.valueOf(60 * minute)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The size in s of a channel's X unit. */
    private double unit(int channel) {
        String dimension = setting("x_dimension", channel);
        String label = setting("x_unit_label", channel);
        if (!dimension.matches("(?i)|time")
                || (!label.isEmpty() && Titles.seconds(label).isEmpty())) {
            throw new CaptureException("the channel '" + shown(titles.get(channel)) + "' runs over "
                    + shown((dimension + " " + label).strip())
                    + ", not over a time in s, ms or µs. Save the voltages as they were sampled.");
        }
        return Titles.seconds(label).orElse(1);
    }

    private double rounding(int channel) {
        return TextHeader.rounding(setting("delta_x", channel));
    }

    private int timeCell(int channel) {
        return ownTimes ? channel - 1 : 0;
    }

    private double start(int channel) {
        return setting("x0", channel).isEmpty() ? 0 : number("x0", channel);
    }

    /** The number of rows up to a channel's last value. */
    private int length(int channel) {
        int length = cells[channel].length;
        while (length > 0 && TextColumn.isEmpty(cells[channel][length - 1])) {
            length--;
        }
        return length;
    }

    /** Whether the X values give a channel's times. A shared X column is the first channel's, and applies to another only if
     * their headers agree. X values that merely round a very short Delta_X are not used. */
    private boolean hasWrittenTimes(int channel) {
        double[] written = cells[timeCell(channel)];
        double step = number("delta_x", channel);
        if (length(channel) == 0 || Arrays.stream(written).allMatch(TextColumn::isEmpty)) {
            return false;
        }
        double start = start(channel);
        boolean shared = ownTimes
                || List.of("x0", "delta_x", "x_unit_label").stream()
                        .allMatch(key -> setting(key, channel).equals(setting(key, channels[0])));
        IntPredicate fitsHeader = row -> abs(written[row] - start - row * step) < RESOLUTION;
        return shared
                && !(step < 10 * RESOLUTION
                        && IntStream.range(0, length(channel)).allMatch(fitsHeader));
    }

    /** The times of a channel's values, in s. */
    private double[] times(int channel) {
        double unit = unit(channel);
        double[] written = cells[timeCell(channel)];
        boolean isWritten = hasWrittenTimes(channel);
        double step = number("delta_x", channel);
        if (!isWritten && length(channel) > 0 && !(step > 0)) {
            throw new CaptureException(
                    "the channel '" + shown(titles.get(channel))
                            + "' has neither X values nor a Delta_X above 0, so its times are unknown. Save it with more digits.");
        }
        double start = start(channel);
        return Each.array(length(channel), row -> unit * (isWritten ? written[row] : start + row * step));
    }

    /** All segments in one table, with a column of times in s before each channel that has values. */
    static TextTable table(List<LvmSegment> segments, Charset charset, ReadOptions options) {
        LvmSegment first = segments.get(0);
        for (LvmSegment segment : segments) {
            segment.cells = segment.building.stream()
                    .map(cell -> cell.build().toArray())
                    .toArray(double[][]::new);
            IntPredicate alike = c -> segment.titles.get(c).equals(first.titles.get(c))
                    && segment.setting("y_unit_label", c).equals(first.setting("y_unit_label", c));
            if (!Arrays.equals(segment.channels, first.channels)
                    || !IntStream.of(first.channels).allMatch(alike)) {
                throw new CaptureException("the segment from line " + segment.titleLine
                        + " on has other channels or units than the first. Save each in a file of its own.");
            }
        }
        int[] lines =
                segments.stream().flatMapToInt(segment -> segment.lines.build()).toArray();
        int[] used = Arrays.stream(first.channels)
                .filter(c -> segments.stream().anyMatch(segment -> segment.length(c) > 0))
                .toArray();
        List<TextColumn> columns = new ArrayList<>();
        List<TextColumn> times = new ArrayList<>();
        Map<TextColumn, Double> computed = new HashMap<>();
        for (int c : used) {
            TextColumn time = new TextColumn(columns.size(), first.timeCell(c), "time (s)", new double[lines.length]);
            TextColumn volts = new TextColumn(columns.size() + 1, c, first.titles.get(c), new double[lines.length]);
            columns.addAll(List.of(time, volts));
            times.add(time);
            if (!first.hasWrittenTimes(c)) {
                computed.put(time, first.rounding(c));
            }
            join(segments, c, time.values(), volts.values());
        }
        segments.stream()
                .flatMap(segment -> segment.shortfalls(used))
                .findFirst()
                .ifPresent(options::warn);
        TextHeader header = new TextHeader(first.settings.getOrDefault("y_unit_label", List.of()), first.dialect);
        return new TextTable(charset, first.dialect, Map.of(), header, columns, lines, times, computed);
    }

    private Stream<String> shortfalls(int[] used) {
        return Arrays.stream(used)
                .filter(c -> number("samples", c) > length(c))
                .mapToObj(c -> "the header before line " + titleLine + " declares " + setting("samples", c)
                        + " samples, but has " + Numbers.count(length(c), "row") + " below it. It may be cut off.");
    }

    /** A segment's times go on from the last one's, or else start anew at its time stamp. */
    private static void join(List<LvmSegment> segments, int channel, double[] times, double[] values) {
        Arrays.fill(times, TextColumn.EMPTY);
        Optional<BigDecimal> origin = segments.get(0).stamp(channel);
        double firstStart = Double.NaN;
        double next = Double.NaN;
        int row = 0;
        for (LvmSegment segment : segments) {
            double[] own = segment.times(channel);
            if (own.length > 0) {
                Optional<BigDecimal> later = segment.stamp(channel).flatMap(stamp -> origin.map(stamp::subtract));
                double shift =
                        own[0] == firstStart ? later.orElse(BigDecimal.ZERO).doubleValue() : 0;
                double step = segment.number("delta_x", channel) * segment.unit(channel);
                // Neither a stamp's last digits nor a rounded interval, added up over the rows so far, make a gap.
                double rounding =
                        segment.hasWrittenTimes(channel) ? 0 : row * step * min(0.005, segment.rounding(channel));
                double slack = (shift == 0 ? 0 : RESOLUTION) + rounding;
                shift = abs(own[0] + shift - next) <= slack ? next - own[0] : shift;
                for (int i = 0; i < own.length; i++) {
                    times[row + i] = own[i] + shift;
                }
                firstStart = Double.isNaN(firstStart) ? own[0] : firstStart;
                next = times[row + own.length - 1] + step;
            }
            System.arraycopy(segment.cells[channel], 0, values, row, segment.cells[channel].length);
            row += segment.cells[channel].length;
        }
    }
}
