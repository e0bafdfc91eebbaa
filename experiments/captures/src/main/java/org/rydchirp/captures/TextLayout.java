package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.lang.Math.rint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    static TextLayout of(List<String> head, Optional<Character> decimalMark) {
        Dialect dialect = DialectChoice.of(head, decimalMark);
        List<List<String>> rows = head.stream()
                .map(line -> Dialect.isComment(line) ? List.<String>of() : dialect.split(line))
                .toList();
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
