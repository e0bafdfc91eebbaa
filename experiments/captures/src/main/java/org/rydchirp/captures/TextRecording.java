package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.floor;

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
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** A text's columns as a time axis and channels in V. */
final class TextRecording implements Recording {
    private final TextTable table;
    private final CaptureReader options;
    private final Consumer<String> warn;
    private final List<String> titles;
    private final List<Integer> channels;
    private final TimeAxis axis;

    /** The rows from the first that has all channels up to the last that does. */
    private final int first;

    private final int end;

    TextRecording(TextTable table, CaptureReader options, Consumer<String> warn) {
        this.table = table;
        this.options = options;
        this.warn = warn;
        titles = table.header.titles;
        List<Integer> axes = axes();
        List<Integer> all = IntStream.range(0, titles.size())
                .filter(c -> !axes.contains(c))
                .boxed()
                .toList();
        if (all.isEmpty() || table.rows == 0) {
            throw new CaptureException("has no rows of voltages beside its time column. Export the channels too.");
        }
        channels = options.cutsAStream()
                ? all
                : options.channels.isEmpty()
                        ? inOrder(all)
                        : options.channels.stream()
                                .map(wanted -> pick(wanted.strip(), all))
                                .toList();
        IntPredicate whole = row -> Stream.concat(axes.stream().limit(1), channels.stream())
                .noneMatch(c -> TextTable.isEmpty(table.columns[c][row]));
        first = IntStream.range(0, table.rows)
                .filter(whole)
                .findFirst()
                .orElseThrow(() -> new CaptureException(
                        "no row has a number in every channel. Pick the ones in use with --channels."));
        end = IntStream.iterate(table.rows - 1, row -> row - 1)
                        .filter(whole)
                        .findFirst()
                        .orElseThrow()
                + 1;
        axis = new TimeAxis(table, axes, channels, first, end);
        channels.stream()
                .map(titles::get)
                .filter(Titles::isOtherUnit)
                .forEach(title -> warn.accept("the channel '" + title
                        + "' does not seem to be in volts, and is read as if it were. Pick others with --channels."));
        table.layout
                .leftOut()
                .forEach((column, cell) -> warn.accept("column " + (column + 1) + " is left out, since cells like '"
                        + TextLayout.shown(cell) + "' are not numbers."
                        + (Double.isNaN(axis.interval())
                                ? " If they are times, nothing checks them against waveform.sample-interval; export them in seconds."
                                : "")));
        if (end - first < table.rows) {
            warn.accept("the reader leaves out " + Numbers.count(table.rows - (end - first), "row")
                    + " at the ends, for empty cells.");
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

    /** The columns of time or index: by their title, or else because they lead and rise in even steps. */
    private List<Integer> axes() {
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

    private int pick(String wanted, List<Integer> all) {
        return all.get(SampleRecording.pick(
                wanted, names(all), all.stream().map(titles::get).toList()));
    }

    private double scale(int column) {
        return table.header.voltScale(column, table.layout.columns()[column]);
    }

    private Optional<String> fault(int column, int from, int to) {
        double[] values = table.columns[column];
        // Oscilloscopes write 9.9e37 for a sample that is out of range.
        return IntStream.range(from, to)
                .filter(row -> !(abs(values[row]) < 9e37))
                .boxed()
                .findFirst()
                .map(row -> "line " + table.lines[row] + " has "
                        + (TextTable.isEmpty(values[row])
                                ? "an empty cell"
                                : Numbers.brief(values[row])
                                        + (Double.isFinite(values[row]) ? ", a mark for a sample out of range," : ""))
                        + " in column " + (table.layout.columns()[column] + 1)
                        + ". Every sample must be a finite number.");
    }

    @Override
    public Inspection inspect() {
        List<String> notes = new ArrayList<>(List.of(
                "Format: text in " + table.charset + ", with " + table.layout.dialect() + ".",
                "Data: lines " + table.lines[first] + " to " + table.lines[end - 1] + ".",
                axis.describe()));
        List<Inspection.Channel> shown = new ArrayList<>();
        for (int column : channels) {
            String name = name(column, shown.size() + 1);
            fault(column, first, end).ifPresent(warn);
            notes.add("Channel " + name + ": column " + (table.layout.columns()[column] + 1) + ", in "
                    + Numbers.withPrefix(scale(column), "V").substring(2) + ".");
            shown.add(new Inspection.Channel(
                    name,
                    end - first,
                    4 * axis.gaps() > end - first ? Double.NaN : axis.interval(),
                    table.columns[column][first] * scale(column),
                    table.columns[column][end - 1] * scale(column)));
        }
        return new Inspection(notes, shown);
    }

    @Override
    public List<Capture> bursts(Expected expected) {
        if (!options.cutsAStream()) {
            return List.of(capture(expected));
        }
        if (axis.gaps() > 0) {
            throw new CaptureException(
                    "its time has gaps, and --sync and --axes need a record without a break. Leave them out.");
        }
        double origin = axis.hasOrigin()
                ? axis.position(first, expected.layout().sampleInterval())
                        * expected.layout().sampleInterval()
                : 0;
        return new SampleRecording(
                        "text",
                        names(channels),
                        channels.stream()
                                .map(column -> {
                                    double scale = scale(column);
                                    return Arrays.stream(table.columns[column], first, end)
                                            .map(value -> value * scale)
                                            .toArray();
                                })
                                .toList(),
                        false,
                        axis.interval(),
                        options.start.isPresent() ? options.withStart(options.start.getAsDouble() - origin) : options,
                        warn)
                .bursts(expected);
    }

    private Capture capture(Expected expected) {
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
        int[] starts = new Framing(axis, waveform, warn).starts(options.start);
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
