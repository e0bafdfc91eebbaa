package org.rydchirp.experiments.results;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.Cells;
import org.rydchirp.physics.internal.Require;

/** Rows of numbers and texts under named columns. NaN is an empty cell. Immutable. */
public final class Table {

    private final String name;
    private final List<String> columns;
    private final List<List<Object>> rows;

    private Table(String name, List<String> columns, List<List<Object>> rows) {
        this.name = name;
        this.columns = columns;
        this.rows = rows;
    }

    /** A table whose name, of letters, digits and hyphens, is the stem of its file. */
    public static Table of(String name, List<String> columns, List<? extends List<?>> rows) {
        rows.forEach(row -> Require.check(
                row.size() == columns.size(),
                "The length of a row of " + name,
                row.size(),
                "",
                "that of its header, " + columns.size()));
        return new Table(
                Figure.stem(name),
                List.copyOf(columns),
                rows.stream().map(row -> List.<Object>copyOf(row)).toList());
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
        return Cells.csvLine(columns) + rows.stream().map(Cells::csvLine).collect(joining());
    }

    /** As aligned columns, or as one paragraph per row if the texts are long. */
    public String toText() {
        List<List<String>> cells = Stream.concat(
                        Stream.of(columns),
                        rows.stream()
                                .map(row -> row.stream().map(Cells::readable).toList()))
                .toList();
        int[] widths = IntStream.range(0, columns.size())
                .map(j -> cells.stream()
                        .mapToInt(row -> row.get(j).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        if (Arrays.stream(widths).filter(width -> width > 80).count() > 1) {
            cells.stream()
                    .skip(1)
                    .forEach(row -> text.append(text.isEmpty() ? "" : "\n")
                            .append(IntStream.range(0, row.size())
                                    .filter(j -> !row.get(j).isEmpty())
                                    .mapToObj(j -> columns.get(j) + ": " + row.get(j) + "\n")
                                    .collect(joining("  "))));
            return text.toString();
        }
        boolean[] numeric = new boolean[widths.length];
        rows.forEach(row -> IntStream.range(0, row.size()).forEach(j -> numeric[j] |= row.get(j) instanceof Number));
        for (List<String> row : cells) {
            text.append(IntStream.range(0, widths.length)
                            .mapToObj(j -> {
                                String padding =
                                        " ".repeat(widths[j] - row.get(j).length());
                                return numeric[j] ? padding + row.get(j) : row.get(j) + padding;
                            })
                            .collect(joining("  "))
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }
}
