package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static org.rydchirp.captures.TextLayout.cell;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.physics.internal.support.Numbers;

/** The titles of the data columns, and the settings above or beside them. */
final class TextHeader {
    private static final Pattern INTERVAL = Pattern.compile(
            "(x|time)? ?incr(ement)?|xinc|(sampl(e|ing)|time) ?(interval|period|step)|interval|dt|delta ?[tx]");
    private static final Pattern RATE = Pattern.compile("sampl(e|ing) ?(rate|frequency)|fs");
    private static final Pattern START = Pattern.compile("(x|time)? ?(start|origin)|start time|[tx] ?(0|zero)");
    private static final Pattern LENGTH =
            Pattern.compile("(record|memory) ?(length|depth)|((number|no) of |total )?(data )?(points|samples)");
    private static final Pattern TIME_UNIT = Pattern.compile("(horizontal|x|time|h) ?units?");
    private static final Pattern VOLT_UNIT = Pattern.compile("(vertical|y|voltage|v) ?units?");
    private static final Pattern UNIT_ROW = Pattern.compile("((vertical|y|voltage|v) ?)?units?( label)?");
    private static final Pattern VALUE = Pattern.compile("([-+]?[\\d.,]+(?:[eE][-+]?\\d+)?)\\s*(.*)");

    private static final Pattern PHRASE = Pattern.compile(
            "(\\p{L}[\\p{L} _()\\[\\]/]{0,40}0?)(?:\\s*[:=;,\\t]\\s*|\\s+(?=[-+\\d]))((?:[^,;:=\\t]|,(?=\\d))+)");
    private static final Pattern PREFIXED_VOLTS = Pattern.compile("(?<![\\d\\p{L}]|\\d )[muµμ]V(?![\\p{L}/])");

    final List<String> titles;

    /** A name in lower-case words, the value, and whatever may give its unit. */
    private record Setting(String name, String value, String unit, int column) {}

    private final List<Setting> settings = new ArrayList<>();
    private final Dialect dialect;

    /** The rows that give a unit above each column. */
    private final List<List<String>> unitRows;

    /** For a format that gives each column's title and unit in places of their own. */
    TextHeader(List<String> unitRow, Dialect dialect) {
        titles = List.of();
        this.dialect = dialect;
        unitRows = List.of(unitRow);
    }

    TextHeader(List<String> head, TextLayout layout) {
        dialect = layout.dialect();
        List<String> above = head.subList(0, layout.firstLine()).stream()
                .map(line -> line.replaceFirst("^\\s*(#+|%+|//|!)(?![,;\\t])\\s*", ""))
                .filter(line -> !line.matches("[\\s,;|=_-]*"))
                .toList();
        for (int i = 0; i < above.size(); i++) {
            List<String> row = dialect.split(above.get(i));
            addAcross(row);
            addPhrases(above.get(i));
            List<String> below = i + 1 < above.size() ? dialect.split(above.get(i + 1)) : List.of();
            for (int c = layout.columns()[layout.columns().length - 1] + 1; c < below.size(); c++) {
                add(cell(row, c), below.get(c), "", 0);
            }
        }
        head.stream().skip(layout.firstLine()).limit(200).map(dialect::split).forEach(this::addAcross);
        unitRows = above.stream()
                .map(dialect::split)
                .filter(row -> UNIT_ROW.matcher(words(row.get(0))).matches())
                .toList();
        List<String> written = titles(upToTitles(above, layout.columns()), layout.columns());
        titles = IntStream.range(0, written.size())
                .mapToObj(c -> Titles.inUnit(written.get(c), layout.units().get(c)))
                .toList();
        requireUnitsPlaced(above);
    }

