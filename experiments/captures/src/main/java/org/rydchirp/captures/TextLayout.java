package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.rint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.captures.internal.Dialect;

/**
 * Where the numbers are in a text, as its first lines show.
 *
 * @param columns the cells of a line that hold data
 * @param firstLine the first line of data, from 0
 * @param units for each of the columns, s or V if its cells carry a unit, and else nothing
 * @param leftOut a cell from each other column that has changing digits, by the column's place in the line
 */
record TextLayout(Dialect dialect, int[] columns, int firstLine, List<String> units, Map<Integer, String> leftOut) {
    private static final Pattern DATE_OR_CLOCK =
            Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}|\\d{1,2}:\\d\\d(:\\d\\d)?([.,]\\d+)?");

    private static final int SAMPLED_LINES = 300;

    static TextLayout of(List<String> head, Optional<Character> decimalMark) {
        List<String> content = head.stream()
                .filter(line -> !Dialect.isComment(line) && line.chars().anyMatch(Character::isDigit))
                .toList();
        // The later lines, since a preamble may be written in another way than the data.
        List<String> body = content.subList(max(content.size() / 2, content.size() - SAMPLED_LINES), content.size());
        List<String> unlabelled = body.stream()
                .filter(line -> !Character.isLetter(line.charAt(0)))
                .toList();
        body = 2 * unlabelled.size() >= body.size() ? unlabelled : body;
        Dialect dialect = dialect(body, content.size() == head.size() ? List.of() : head, decimalMark);
        List<List<String>> rows = head.stream()
                .map(line -> Dialect.isComment(line) ? List.<String>of() : dialect.split(line))
                .toList();
        refuseMixedMarks(dialect, body);
        int[] columns = columns(rows, dialect);
        int firstLine = firstLine(rows, dialect, columns);
        List<List<String>> data = rows.stream()
                .skip(firstLine)
                .filter(row -> numbers(row, dialect, columns) > 0)
                .toList();
        return new TextLayout(
                dialect,
                columns,
                firstLine,
                Arrays.stream(columns).mapToObj(c -> unit(data, c, dialect)).toList(),
                leftOut(data, columns));
    }

    private static String unit(List<List<String>> data, int column, Dialect dialect) {
        return Stream.of("s", "V")
                .filter(unit -> dialect.units()
                        && 2
                                        * data.stream()
                                                .filter(row -> Dialect.baseUnit(cell(row, column))
                                                        .equals(unit))
                                                .count()
                                > data.size())
                .findFirst()
                .orElse("");
    }

    private static Map<Integer, String> leftOut(List<List<String>> data, int[] columns) {
        Map<Integer, String> cells = new TreeMap<>();
        for (int c = 0; c < data.get(data.size() / 2).size(); c++) {
            if (Arrays.binarySearch(columns, c) >= 0) {
                continue;
            }
            int column = c;
            List<String> withDigits = data.stream()
                    .map(row -> cell(row, column))
                    .filter(cell -> cell.chars().anyMatch(Character::isDigit))
                    .toList();
            if (withDigits.size() > 0.9 * data.size()
                    && withDigits.stream().distinct().count() > 1) {
                cells.put(c, withDigits.get(0));
            }
        }
        return cells;
    }

    private record Reading(Dialect dialect, double share, long numbers) {}

    private static Reading reading(Dialect dialect, List<String> body) {
        List<String> cells = body.stream()
                .flatMap(line -> dialect.split(line).stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
        List<String> numbers =
                cells.stream().filter(cell -> dialect.number(cell).isPresent()).toList();
        // By digits rather than by cells, so that a wrong separator cannot gain by making many small numbers.
        return new Reading(dialect, (double) digits(numbers) / max(1, digits(cells)), numbers.size());
    }

    private static long digits(List<String> cells) {
        return cells.stream()
                .map(cell -> DATE_OR_CLOCK.matcher(cell).replaceAll(""))
                .flatMapToInt(String::chars)
                .filter(Character::isDigit)
                .count();
    }

    private static Dialect dialect(List<String> body, List<String> head, Optional<Character> decimalMark) {
        boolean units = 2 * body.stream().filter(Dialect::hasUnit).count() > body.size();
        List<Reading> readings = Stream.of('.', ',')
                .filter(mark -> decimalMark.orElse(mark).equals(mark))
                .flatMap(mark -> Dialect.SEPARATORS
                        .chars()
                        .mapToObj(separator -> reading(new Dialect((char) separator, mark, units), body)))
                .sorted(Comparator.comparingDouble(Reading::share).reversed())
                .toList();
        Reading best = readings.get(0);
        if (best.share() < 0.5) {
            throw new CaptureException(
                    "holds no table of numbers"
                            + (body.isEmpty() ? "" : "; a typical line is '" + shown(body.get(body.size() / 2)) + "'")
                            + ". A capture is .npy, .mat, or text with a row per sample, real numbers in the cells, and one decimal mark.");
        }
        List<Reading> rivals =
                readings.stream().filter(other -> other.share() == best.share()).toList();
        Reading fewest =
                rivals.stream().min(Comparator.comparingLong(Reading::numbers)).orElseThrow();
        if (rivals.stream().anyMatch(other -> other.numbers() > fewest.numbers())) {
            return oneColumnOrTwo(body, head, decimalMark, fewest.dialect());
        }
        if (decimalMark.isEmpty()) {
            refuseDoubtfulCommas(best.dialect(), body);
        }
        return best.dialect();
    }

    /** Lines like 12,5 are one number or two. */
    private static Dialect oneColumnOrTwo(
            List<String> body, List<String> head, Optional<Character> decimalMark, Dialect one) {
        if (decimalMark.isPresent() || body.stream().anyMatch(line -> line.matches(".*,0\\d.*"))) {
            return one;
        }
        Dialect two = new Dialect(',', '.', one.units());
        List<String> title = head.stream()
                .filter(line -> line.chars().anyMatch(Character::isLetter)
                        && two.split(line).stream()
                                .noneMatch(cell -> two.number(cell).isPresent()))
                .reduce((a, b) -> b)
                .map(two::split)
                .orElse(List.of());
        if (title.size() == 2 && Titles.isAxis(title.get(0))) {
            return two;
        }
        throw new CaptureException(
                "a line such as '" + shown(body.get(0))
                        + "' is either one number with a decimal comma, or two numbers. Say which with --decimal comma or --decimal point.");
    }

    private static void refuseDoubtfulCommas(Dialect dialect, List<String> body) {
        List<String> cells = body.stream()
                .flatMap(line -> dialect.split(line).stream())
                .filter(cell -> dialect.number(cell).isPresent())
                .toList();
        if (dialect.equals(new Dialect(',', '.'))
                && cells.stream().noneMatch(cell -> cell.contains("."))
                && body.stream().anyMatch(line -> line.matches(".*\\d,0\\d.*"))) {
            throw new CaptureException(
                    "in a line such as '" + shown(body.get(0))
                            + "', commas seem to be both the separator and the decimal mark. Export it with ';' between cells, or give --decimal point if these are whole numbers.");
        }
        List<String> withComma =
                cells.stream().filter(cell -> cell.contains(",")).toList();
        if (!withComma.isEmpty()
                && dialect.separator() != ';'
                && withComma.stream().allMatch(cell -> cell.matches("-?[1-9]\\d{0,2},\\d{3}"))) {
            throw new CaptureException(
                    "in '" + withComma.get(0)
                            + "' the comma is either a decimal mark or a thousands separator. If it marks decimals, give --decimal comma; if thousands, export the file without them.");
        }
        for (int c = 0;
                dialect.separator() != ',' && c < dialect.split(body.get(0)).size();
                c++) {
            refuseThousandsPoints(dialect, body, c);
        }
    }

    /** A column like 2.540, 533, -1.582 is whole numbers as much of Europe writes them. */
    private static void refuseThousandsPoints(Dialect dialect, List<String> body, int column) {
        Map<Boolean, List<String>> byPoint = body.stream()
                .map(line -> cell(dialect.split(line), column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.partitioningBy(cell -> cell.contains(".")));
        List<String> pointed = byPoint.getOrDefault(true, List.of());
        List<String> whole = byPoint.getOrDefault(false, List.of());
        if (!pointed.isEmpty()
                && !whole.isEmpty()
                && pointed.stream().allMatch(cell -> cell.matches("-?[1-9]\\d{0,2}\\.\\d{3}"))
                && whole.stream().allMatch(cell -> cell.matches("-?\\d{1,3}"))) {
            throw new CaptureException(
                    "in '" + pointed.get(0) + "', beside '" + whole.get(0)
                            + "', the point is either a decimal mark or a thousands separator. If it marks decimals, give --decimal point; if thousands, export the file without them.");
        }
    }

    /** A column with the other decimal mark would pass for text, and be left out unseen. */
    private static void refuseMixedMarks(Dialect dialect, List<String> body) {
        Dialect other = new Dialect(dialect.separator(), dialect.decimalMark() == '.' ? ',' : '.', dialect.units());
        List<List<String>> rows = body.stream().map(dialect::split).toList();
        int width = rows.stream().mapToInt(List::size).min().orElse(0);
        for (int c = 0; c < width; c++) {
            int column = c;
            List<String> foreign = rows.stream()
                    .map(row -> row.get(column))
                    .filter(cell ->
                            dialect.number(cell).isEmpty() && other.number(cell).isPresent())
                    .toList();
            if (2 * foreign.size() > rows.size()) {
                throw new CaptureException("column " + (c + 1) + " has numbers like '" + shown(foreign.get(0))
                        + "', but the file is read with " + dialect + ". Export all columns with one decimal mark.");
            }
        }
    }

    static String shown(String text) {
        return text.substring(0, min(60, text.length())).replaceAll("\\p{C}", "?") + (text.length() > 60 ? "..." : "");
    }

    static String cell(List<String> row, int column) {
        return column >= 0 && column < row.size() ? row.get(column) : "";
    }

    private static int[] columns(List<List<String>> rows, Dialect dialect) {
        List<BitSet> numeric = rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .filter(c -> dialect.number(row.get(c)).isPresent())
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        // The usual pattern of numbers in a line, with later lines counting for more than a preamble's.
        Map<BitSet, Long> votes = new LinkedHashMap<>();
        IntStream.range(0, rows.size())
                .filter(i -> !numeric.get(i).isEmpty())
                .forEach(i -> votes.merge(numeric.get(i), (long) i * i + 1, Long::sum));
        BitSet usual =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        int[] data = IntStream.range(numeric.indexOf(usual), rows.size())
                .filter(i -> numeric.get(i).intersects(usual))
                .toArray();
        int width = Arrays.stream(data).map(i -> numeric.get(i).length()).max().orElseThrow();
        // A column of settings has a label to the left of each number, and does not fill every row.
        return IntStream.range(0, width)
                .filter(c -> {
                    int[] filled = Arrays.stream(data)
                            .filter(i -> numeric.get(i).get(c))
                            .toArray();
                    long unlabelled = Arrays.stream(filled)
                            .filter(i -> c == 0
                                    || numeric.get(i).get(c - 1)
                                    || cell(rows.get(i), c - 1).isEmpty())
                            .count();
                    return usual.get(c)
                            ? unlabelled > 0 || filled.length > 0.9 * data.length
                            : unlabelled > 1 + data.length / 20;
                })
                .toArray();
    }

    private static int firstLine(List<List<String>> rows, Dialect dialect, int[] columns) {
        for (int i = 0; columns.length > 0 && i < rows.size(); i++) {
            List<List<String>> below = rows.subList(i + 1, rows.size());
            if (isData(rows.get(i), below, dialect, columns) && !isNumbering(rows.get(i), columns, below, dialect)) {
                int first = i;
                while (first > 0 && lacksOnlyItsTime(rows.get(first - 1), dialect, columns)) {
                    first--;
                }
                return first;
            }
        }
        throw new CaptureException(
                "holds no table of numbers: no line has a number in every column. A capture has a row per sample.");
    }

    /** Such a row is data, however faulty; taking it for titles would lose the real ones. A table's own titles may be 0, 1, 2. */
    private static boolean lacksOnlyItsTime(List<String> row, Dialect dialect, int[] columns) {
        return cell(row, columns[0]).isEmpty()
                && row.stream()
                        .allMatch(cell -> cell.isEmpty() || dialect.number(cell).isPresent())
                && numbers(row, dialect, columns) > 0
                && IntStream.of(0, 1)
                        .noneMatch(first -> IntStream.range(1, columns.length)
                                .allMatch(c -> cell(row, columns[c]).equals(String.valueOf(first + c - 1))));
    }

    private static boolean isData(List<String> row, List<List<String>> below, Dialect dialect, int[] columns) {
        long numbers = numbers(row, dialect, columns);
        if (dialect.number(cell(row, columns[0])).isEmpty()) {
            return false;
        }
        // A setting such as "Channels, 2" can lie in the data's columns, but then more text follows it there.
        if (columns[0] > 0 && !cell(row, columns[0] - 1).isEmpty() && isTextAbove(below, dialect, columns[0])) {
            return false;
        }
        long empty = Arrays.stream(columns).filter(c -> cell(row, c).isEmpty()).count();
        boolean whole = numbers + empty == columns.length && row.size() > columns[columns.length - 1];
        // A line that begins as data and goes on as text is a faulty row, not a preamble, if data follows at once.
        return whole
                || (2 * numbers >= columns.length
                        && !below.isEmpty()
                        && numbers(below.get(0), dialect, columns) == columns.length);
    }

    /** Whether a column has text within the next few rows, and a number after that. */
    private static boolean isTextAbove(List<List<String>> rows, Dialect dialect, int column) {
        return rows.stream()
                .limit(20)
                .map(row -> cell(row, column))
                .dropWhile(cell -> cell.isEmpty() || dialect.number(cell).isPresent())
                .anyMatch(cell -> dialect.number(cell).isPresent());
    }

    private static long numbers(List<String> row, Dialect dialect, int[] columns) {
        return Arrays.stream(columns)
                .filter(c -> dialect.number(cell(row, c)).isPresent())
                .count();
    }

    /** Titles that merely count the columns, above numbers that are not whole. */
    private static boolean isNumbering(List<String> row, int[] columns, List<List<String>> below, Dialect dialect) {
        return columns.length > 1
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, columns.length)
                                .allMatch(c -> cell(row, columns[c]).equals(String.valueOf(first + c))))
                && below.stream()
                        .limit(5)
                        .allMatch(next -> dialect.number(cell(next, columns[columns.length - 1])).stream()
                                .anyMatch(value -> value != rint(value)));
    }
}
