package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.util.Collections.frequency;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

    /** The cells of a line, and which of them are numbers. A comment has none. */
    private record Row(List<String> cells, BitSet numeric) {
        static Row of(String line, Dialect dialect) {
            List<String> cells = Dialect.isComment(line) ? List.of() : dialect.split(line);
            BitSet numeric = new BitSet();
            IntStream.range(0, cells.size()).forEach(c -> numeric.set(c, dialect.isNumber(cells.get(c))));
            return new Row(cells, numeric);
        }

        String cell(int column) {
            return TextLayout.cell(cells, column);
        }

        boolean hasText(int column) {
            return !cell(column).isEmpty() && !numeric.get(column);
        }

        long numbers(int[] columns) {
            return Arrays.stream(columns).filter(numeric::get).count();
        }

        /** Whether the columns from one on are merely numbered, from 0 or from 1. */
        boolean counts(int[] columns, int from) {
            return IntStream.of(0, 1)
                    .anyMatch(first -> IntStream.range(from, columns.length)
                            .allMatch(c -> cell(columns[c]).equals(String.valueOf(first + c - from))));
        }
    }

    static TextLayout of(List<String> head, Optional<Character> decimalMark) {
        Dialect dialect = DialectChoice.of(head, decimalMark);
        List<Row> rows = head.stream().map(line -> Row.of(line, dialect)).toList();
        int[] columns = columns(rows);
        int firstLine = firstLine(rows, dialect, columns);
        List<Row> data = rows.stream()
                .skip(firstLine)
                .filter(row -> row.numbers(columns) > 0)
                .toList();
        List<String> units = Arrays.stream(columns)
                .mapToObj(c -> dialect.units() ? unit(data, c) : "")
                .toList();
        return new TextLayout(dialect, columns, firstLine, units, leftOut(data, columns));
    }

    /** The unit that most of a column's cells have. */
    private static String unit(List<Row> data, int column) {
        List<String> units =
                data.stream().map(row -> Dialect.baseUnit(row.cell(column))).toList();
        return 2 * frequency(units, "s") > units.size() ? "s" : 2 * frequency(units, "V") > units.size() ? "V" : "";
    }

    private static Map<Integer, String> leftOut(List<Row> data, int[] columns) {
        Map<Integer, String> cells = new TreeMap<>();
        for (int c = 0; c < data.get(data.size() / 2).cells.size(); c++) {
            int column = c;
            List<String> withDigits = data.stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> cell.chars().anyMatch(Character::isDigit))
                    .toList();
            boolean changing = withDigits.size() > 0.9 * data.size()
                    && Set.copyOf(withDigits).size() > 1;
            if (changing && Arrays.binarySearch(columns, c) < 0) {
                cells.put(c, withDigits.get(0));
            }
        }
        return cells;
    }

    static String shown(String text) {
        return text.substring(0, min(60, text.length())).replaceAll("\\p{C}", "?") + (text.length() > 60 ? "..." : "");
    }

    static String cell(List<String> row, int column) {
        return column >= 0 && column < row.size() ? row.get(column) : "";
    }

    private static int[] columns(List<Row> rows) {
        // The usual pattern of numbers in a line, with later lines counting for more than a preamble's.
        Map<BitSet, Long> votes = new LinkedHashMap<>();
        IntStream.range(0, rows.size()).forEach(i -> votes.merge(rows.get(i).numeric, (long) i * i + 1, Long::sum));
        votes.remove(new BitSet());
        BitSet usual =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<Row> data = rows.stream()
                .dropWhile(row -> !row.numeric.equals(usual))
                .filter(row -> row.numeric.intersects(usual))
                .toList();
        int width = data.stream().mapToInt(row -> row.numeric.length()).max().orElseThrow();
        return IntStream.range(0, width)
                .filter(c -> holdsData(data, c, usual.get(c)))
                .toArray();
    }

    /** A column of settings has a label to the left of each number, and does not fill every row. */
    private static boolean holdsData(List<Row> data, int column, boolean usual) {
        List<Row> filled = data.stream().filter(row -> row.numeric.get(column)).toList();
        long unlabelled =
                filled.stream().filter(row -> !row.hasText(column - 1)).count();
        return usual ? unlabelled > 0 || filled.size() > 0.9 * data.size() : unlabelled > 1 + data.size() / 20;
    }

    private static int firstLine(List<Row> rows, Dialect dialect, int[] columns) {
        for (int i = 0; columns.length > 0 && i < rows.size(); i++) {
            List<Row> below = rows.subList(i + 1, rows.size());
            if (isData(rows.get(i), below, columns) && !isNumbering(rows.get(i), below, columns, dialect)) {
                int first = i;
                while (first > 0 && lacksOnlyItsTime(rows.get(first - 1), columns)) {
                    first--;
                }
                return first;
            }
        }
        throw new CaptureException(
                "holds no table of numbers: no line has a number in every column. A capture has a row per sample.");
    }

    /** Such a row is data, however faulty; taking it for titles would lose the real ones. A table's own titles may be 0, 1, 2. */
    private static boolean lacksOnlyItsTime(Row row, int[] columns) {
        return row.cell(columns[0]).isEmpty()
                && IntStream.range(0, row.cells.size()).noneMatch(row::hasText)
                && row.numbers(columns) > 0
                && !row.counts(columns, 1);
    }

    private static boolean isData(Row row, List<Row> below, int[] columns) {
        // A setting such as "Channels, 2" can lie in the data's columns, but then more text follows it there.
        if (!row.numeric.get(columns[0]) || (!row.cell(columns[0] - 1).isEmpty() && isTextAbove(below, columns[0]))) {
            return false;
        }
        boolean whole =
                Arrays.stream(columns).noneMatch(row::hasText) && row.cells.size() > columns[columns.length - 1];
        // A line that begins as data and goes on as text is a faulty row, not a preamble, if data follows at once.
        boolean followed = !below.isEmpty() && below.get(0).numbers(columns) == columns.length;
        return whole || (followed && 2 * row.numbers(columns) >= columns.length);
    }

    /** Whether a column has text within the next few rows, and a number after that. */
    private static boolean isTextAbove(List<Row> rows, int column) {
        return rows.stream().limit(20).dropWhile(row -> !row.hasText(column)).anyMatch(row -> row.numeric.get(column));
    }

    /** Titles that merely count the columns, above numbers that are not whole. */
    private static boolean isNumbering(Row row, List<Row> below, int[] columns, Dialect dialect) {
        return columns.length > 1
                && row.counts(columns, 0)
                && below.stream()
                        .limit(5)
                        .map(next -> dialect.number(next.cell(columns[columns.length - 1]))
                                .orElse(0))
                        .allMatch(value -> value != rint(value));
    }
}