    /** Rows with a number for each channel, such as its offset, may stand between the titles and the data. */
    private List<String> upToTitles(List<String> above, int[] columns) {
        int last = columns[columns.length - 1];
        int end = above.size();
        Predicate<List<String>> perChannel = row -> dialect.isNumber(cell(row, last)) && !Titles.isAxis(row.get(0));
        while (end > 0 && perChannel.test(dialect.split(above.get(end - 1)))) {
            end--;
        }
        boolean titled = titles(above.subList(0, end), columns).stream()
                .anyMatch(title -> Titles.isAxis(title) || Titles.volts(title).isPresent());
        return titled ? above.subList(0, end) : above;
    }

    /** A prefixed unit that was matched to no column would be a silent factor of a thousand. */
    private void requireUnitsPlaced(List<String> above) {
        boolean placed = !unitRows.isEmpty()
                || titles.stream().anyMatch(title -> Titles.volts(title).isPresent())
                || !named(VOLT_UNIT).isEmpty();
        String last = above.isEmpty() ? "" : above.get(above.size() - 1);
        if (!placed && PREFIXED_VOLTS.matcher(last).find()) {
            throw new CaptureException(
                    "the line '" + TextLayout.shown(last) + "' gives units that cannot be matched to its "
                            + Numbers.count(titles.size(), "column") + ". Give each column one title, like CH1 (mV).");
        }
    }

    private void addAcross(List<String> row) {
        for (int c = 0; c + 1 < row.size(); c++) {
            add(row.get(c), row.get(c + 1), cell(row, c + 2), c);
        }
    }

    /** Settings written as "name: value", "name = value" or "name value". */
    private void addPhrases(String line) {
        Matcher phrase = PHRASE.matcher(line.substring(0, min(line.length(), 500)));
        while (phrase.find()) {
            add(phrase.group(1), phrase.group(2).strip(), "", 0);
        }
    }

    private void add(String label, String value, String after, int column) {
        if (!label.isEmpty() && !value.isEmpty() && Character.isLetter(label.charAt(0))) {
            settings.add(new Setting(words(label), value, label.matches(".*[(\\[].*") ? label : after, column));
        }
    }

