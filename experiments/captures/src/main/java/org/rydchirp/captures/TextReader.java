package org.rydchirp.captures;

import static java.lang.Math.max;
import static org.rydchirp.captures.TextLayout.shown;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.TextDecoding;

/** Reads a table in text, once its first lines have shown the layout. */
final class TextReader {
    private static final int HEAD_BYTES = 1 << 20;
    private static final int HEAD_LINES = 3000;

    private final TextLayout layout;
    private final Dialect dialect;
    private final double[][] columns;
    private final int[] lines;
    private int rows;

    /** The first cell after the data that is not data, and its line. */
    private String footer = "";

    private int footerLine;

    private TextReader(TextLayout layout, int capacity) {
        this.layout = layout;
        dialect = layout.dialect();
        columns = new double[layout.columns().length][capacity];
        lines = new int[capacity];
    }

    static byte[] head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    /** Bytes that are not valid in the encoding are replaced, not refused. */
    static BufferedReader reader(Path file, Charset charset) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    }

    static Recording open(Path file, ReadOptions options) throws IOException {
        byte[] bytes = head(file);
        String text = TextDecoding.decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw new CaptureException(
                    "has zero bytes, as no text does, and is in none of the formats that are read. If it holds raw samples or is an instrument's own format, export it as CSV or save it with numpy.save.");
        }
        List<String> head = text.lines().limit(HEAD_LINES + 1).toList();
        head = bytes.length < HEAD_BYTES && head.size() <= HEAD_LINES ? head : head.subList(0, head.size() - 1);
        TextLayout layout = TextLayout.of(head, options.decimalMark);
        TextHeader header = new TextHeader(head, layout);
        Limits.checkDeclared("its header declares", header.length());
        Charset charset = TextDecoding.charset(bytes);
        TextReader reader = new TextReader(layout, countLines(file, charset, layout.columns().length));
        try (BufferedReader in = reader(file, charset)) {
            int number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (number++ >= layout.firstLine()) {
                    reader.add(TextDecoding.plain(line), number);
                }
            }
        }
        Recording recording = new TextRecording(reader.table(charset, header), options.withoutVariable());
        if (!reader.footer.isEmpty()) {
            options.warn(
                    "the data ends before line " + reader.footerLine + ", which has '" + shown(reader.footer) + "'.");
        }
        if (header.length() > reader.rows) {
            options.warn("its header declares " + Numbers.rounded(header.length(), 10) + " samples, but it has "
                    + Numbers.count(reader.rows, "row") + ". It may be cut off.");
        }
        return recording;
    }

    private TextTable table(Charset charset, TextHeader header) {
        List<TextColumn> filled = new ArrayList<>();
        for (int c = 0; c < columns.length; c++) {
            columns[c] = Arrays.copyOf(columns[c], rows);
            filled.add(new TextColumn(c, layout.columns()[c], header.titles.get(c), columns[c]));
        }
        return new TextTable(
                charset, dialect, layout.leftOut(), header, filled, Arrays.copyOf(lines, rows), List.of(), Map.of());
    }

    /** A first pass, so that the limits hold before memory is taken, and so that it is taken once. */
    static int countLines(Path file, Charset charset, int columns) throws IOException {
        long lines = requireShortLines(file, charset, HEAD_BYTES);
        Limits.check("holds at least", (double) lines * max(1, columns - 1));
        return (int) lines;
    }

    /** The number of lines that are not empty, plus one; none may be longer than so many characters. */
    static long requireShortLines(Path file, Charset charset, int longest) throws IOException {
        long lines = 1;
        int length = 0;
        char[] buffer = new char[1 << 16];
        try (BufferedReader in = reader(file, charset)) {
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    boolean ends = buffer[i] == '\n' || buffer[i] == '\r';
                    lines += ends && length > 0 ? 1 : 0;
                    length = ends ? 0 : length + 1;
                }
                if (length > longest) {
                    throw new CaptureException("has a line of over " + (longest >> 20)
                            + " MB. A capture has a row per sample, not a row per channel.");
                }
                Limits.checkDeclared("holds at least", (double) lines);
            }
        }
        return lines;
    }

    private void add(String line, int number) {
        if (line.isBlank() || Dialect.isComment(line)) {
            return;
        }
        List<String> cells = dialect.split(line);
        String fault = "";
        int numbers = 0;
        for (int c = 0; c < columns.length; c++) {
            String cell = TextLayout.cell(cells, layout.columns()[c]);
            OptionalDouble value = dialect.number(cell);
            if (dialect.units() && value.orElse(0) != 0) {
                requireUnit(cell, c, value.orElse(0), number);
            }
            numbers += value.isPresent() ? 1 : 0;
            fault = value.isPresent() || cell.isEmpty() || !fault.isEmpty() ? fault : cell;
            columns[c][rows] = value.orElse(TextColumn.EMPTY);
        }
        if (!fault.isEmpty() && footer.isEmpty()) {
            footer = fault;
            footerLine = number;
        } else if (fault.isEmpty() && numbers > 0) {
            if (!footer.isEmpty()) {
                throw new CaptureException("line " + footerLine + " has '" + shown(footer)
                        + "' amid the data, where a real number belongs (read with " + dialect
                        + ", and no thousands separators). Mend or remove it.");
            }
            requireNoShift(cells, number);
            lines[rows++] = number;
        }
    }

    /** A stray separator would move a row's numbers into the wrong columns. */
    private void requireNoShift(List<String> cells, int number) {
        int next = layout.columns()[columns.length - 1] + 1;
        if (dialect.isNumber(TextLayout.cell(cells, next))) {
            throw new CaptureException("line " + number + " has more numbers than the other rows' " + columns.length
                    + " (read with " + dialect + "). Mend or remove it.");
        }
    }

    private void requireUnit(String cell, int column, double value, int number) {
        String unit = layout.units().get(column);
        if (!Double.isNaN(value) && !Dialect.baseUnit(cell).equals(unit)) {
            throw new CaptureException("line " + number + " has '" + shown(cell) + "' in a column whose other cells "
                    + (unit.isEmpty() ? "have no unit" : "are in " + unit) + ". Mend or remove it.");
        }
    }
}
