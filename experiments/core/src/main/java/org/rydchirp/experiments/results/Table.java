package org.rydchirp.experiments.results;

import static java.lang.Math.max;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.physics.internal.support.Require;

/** Rows of numbers and texts under named columns. NaN is an empty cell. Immutable. */
public final class Table {

    private final String name;
    private final List<String> columns;
    private final List<List<Object>> rows;

    private final List<String> mainColumns;

    private Table(String name, List<String> columns, List<List<Object>> rows) {
        this(Figure.stem(name), List.copyOf(columns), rows, List.copyOf(columns));
    }

    private Table(String name, List<String> columns, List<List<Object>> rows, List<String> mainColumns) {
        this.mainColumns = mainColumns;
        this.name = name;
        this.columns = columns;
        this.rows = rows;
    }

    /** A table whose name, of letters, digits and hyphens, is the stem of its file. */
    public static Table of(String name, List<String> columns, List<? extends List<?>> rows) {
        return new Table(
                name,
                columns,
                rows.stream().map(row -> checked(name, columns, row)).toList());
    }

    /**
     * A table whose rows are made each time they are asked for, so that a long one takes no memory. The function is given a
     * row's index from 0, and must always give the same cells for it.
     */
    public static Table computed(String name, List<String> columns, int rows, IntFunction<? extends List<?>> row) {
        return new Table(name, columns, new AbstractList<>() {
            @Override
            public List<Object> get(int index) {
                return checked(name, columns, row.apply(Objects.checkIndex(index, rows)));
            }

            @Override
            public int size() {
                return rows;
            }
        });
    }

    private static List<Object> checked(String name, List<String> columns, List<?> row) {
        String allowed = "that of its header, " + columns.size();
        Require.check(row.size() == columns.size(), "The length of a row of " + name, row.size(), "", allowed);
        return List.copyOf(row);
    }

    /** A copy of which a run prints only these columns. The report folds the others away, and the CSV file has them all. */
    public Table withMainColumns(String... names) {
        if (names.length == 0 || !columns.containsAll(List.of(names))) {
            throw new IllegalArgumentException(
                    "The main columns of " + name + " must be some of " + String.join(", ", columns) + ".");
        }
        return new Table(name, columns, rows, List.of(names));
    }

    /** The table with only its {@link #withMainColumns main columns}, which by default are all. */
    public Table brief() {
        int[] main = mainColumns.stream().mapToInt(columns::indexOf).toArray();
        IntFunction<List<Object>> row =
                i -> Arrays.stream(main).mapToObj(rows.get(i)::get).toList();
        return mainColumns.equals(columns) ? this : computed(name, mainColumns, rows.size(), row);
    }

    /** The stem of its file. */
    public String name() {
        return name;
    }

    /** The columns' names. */
    public List<String> columns() {
        return columns;
    }

    /** The rows. */
    public List<List<Object>> rows() {
        return rows;
    }

    /** As CSV. A text that a spreadsheet would take for a formula gets an apostrophe before it. */
    public String toCsv() {
        return csvLines().collect(joining());
    }

    /** Writes {@link #toCsv} row by row. */
    public void writeCsv(Appendable out) throws IOException {
        write(csvLines(), out);
    }

    /** As aligned columns, or as one paragraph per row if the texts are long. */
    public String toText() {
        return textLines().collect(joining());
    }

    /** Writes {@link #toText} row by row. */
    public void writeText(Appendable out) throws IOException {
        write(textLines(), out);
    }

    private static void write(Stream<String> lines, Appendable out) throws IOException {
        for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
            out.append(each.next());
        }
    }

    private Stream<String> csvLines() {
        return Stream.concat(
                Stream.of(TableText.csvLine(columns)), rows.stream().map(TableText::csvLine));
    }

    private Stream<String> textLines() {
        int[] widths = columns.stream().mapToInt(String::length).toArray();
        boolean[] numeric = new boolean[widths.length];
        for (List<Object> row : rows) {
            for (int j = 0; j < widths.length; j++) {
                widths[j] = max(widths[j], TableText.readable(row.get(j)).length());
                numeric[j] |= row.get(j) instanceof Number;
            }
        }
        if (Arrays.stream(widths).filter(width -> width > 80).count() > 1) {
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> (i == 0 ? "" : "\n") + paragraph(readable(rows.get(i))));
        }
        return Stream.concat(Stream.of(columns), rows.stream().map(Table::readable))
                .map(row -> aligned(row, widths, numeric));
    }

    private static String aligned(List<String> row, int[] widths, boolean[] numeric) {
        StringJoiner line = new StringJoiner("  ");
        for (int j = 0; j < widths.length; j++) {
            String padding = " ".repeat(widths[j] - row.get(j).length());
            line.add(numeric[j] ? padding + row.get(j) : row.get(j) + padding);
        }
        return line.toString().stripTrailing() + "\n";
    }

    private static List<String> readable(List<Object> row) {
        return row.stream().map(TableText::readable).toList();
    }

    private String paragraph(List<String> row) {
        return IntStream.range(0, row.size())
                .filter(j -> !row.get(j).isEmpty())
                .mapToObj(j -> columns.get(j) + ": " + row.get(j) + "\n")
                .collect(joining("  "));
    }
}
