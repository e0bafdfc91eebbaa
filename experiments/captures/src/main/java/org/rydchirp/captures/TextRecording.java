package org.rydchirp.captures;

import static java.lang.Math.floor;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.captures.SampleRecording.Channel;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Waveform;

/** A text's columns as a time axis and channels in V. */
final class TextRecording implements Recording {
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}+)[ _]?(\\d{1,6})");

    private final TextTable table;
    private final ReadOptions options;
    private final List<TextColumn> axes;

    /** The columns that are not axes. */
    private final List<TextColumn> all;

    /** The columns in use. A sync channel is the last of them. */
    private final List<TextColumn> channels;

    TextRecording(TextTable table, ReadOptions options) {
        this.table = table;
        this.options = options;
        axes = table.times().isEmpty() ? axes(table.columns()) : table.times();
        all = table.columns().stream().filter(column -> !axes.contains(column)).toList();
        if (all.isEmpty() || table.lines().length == 0) {
            throw new CaptureException("has no rows of voltages beside its time column. Export the channels too.");
        }
        List<TextColumn> sync = options.sync.stream().map(this::pick).toList();
        List<TextColumn> data = options.channels.isEmpty()
                ? inOrder()
                : options.channels.stream().map(this::pick).toList();
        channels = Stream.concat(data.stream().filter(c -> !sync.contains(c)), sync.stream())
                .toList();
        for (TextColumn column : data) {
            String label = table.header().unitLabel(column.place());
            if (Titles.isOtherUnit(column.title())
                    || (label.matches("\\D.*") && Titles.volts(label).isEmpty())) {
                options.warn("the channel '" + column.title()
                        + "' does not seem to be in volts, and is read as if it were. Pick others with --channels.");
            }
        }
    }

    private void warnOfWhatIsLeftOut(TimeAxis axis) {
        String unchecked = Double.isNaN(axis.interval())
                ? " If they are times, nothing checks them against waveform.sample-interval; export them in seconds."
                : "";
        table.leftOut()
                .forEach((column, cell) -> options.warn("column " + (column + 1) + " is left out, since cells like '"
                        + TextLayout.shown(cell) + "' are not numbers." + unchecked));
        int rows = table.lines().length - (axis.end - axis.first);
        if (rows > 0) {
            options.warn("the reader leaves out " + Numbers.count(rows, "row") + " at the ends, for empty cells.");
        }
    }

    /** The columns of time or index: by their title, or else because they lead and rise in even steps. */
    private static List<TextColumn> axes(List<TextColumn> columns) {
        if (columns.size() == 1
                && Titles.isTime(columns.get(0).title())
                && columns.get(0).risesEvenly()) {
            throw new CaptureException("has only the time, in the column '"
                    + columns.get(0).title() + "', and no column with voltages. Export it again with its channels.");
        }
        List<TextColumn> axes = new ArrayList<>();
        for (TextColumn column : columns) {
            String title = column.title();
            double[] values = column.values();
            boolean mayBe = Titles.volts(title).isEmpty() && columns.size() > 1;
            boolean repeats = axes.stream().anyMatch(other -> Arrays.equals(other.values(), values));
            boolean named = Titles.isTime(title)
                    || (Titles.isIndex(title) && Arrays.stream(values).noneMatch(value -> value > floor(value)));
            boolean afterIndex = column.index() == 1
                    && title.isEmpty()
                    && axes.size() == 1
                    && !axes.get(0).isTime();
            boolean leads =
                    (column.index() == 0 || afterIndex || Titles.isAxis(title)) && column.index() + 1 < columns.size();
            if (mayBe && (named || repeats || (leads && column.risesEvenly()))) {
                axes.add(column);
            }
        }
        return axes;
    }

    /** Titles like sc0 and sc1 say which subcarrier a column is. Other numbered titles only hint at it. */
    private List<TextColumn> inOrder() {
        Set<String> stems = new HashSet<>();
        Map<TextColumn, Integer> numbers = new HashMap<>();
        for (TextColumn column : all) {
            Matcher numbered = NUMBERED.matcher(Titles.name(column.title()).toLowerCase(Locale.ROOT));
            if (!numbered.matches()) {
                return all;
            }
            stems.add(numbered.group(1));
            numbers.put(column, Integer.parseInt(numbered.group(2)));
        }
        List<TextColumn> sorted =
                all.stream().sorted(Comparator.comparing(numbers::get)).toList();
        if (stems.equals(Set.of("sc")) || stems.equals(Set.of("subcarrier"))) {
            return sorted;
        }
        if (stems.size() == 1 && !sorted.equals(all)) {
            options.warn(
                    "its channels are not in the order of their numbers, and are taken as they stand. Give their order with --channels.");
        }
        return all;
    }

    private String name(TextColumn column) {
        String name = Titles.name(column.title());
        return name.isEmpty() ? String.valueOf(all.indexOf(column) + 1) : name;
    }

    private TextColumn pick(String wanted) {
        List<String> titles = all.stream().map(TextColumn::title).toList();
        return all.get(SampleRecording.pick(
                wanted.strip(), all.stream().map(this::name).toList(), titles));
    }

    private String fault(TextColumn column, int row) {
        return "line " + table.lines()[row] + " has "
                + Samples.fault(column.values()[row], "in column " + (column.place() + 1));
    }

    private boolean shareATimeBase() {
        try {
            return new TimeAxis(table, axes, channels).end > 0;
        } catch (CaptureException e) {
            return axes.stream().filter(TextColumn::isTime).count() < 2;
        }
    }

    /** Channels that were not sampled together are each shown with their own interval and length. */
    @Override
    public Inspection inspect() {
        boolean apart = !shareATimeBase();
        TimeAxis common = new TimeAxis(table, axes, apart ? channels.subList(0, 1) : channels);
        warnOfWhatIsLeftOut(common);
        List<String> notes = new ArrayList<>(List.of(
                "Format: text in " + table.charset() + ", with " + table.dialect() + ".",
                "Data: lines " + common.line(common.first) + " to " + common.line(common.end - 1) + ".",
                common.describe()));
        List<Inspection.Channel> shown = new ArrayList<>();
        for (TextColumn column : channels) {
            TimeAxis axis = apart ? new TimeAxis(table, axes, List.of(column)) : common;
            double[] values = column.values();
            double scale = table.header().voltScale(column);
            int invalid = Samples.firstInvalid(values, axis.first, axis.end);
            if (invalid >= 0) {
                options.warn(fault(column, invalid));
            }
            notes.add("Channel " + name(column) + ": column " + (column.place() + 1) + ", in "
                    + Numbers.withPrefix(scale, "V").substring(2) + "."
                    + (!apart || axis.describe().equals(common.describe()) ? "" : " " + axis.describe()));
            double interval = axis.isUneven() ? Double.NaN : axis.interval();
            shown.add(new Inspection.Channel(
                    name(column),
                    axis.end - axis.first,
                    interval,
                    values[axis.first] * scale,
                    values[axis.end - 1] * scale));
        }
        return new Inspection(notes, shown);
    }

    @Override
    public Bursts bursts(Expected expected) {
        TimeAxis axis = new TimeAxis(table, axes, channels);
        warnOfWhatIsLeftOut(axis);
        return options.sync.isPresent() || options.axes.contains("burst")
                ? stream(expected, axis)
                : one(expected, axis);
    }

    private Bursts stream(Expected expected, TimeAxis axis) {
        if (axis.gaps() > 0) {
            throw new CaptureException(
                    "its time has gaps, and --sync and --axes need a record without a break. Leave them out.");
        }
        List<Channel> volts = new ArrayList<>();
        for (TextColumn column : channels) {
            double scale = table.header().voltScale(column);
            double[] values = Arrays.copyOfRange(column.values(), axis.first, axis.end);
            Arrays.setAll(values, s -> Samples.isValid(values[s]) ? values[s] * scale : values[s]);
            volts.add(new Channel(name(column), values));
        }
        double interval = expected.layout().sampleInterval();
        double origin = axis.hasOrigin() ? axis.position(axis.first, interval) * interval : 0;
        ReadOptions fromFirstRow = options.copy(copy ->
                copy.start = options.start.stream().map(time -> time - origin).findFirst());
        SampleClock clock = new SampleClock(axis.interval(), max(1e-3, axis.tolerance()), List.of());
        int data = volts.size() - (options.sync.isPresent() ? 1 : 0);
        return new SampleRecording("text", volts, false, clock, fromFirstRow)
                .bursts(expected, volts.subList(0, data), options.sync.map(name -> volts.get(data)));
    }

    private Bursts one(Expected expected, TimeAxis axis) {
        Waveform waveform = expected.layout();
        String has = "has " + Numbers.count(channels.size(), "channel");
        if (channels.size() != waveform.subcarriers() && expected.complex()) {
            throw new CaptureException(
                    has + ", but the setup has " + waveform.subcarriers()
                            + ": a real and an imaginary part for each antenna. Pick columns with --channels, or check receiver.antennas.");
        }
        if (channels.size() != waveform.subcarriers()) {
            throw new CaptureException(
                    has + " of voltage, but the setup has " + Numbers.count(waveform.subcarriers(), "subcarrier")
                            + ". Give its setup with --setup, pick columns with --channels, or --set "
                            + expected.middleKey() + "=" + channels.size());
        }
        int[] starts = new Framing(axis, waveform, options).starts();
        for (TextColumn column : channels) {
            for (int start : starts) {
                int invalid = Samples.firstInvalid(column.values(), start, start + waveform.samples());
                if (invalid >= 0) {
                    throw new CaptureException(fault(column, invalid));
                }
            }
        }
        double[] scales =
                channels.stream().mapToDouble(table.header()::voltScale).toArray();
        return new Bursts(
                1,
                (burst, p, m, trace) ->
                        Arrays.setAll(trace, s -> channels.get(m).values()[starts[p] + s] * scales[m]));
    }
}
