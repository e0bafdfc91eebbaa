package org.rydchirp.captures;

import static java.lang.Math.floor;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** A text's columns as a time axis and channels in V. */
final class TextRecording implements Recording {
    private final TextTable table;
    private final CaptureReader options;
    private final Consumer<String> warn;
    private final List<String> titles;
    private final List<Integer> axes;
    private final List<Integer> all;

    /** The columns in use. A sync channel is the last of them. */
    private final List<Integer> channels;

    TextRecording(TextTable table, CaptureReader options, Consumer<String> warn) {
        this.table = table;
        this.options = options;
        this.warn = warn;
        titles = table.header.titles;
        axes = table.declaredTimes.isEmpty() ? axes() : table.declaredTimes;
        all = IntStream.range(0, titles.size())
                .filter(c -> !axes.contains(c))
                .boxed()
                .toList();
        if (all.isEmpty() || table.rows == 0) {
            throw new CaptureException("has no rows of voltages beside its time column. Export the channels too.");
        }
        List<Integer> sync = options.sync.stream().map(this::pick).toList();
        List<Integer> data = options.channels.isEmpty()
                ? inOrder(all)
                : options.channels.stream().map(this::pick).toList();
        channels = Stream.concat(data.stream().filter(c -> !sync.contains(c)), sync.stream())
                .toList();
        for (int column : data) {
            String label = table.header.unitLabel(table.layout.columns()[column]);
            if (Titles.isOtherUnit(titles.get(column))
                    || (label.matches("\\D.*") && Titles.volts(label).isEmpty())) {
                warn.accept("the channel '" + titles.get(column)
                        + "' does not seem to be in volts, and is read as if it were. Pick others with --channels.");
            }
        }
        if (!table.footer.isEmpty()) {
            warn.accept("the data ends before line " + table.footerLine + ", which has '"
                    + TextLayout.shown(table.footer) + "'.");
        }
        table.header.length().stream()
                .filter(declared -> declared > table.rows)
                .forEach(declared -> warn.accept("its header declares " + Numbers.rounded(declared, 10)
                        + " samples, but it has " + Numbers.count(table.rows, "row") + ". It may be cut off."));
    }

    /** The time of some channels, over the rows from the first that has them all up to the last that does. */
    private TimeAxis axis(List<Integer> some) {
        int time = axes.stream()
                .filter(c -> c < some.get(0) && TimeAxis.isTime(table, c))
                .reduce((a, b) -> b)
                .orElse(axes.isEmpty() ? some.get(0) : axes.get(0));
        IntPredicate whole = row ->
                Stream.concat(Stream.of(time), some.stream()).noneMatch(c -> TextTable.isEmpty(table.columns[c][row]));
        int first = IntStream.range(0, table.rows)
                .filter(whole)
                .findFirst()
                .orElseThrow(() -> new CaptureException(
                        "no row has a number in every channel. Pick the ones in use with --channels."));
        int last = IntStream.iterate(table.rows - 1, row -> row - 1)
                .filter(whole)
                .findFirst()
                .orElseThrow();
        return new TimeAxis(table, axes, some, first, last + 1);
    }

    private void warnOfWhatIsLeftOut(TimeAxis axis) {
        table.layout
                .leftOut()
                .forEach((column, cell) -> warn.accept("column " + (column + 1) + " is left out, since cells like '"
                        + TextLayout.shown(cell) + "' are not numbers."
                        + (Double.isNaN(axis.interval())
                                ? " If they are times, nothing checks them against waveform.sample-interval; export them in seconds."
                                : "")));
        if (axis.end - axis.first < table.rows) {
            warn.accept("the reader leaves out " + Numbers.count(table.rows - (axis.end - axis.first), "row")
                    + " at the ends, for empty cells.");
        }
    }

