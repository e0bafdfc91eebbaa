package org.rydchirp.captures.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A separator and a decimal mark.
 *
 * @param separator a space stands for any run of white space
 * @param units whether a number may be followed by a unit of time or voltage
 */
public record Dialect(char separator, char decimalMark, boolean units) {
    private static final String UNIT = "([pnuµμmk]?)(s|secs?|V|v)";
    private static final Pattern QUANTITY = Pattern.compile("(.*\\d)\\s*" + UNIT);
    private static final Pattern BEFORE_UNIT = Pattern.compile("(?<=\\d) *(?=" + UNIT + "(?![\\p{L}/]))");

    public static final String SEPARATORS = "\t;,| ";

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NUM|DIV/0!|VALUE!|REF!|NAME\\?|NULL!)");
    private static final Pattern WHITE = Pattern.compile("\\s+");
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?(nan|1[.,]#(IND|QNAN)0*)|#N/A|#NUM!|NA|N/A");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|∞|1[.,]#INF0*)");

    public Dialect(char separator, char decimalMark) {
        this(separator, decimalMark, false);
    }

    /** Whether a line has a number with a unit of time or voltage. */
    public static boolean hasUnit(String line) {
        return BEFORE_UNIT.matcher(line).find();
    }

    /** The unit of a cell without its prefix: s, V, or nothing. */
    public static String baseUnit(String cell) {
        Matcher quantity = QUANTITY.matcher(cell);
        return !quantity.matches() ? "" : quantity.group(3).startsWith("s") ? "s" : "V";
    }

    /** A line's cells, without their quotes and the space around them. */
    public List<String> split(String line) {
        String text = separator == ' ' ? WHITE.matcher(line.strip()).replaceAll(" ") : line;
        text = units && separator == ' ' ? BEFORE_UNIT.matcher(text).replaceAll("") : text;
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

    /** A cell's number, in s or V if it has a unit; NaN or infinite if it spells that, and empty if it is no number. */
    public OptionalDouble number(String written) {
        // East Asian keyboards type digits and signs of full width.
        String cell = !written.isEmpty() && written.charAt(0) >= 0xff00
                ? java.text.Normalizer.normalize(written, java.text.Normalizer.Form.NFKC)
                : written;
        OptionalDouble plain = plainNumber(cell);
        if (plain.isPresent() || !units) {
            return plain;
        }
        Matcher quantity = QUANTITY.matcher(cell);
        if (!quantity.matches()) {
            return plain;
        }
        OptionalDouble value = plainNumber(quantity.group(1));
        return value.isEmpty() ? value : OptionalDouble.of(value.getAsDouble() * prefix(quantity.group(2)));
    }

    public boolean isNumber(String cell) {
        return number(cell).isPresent();
    }

    /** The factor of a unit's prefix, in lower case. Micro has many spellings, and is what remains. */
    public static double prefix(String prefix) {
        return switch (prefix) {
            case "" -> 1;
            case "k", "kilo" -> 1e3;
            case "m", "milli" -> 1e-3;
            case "n", "nano" -> 1e-9;
            case "p", "pico" -> 1e-12;
            default -> 1e-6;
        };
    }

    private OptionalDouble plainNumber(String cell) {
        boolean digits = false;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            digits |= c >= '0' && c <= '9';
            if ((c < '0' || c > '9') && c != decimalMark && "+-eE".indexOf(c) < 0 && !isScientificPoint(cell, c)) {
                if (INFINITE.matcher(cell).matches()) {
                    return OptionalDouble.of(
                            cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
                }
                return NOT_A_NUMBER.matcher(cell).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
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
                || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt());
    }

    @Override
    public String toString() {
        return (separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : "'" + separator + "'")
                + " between cells and a decimal " + (decimalMark == '.' ? "point" : "comma");
    }
}
