package org.rydchirp.experiments.tasks;

import static java.lang.Math.min;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.text.ColumnNames;
import org.rydchirp.physics.internal.support.TextDecoding;

/** Reads a table of estimates that any program or spreadsheet wrote. */
final class EstimateTable {
    private static final List<String> COLUMNS = List.of("file", "range_m", "velocity_mps");
    private static final long MOST_BYTES = 1 << 28;

    /** A row under the header may give the units of range and velocity, perhaps in brackets. */
    private static final String UNITS = "[(\\[]?m[)\\]]? ([(\\[]?m/s[)\\]]?|-?)";

    private EstimateTable() {}

    /** One line of the table, with a cell for each title. */
    record Row(String place, Dialect dialect, List<String> titles, List<String> cells) {
        /** Nothing if the table or the line lacks that column. */
        private String cell(String column) {
            int index = titles.indexOf(column);
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }

        /** A further parameter is left out if its cell is empty. */
        Estimate estimate(List<TargetParameter> parameters) {
            Estimate estimate = Estimate.of(number(TargetParameter.RANGE), number(TargetParameter.VELOCITY));
            for (TargetParameter each : parameters.subList(2, parameters.size())) {
                if (!cell(ColumnNames.of(each.name(), each.unit())).isEmpty()) {
                    estimate = estimate.with(each.name(), number(each), Double.NaN);
                }
            }
            return estimate;
        }

        private double number(TargetParameter parameter) {
            String column = ColumnNames.of(parameter.name(), parameter.unit());
            String cell = cell(column).replaceFirst("(?<=\\d) ?" + Pattern.quote(parameter.unit()) + "$", "");
            String given = place + column + " is '" + cell + "'";
            if (dialect.separator() != ';' && cell.matches("-?[1-9]\\d{0,2},\\d{3}")) {
                throw new BadInputException(
                        given + ", where the comma may mark decimals or thousands. Use a decimal point.");
            }
            String units = COLUMNS.contains(column) ? ", in m or m/s" : "";
            String cure = "; it must be a number" + units + ", with no thousands separator.";
            return dialect.number(cell.replace(',', '.')).orElseThrow(() -> new BadInputException(given + cure));
        }
    }

    /**
     * The rows of each capture, by the name that the table gives it. A row without numbers stands for no target. A line
     * that begins with # is a comment, unless it begins with the name of a capture.
     */
    static Map<String, List<Row>> read(Path file, Predicate<String> isCapture, Consumer<String> warnings) {
        List<String> lines;
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new BadInputException(
                        file + ": a table of estimates may have at most 256 MB. Is this the right file?");
            }
            lines = TextDecoding.decode(Files.readAllBytes(file)).lines().toList();
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot read the table: " + Causes.of(e) + ".", e);
        }
        for (int header = 0; header < min(100, lines.size()); header++) {
            for (char separator : Dialect.SEPARATORS.toCharArray()) {
                Dialect dialect = new Dialect(separator, '.');
                String line = lines.get(header).replaceFirst("^[#%]\\s*", "").toLowerCase(Locale.ROOT);
                List<String> titles = new ArrayList<>(dialect.split(line));
                titles.replaceAll(title -> title.replaceAll("[ -]+", "_"));
                if (titles.containsAll(COLUMNS)) {
                    if (COLUMNS.stream().anyMatch(column -> Collections.frequency(titles, column) > 1)) {
                        throw new BadInputException(file + ":" + (header + 1) + ": one of " + String.join(", ", COLUMNS)
                                + " is a column twice. Keep one.");
                    }
                    IntFunction<Row> rows =
                            i -> new Row(file + ":" + (i + 1) + ": ", dialect, titles, dialect.split(lines.get(i)));
                    return byCapture(lines, header + 1, rows, isCapture, warnings);
                }
            }
        }
        throw new BadInputException(file + ": no line names the columns " + String.join(",", COLUMNS)
                + ". Begin the table with that line.");
    }

    private static Map<String, List<Row>> byCapture(
            List<String> lines,
            int first,
            IntFunction<Row> rows,
            Predicate<String> isCapture,
            Consumer<String> warnings) {
        Map<String, List<Row>> estimates = new LinkedHashMap<>();
        for (int i = first; i < lines.size(); i++) {
            Row row = rows.apply(i);
            String name = row.cell("file");
            boolean isComment =
                    lines.get(i).startsWith("#") && !(row.titles.indexOf("file") == 0 && isCapture.test(name));
            if (isComment
                    || lines.get(i).startsWith("```")
                    || row.cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            if (row.cells.stream().skip(row.titles.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadInputException(
                        row.place
                                + "this row has more cells than the header. Use decimal points, or quote cells that hold the separator.");
            }
            String numbers = row.cell("range_m") + " " + row.cell("velocity_mps");
            if (estimates.isEmpty() && numbers.matches(UNITS)) {
                continue;
            }
            if (name.matches("(?i)total|sum|mean|average")
                    && lines.stream().skip(i + 1L).allMatch(String::isBlank)) {
                warnings.accept(row.place + "the last row, '" + name + "', is not a capture's, and is left out.");
                continue;
            }
            // The apostrophe is the guard that 'estimate' puts before a name which looks like a formula.
            List<Row> own = estimates.computeIfAbsent(name.replaceFirst("^'(?=[=+@-])", ""), key -> new ArrayList<>());
            if (!numbers.isBlank()) {
                own.add(row);
            }
        }
        return estimates;
    }
}
