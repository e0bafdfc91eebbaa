package org.rydchirp.captures.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * A separator and a decimal mark.
 *
 * @param separator a space stands for any run of white space
 */
public record Dialect(char separator, char decimalMark) {
    public static final String SEPARATORS = "\t;,| ";

    private static final Pattern WHITE = Pattern.compile("\\s+");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#N/A|#NUM!|NA|N/A");

    /** A line's cells, without their quotes and the space around them. */
    public List<String> split(String line) {
        String text = separator == ' ' ? WHITE.matcher(line.strip()).replaceAll(" ") : line;
        if (text.indexOf('"') >= 0) {
            try {
                return CsvReader.builder()
                        .fieldSeparator(separator)
                        .allowExtraCharsAfterClosingQuote(true)
                        .ofSingleCsvRecord(text.replace(separator + " \"", separator + "\""))
                        .getFields()
                        .stream()
                        .map(String::strip)
                        .toList();
            } catch (CsvParseException e) {
                return List.of(text);
            }
        }
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; from = to + 1, to = text.indexOf(separator, from)) {
            cells.add(text.substring(from, to).strip());
        }
        cells.add(text.substring(from).strip());
        return cells;
    }

    /** A cell's number, NaN if it spells one that is not finite, and empty if it is no number. */
    public OptionalDouble number(String cell) {
        boolean digits = false;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            digits |= c >= '0' && c <= '9';
            if ((c < '0' || c > '9') && c != decimalMark && "+-eE".indexOf(c) < 0 && !isScientificPoint(cell, c)) {
                return NOT_FINITE.matcher(cell).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
            }
        }
        try {
            return digits && !cell.endsWith(",")
                    ? OptionalDouble.of(Double.parseDouble(cell.replace(decimalMark, '.')))
                    : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    /** Before an exponent a point cannot be a thousands separator, whatever the other cells use. */
    private static boolean isScientificPoint(String cell, char c) {
        return c == '.' && (cell.indexOf('e') > 0 || cell.indexOf('E') > 0);
    }

    public static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("%")
                || text.startsWith("//")
                || text.startsWith("!")
                || (text.startsWith("#") && !text.startsWith("#N/A") && !text.startsWith("#NUM"));
    }

    @Override
    public String toString() {
        return (separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : "'" + separator + "'")
                + " between cells and a decimal " + (decimalMark == '.' ? "point" : "comma");
    }
}