    private static String words(String label) {
        return label.replaceAll("[(\\[].*", "")
                .replaceAll("[_:.=-]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** From the last line above the data, and the one before it if the last holds only units. */
    private List<String> titles(List<String> above, int[] columns) {
        List<String> titles = new ArrayList<>(Collections.nCopies(columns.length, ""));
        for (int i = above.size() - 1; i >= max(0, above.size() - 2); i--) {
            List<String> row = cells(above.get(i), columns[columns.length - 1] + 1);
            String first = words(cell(row, columns[0]));
            List<String> own =
                    Arrays.stream(columns).mapToObj(c -> cell(row, c)).toList();
            if (own.get(own.size() - 1).isEmpty()
                    || Stream.of(INTERVAL, RATE, START, TIME_UNIT, VOLT_UNIT)
                            .anyMatch(name -> name.matcher(first).matches())
                    || first.contains("length")) {
                break;
            }
            IntStream.range(0, own.size()).forEach(c -> titles.set(c, (own.get(c) + " " + titles.get(c)).strip()));
            if (!Titles.name(own.get(own.size() - 1)).matches("[(\\[]?")) {
                break;
            }
        }
        return titles;
    }

    /** Between spaces, a title may itself hold spaces. */
    private List<String> cells(String line, int count) {
        List<String> plain = dialect.split(line);
        if (dialect.separator() != ' ' && plain.size() >= count) {
            return plain;
        }
        for (String separator : List.of(
                "\\s+(?![\\s(\\[/]|in\\s)(?<!\\sin\\s|/\\s)", "\\s{2,}|\\t", "\\s*[,;]\\s*", "(?<=[)\\]])\\s+")) {
            List<String> cells = List.of(line.strip().split(separator, -1));
            if (cells.size() == count) {
                return cells;
            }
        }
        // The first title may be missing, or be a # that was taken for a comment's mark.
        if (plain.size() == count - 1 && count > 2) {
            return Stream.concat(Stream.of(""), plain.stream()).toList();
        }
        return plain.size() > count && Titles.isAxis(plain.get(0)) ? plain : List.of();
    }

    private List<Setting> named(Pattern name) {
        return settings.stream()
                .filter(setting -> name.matcher(setting.name()).matches())
                .toList();
    }

    /** The first number under a name, times the size of its unit; NaN if there is none. */
    private double number(Pattern name, ToDoubleFunction<String> scale) {
        for (Setting setting : named(name)) {
            Matcher value = VALUE.matcher(setting.value());
            String digits = value.matches() ? value.group(1).replace(dialect.decimalMark(), '.') : "";
            OptionalDouble number = new Dialect(' ', '.').number(digits);
            if (number.isPresent()) {
                return number.getAsDouble()
                        * scale.applyAsDouble(value.group(2).isEmpty() ? setting.unit() : value.group(2));
            }
        }
        return Double.NaN;
    }

    private static double seconds(String unit) {
        return Titles.seconds(unit).orElse(1);
    }

    private static double hertz(String unit) {
        Matcher prefix = Pattern.compile("([kKMG])(Hz|S|Sa)").matcher(unit);
        return prefix.find() ? pow(1000, "KMG".indexOf(prefix.group(1).toUpperCase(Locale.ROOT)) + 1) : 1;
    }

    /** The sample interval in s that the header claims, or NaN. */
    double interval() {
        return DoubleStream.of(number(INTERVAL, TextHeader::seconds), 1 / number(RATE, TextHeader::hertz))
                .filter(value -> value > 0 && Double.isFinite(value))
                .findFirst()
                .orElse(Double.NaN);
    }

    /**
     * How far a written interval may be from the true one, as a share. A short number such as 0.001 is taken as exact; one with
     * three digits, or with the six decimals that programs print unless told otherwise, may be rounded.
     */
    static double rounding(String written) {
        try {
            BigDecimal number = new BigDecimal(written.replace(',', '.'));
            return number.signum() > 0 && (number.precision() >= 3 || written.matches("0[.,]\\d{6}"))
                    ? 0.5 / number.unscaledValue().doubleValue()
                    : 0;
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    /** {@link #rounding} of the header's sample interval. */
    double intervalRounding() {
        return named(INTERVAL).stream()
                .map(setting -> VALUE.matcher(setting.value()))
                .filter(Matcher::matches)
                .mapToDouble(value -> rounding(value.group(1)))
                .findFirst()
                .orElse(0);
    }

    /** The unit that a row of units gives a cell's column; empty if there is none. */
    String unitLabel(int cell) {
        return unitRows.isEmpty() ? "" : cell(unitRows.get(0), cell);
    }

    /** The time in s of index 0, if that is given as a finite number. A date or a clock time is not. */
    double start() {
        return number(START, unit -> unit.matches("[-/:].*") ? Double.NaN : seconds(unit));
    }

    /** The number of samples that the header declares, or NaN. */
    double length() {
        return number(LENGTH, unit -> 1);
    }

    /** The size in s of a column's unit, from its title or else from a setting. */
    double timeScale(TextColumn column) {
        return Titles.seconds(column.title()).orElseGet(() -> unit(TIME_UNIT, Integer.MAX_VALUE, Titles::seconds));
    }

    /** The size in V of a column's unit, from its title, a row of units, or else the nearest setting to its left. */
    double voltScale(TextColumn column) {
        return Stream.concat(Stream.of(column.title()), unitRows.stream().map(row -> cell(row, column.place())))
                .flatMapToDouble(text -> Titles.volts(text).stream())
                .findFirst()
                .orElseGet(() -> unit(VOLT_UNIT, column.place(), Titles::volts));
    }

    private double unit(Pattern name, int cell, Function<String, OptionalDouble> scale) {
        return named(name).stream()
                .filter(setting -> setting.column() < max(1, cell)
                        && scale.apply(setting.value()).isPresent())
                .max(Comparator.comparingInt(Setting::column))
                .map(setting -> scale.apply(setting.value()).orElseThrow())
                .orElse(1.0);
    }
}