    /** The columns of time or index: by their title, or else because they lead and rise in even steps. */
    private List<Integer> axes() {
        if (titles.size() == 1 && Titles.isTime(titles.get(0)) && TimeAxis.risesEvenly(table.columns[0], table.rows)) {
            throw new CaptureException("has only the time, in the column '" + titles.get(0)
                    + "', and no column with voltages. Export it again with its channels.");
        }
        List<Integer> axes = new ArrayList<>();
        for (int c = 0; c < titles.size(); c++) {
            String title = titles.get(c);
            double[] values = table.columns[c];
            boolean mayBe = Titles.volts(title).isEmpty() && titles.size() > 1;
            boolean repeats = axes.stream()
                    .anyMatch(other -> Arrays.equals(table.columns[other], 0, table.rows, values, 0, table.rows));
            boolean named = Titles.isTime(title)
                    || (Titles.isIndex(title)
                            && Arrays.stream(values, 0, table.rows).allMatch(value -> !(value > floor(value))));
            boolean afterIndex = c == 1 && title.isEmpty() && axes.size() == 1 && !TimeAxis.isTime(table, 0);
            if (mayBe
                    && (named
                            || repeats
                            || ((c == 0 || afterIndex || Titles.isAxis(title))
                                    && c + 1 < titles.size()
                                    && TimeAxis.risesEvenly(values, table.rows)))) {
                axes.add(c);
            }
        }
        return axes;
    }

    /** Titles like sc0 and sc1 say which subcarrier a column is. Other numbered titles only hint at it. */
    private List<Integer> inOrder(List<Integer> columns) {
        Function<Integer, String> name =
                column -> Titles.name(titles.get(column)).toLowerCase(Locale.ROOT);
        List<String> stems = columns.stream()
                .map(name)
                .map(each -> each.replaceFirst("[ _]?\\d{1,6}$", "#"))
                .distinct()
                .toList();
        if (stems.size() > 1
                || !stems.get(0).matches("\\p{L}+#")
                || columns.stream().map(name).anyMatch(each -> each.endsWith("#"))) {
            return columns;
        }
        List<Integer> sorted = columns.stream()
                .sorted(Comparator.comparingInt(
                        column -> Integer.parseInt(name.apply(column).replaceAll("\\D", ""))))
                .toList();
        if (sorted.equals(columns) || stems.get(0).matches("(sc|subcarrier)#")) {
            return sorted;
        }
        warn.accept(
                "its channels are not in the order of their numbers, and are taken as they stand. Give their order with --channels.");
        return columns;
    }

    private String name(int column, int number) {
        String name = Titles.name(titles.get(column));
        return name.isEmpty() ? String.valueOf(number) : name;
    }

