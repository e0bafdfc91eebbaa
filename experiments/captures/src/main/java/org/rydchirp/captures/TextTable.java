package org.rydchirp.captures;

import static java.lang.Math.max;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.physics.internal.support.TextDecoding;

/** The numbers of a text, column by column, with the line that each row came from. */
final class TextTable {
    /** A NaN of its own, for a cell with nothing in it. */
    private static final long EMPTY = 0x7ff8_0000_0000_0001L;

    private static final int HEAD_BYTES = 1 << 20;
    private static final int HEAD_LINES = 3000;

    final Charset charset;
    final TextLayout layout;
    final TextHeader header;
    final double[][] columns;
    final int[] lines;
    int rows;

    /** The first line after the data that is not data, and its number. */
    String footer = "";

    int footerLine;

    /** The columns of time, if the format says which they are. */
    final List<Integer> declaredTimes = new ArrayList<>();

    /** Those of them that were computed from an interval in the header, each with that interval's rounding as a share. */
    final Map<Integer, Double> computed = new HashMap<>();

    TextTable(Charset charset, TextLayout layout, TextHeader header, int capacity) {
        this.charset = charset;
        this.layout = layout;
        this.header = header;
        columns = new double[layout.columns().length][capacity];
        lines = new int[capacity];
    }

    static double empty() {
        return Double.longBitsToDouble(EMPTY);
    }

    static boolean isEmpty(double value) {
        return Double.doubleToRawLongBits(value) == EMPTY;
    }

    static TextTable read(Path file, Optional<Character> decimalMark) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(HEAD_BYTES);
        }
        String text = TextDecoding.decode(bytes);
        if (text.indexOf(0) >= 0) {
            throw new CaptureException(
                    "has zero bytes, as no text does, and is in none of the formats that are read. If it holds raw samples or is an instrument's own format, export it as CSV or save it with numpy.save.");
        }
        List<String> head = text.lines().limit(HEAD_LINES + 1).toList();
        head = bytes.length < HEAD_BYTES && head.size() <= HEAD_LINES ? head : head.subList(0, head.size() - 1);
        TextLayout layout = TextLayout.of(head, decimalMark);
        TextHeader header = new TextHeader(head, layout);
        header.length().ifPresent(declared -> Limits.checkDeclared("its header declares", declared));
        Charset charset = TextDecoding.charset(bytes);
        TextTable table = new TextTable(charset, layout, header, countLines(file, charset, layout.columns().length));
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset))) {
            int number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (number++ >= layout.firstLine()) {
                    table.add(TextDecoding.plain(line), number);
                }
            }
        }
        return table;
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
        try (Reader in = new InputStreamReader(Files.newInputStream(file), charset)) {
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
        List<String> cells = layout.dialect().split(line);
        String fault = "";
        int numbers = 0;
        for (int c = 0; c < columns.length; c++) {
            String cell = TextLayout.cell(cells, layout.columns()[c]);
            OptionalDouble value = layout.dialect().number(cell);
            if (layout.dialect().units() && value.orElse(0) != 0) {
                requireUnit(cell, c, value.orElse(0), number);
            }
            numbers += value.isPresent() ? 1 : 0;
            fault = value.isPresent() || cell.isEmpty() || !fault.isEmpty() ? fault : cell;
            columns[c][rows] = value.orElse(empty());
        }
        if (!fault.isEmpty() && footer.isEmpty()) {
            footer = fault;
            footerLine = number;
        } else if (fault.isEmpty() && numbers > 0) {
            if (!footer.isEmpty()) {
                throw new CaptureException("line " + footerLine + " has '" + TextLayout.shown(footer)
                        + "' amid the data, where a real number belongs (read with " + layout.dialect()
                        + ", and no thousands separators). Mend or remove it.");
            }
            requireNoShift(cells, number);
            lines[rows++] = number;
        }
    }

    /** A stray separator would move a row's numbers into the wrong columns. */
    private void requireNoShift(List<String> cells, int number) {
        int next = layout.columns()[columns.length - 1] + 1;
        if (layout.dialect().number(TextLayout.cell(cells, next)).isPresent()) {
            throw new CaptureException("line " + number + " has more numbers than the other rows' " + columns.length
                    + " (read with " + layout.dialect() + "). Mend or remove it.");
        }
    }

    private void requireUnit(String cell, int column, double value, int number) {
        String unit = layout.units().get(column);
        if (!Double.isNaN(value) && !Dialect.baseUnit(cell).equals(unit)) {
            throw new CaptureException(
                    "line " + number + " has '" + TextLayout.shown(cell) + "' in a column whose other cells "
                            + (unit.isEmpty() ? "have no unit" : "are in " + unit) + ". Mend or remove it.");
        }
    }
}