    private List<String> names(List<Integer> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> name(columns.get(i), i + 1))
                .toList();
    }

    private int pick(String wanted) {
        return all.get(SampleRecording.pick(
                wanted.strip(), names(all), all.stream().map(titles::get).toList()));
    }

    private double scale(int column) {
        return table.header.voltScale(column, table.layout.columns()[column]);
    }

    private Optional<String> fault(int column, int from, int to) {
        double[] values = table.columns[column];
        return IntStream.range(from, to)
                .filter(row -> !Samples.isValid(values[row]))
                .boxed()
                .findFirst()
                .map(row -> "line " + table.lines[row] + " has "
                        + Samples.fault(
                                values[row], "in column " + (table.layout.columns()[column] + 1)));
    }

    private boolean shareATimeBase() {
        try {
            return axis(channels).end > 0;
        } catch (CaptureException e) {
            return axes.stream().filter(c -> TimeAxis.isTime(table, c)).count() < 2;
        }
    }

    /** Channels that were not sampled together are each shown with their own interval and length. */
    @Override
    public Inspection inspect() {
        boolean apart = !shareATimeBase();
        TimeAxis common = axis(apart ? channels.subList(0, 1) : channels);
        warnOfWhatIsLeftOut(common);
        List<String> notes = new ArrayList<>(List.of(
                "Format: text in " + table.charset + ", with " + table.layout.dialect() + ".",
                "Data: lines " + table.lines[common.first] + " to " + table.lines[common.end - 1] + ".",
                common.describe()));
        List<Inspection.Channel> shown = new ArrayList<>();
        for (int column : channels) {
            TimeAxis axis = apart ? axis(List.of(column)) : common;
            String name = name(column, all.indexOf(column) + 1);
            int rows = axis.end - axis.first;
            fault(column, axis.first, axis.end).ifPresent(warn);
            notes.add("Channel " + name + ": column " + (table.layout.columns()[column] + 1) + ", in "
                    + Numbers.withPrefix(scale(column), "V").substring(2) + "."
                    + (!apart || axis.describe().equals(common.describe()) ? "" : " " + axis.describe()));
            shown.add(new Inspection.Channel(
                    name,
                    rows,
                    4 * axis.gaps() > rows ? Double.NaN : axis.interval(),
                    table.columns[column][axis.first] * scale(column),
                    table.columns[column][axis.end - 1] * scale(column)));
        }
        return new Inspection(notes, shown);
    }

    @Override
    public List<Capture> bursts(Expected expected) {
        TimeAxis axis = axis(channels);
        warnOfWhatIsLeftOut(axis);
        if (!options.cutsAStream()) {
            return List.of(capture(expected, axis));
        }
        if (axis.gaps() > 0) {
            throw new CaptureException(
                    "its time has gaps, and --sync and --axes need a record without a break. Leave them out.");
        }
        double interval = expected.layout().sampleInterval();
        double origin = axis.hasOrigin() ? axis.position(axis.first, interval) * interval : 0;
        List<String> names = channels.stream()
                .map(column -> name(column, all.indexOf(column) + 1))
                .toList();
        return new SampleRecording(
                        "text",
                        names,
                        channels.stream()
                                .map(column -> {
                                    double scale = scale(column);
                                    return Arrays.stream(table.columns[column], axis.first, axis.end)
                                            .map(value -> Samples.isValid(value) ? value * scale : value)
                                            .toArray();
                                })
                                .toList(),
                        false,
                        new SampleClock(axis.interval(), max(1e-3, axis.tolerance()), List.of()),
                        options.start.isPresent() ? options.withStart(options.start.getAsDouble() - origin) : options,
                        warn)
                .bursts(
                        expected,
                        IntStream.range(0, channels.size() - (options.sync.isPresent() ? 1 : 0))
                                .boxed()
                                .toList(),
                        channels.size() - 1);
    }

    private Capture capture(Expected expected, TimeAxis axis) {
        Waveform waveform = expected.layout();
        if (channels.size() != waveform.subcarriers() && expected.complex()) {
            throw new CaptureException(
                    "has " + Numbers.count(channels.size(), "channel") + ", but the setup has " + waveform.subcarriers()
                            + ": a real and an imaginary part for each antenna. Pick columns with --channels, or check receiver.antennas.");
        }
        if (channels.size() != waveform.subcarriers()) {
            throw new CaptureException("has " + Numbers.count(channels.size(), "channel")
                    + " of voltage, but the setup has " + Numbers.count(waveform.subcarriers(), "subcarrier")
                    + ". Give its setup with --setup, pick columns with --channels, or --set " + expected.middleKey()
                    + "="
                    + channels.size());
        }
        int[] starts = new Framing(axis, waveform, warn).starts(options.start, options.guardsKept);
        Capture capture = Capture.zeros(waveform);
        for (int m = 0; m < channels.size(); m++) {
            double[] values = table.columns[channels.get(m)];
            double scale = scale(channels.get(m));
            for (int p = 0; p < starts.length; p++) {
                int start = starts[p];
                fault(channels.get(m), start, start + waveform.samples()).ifPresent(message -> {
                    throw new CaptureException(message);
                });
                Arrays.setAll(capture.trace(p, m), s -> values[start + s] * scale);
            }
        }
        return capture;
    }
}
