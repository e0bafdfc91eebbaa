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
import java.util.function.Predicate;
import org.rydchirp.captures.internal.Dialect;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.physics.internal.support.TextDecoding;

/** Reads a table of estimates that any program or spreadsheet wrote. */
final class EstimateTable {
    private static final List<String> COLUMNS = List.of("file", "range_m", "velocity_mps");
    private static final long MOST_BYTES = 1 << 28;

    private final Path file;
    private final Dialect dialect;
    private final int[] columns;
    private final int width;

    private EstimateTable(Path file, Dialect dialect, List<String> titles) {
        this.file = file;
        this.dialect = dialect;
        columns = COLUMNS.stream().mapToInt(titles::indexOf).toArray();
        width = titles.size();
    }

    /**
     * The estimates of each capture, by the name that the table gives it. A row without numbers stands for no target. A line
     * that begins with # is a comment, unless it begins with the name of a capture.
     */
    static Map<String, List<Estimate>> read(Path file, Predicate<String> isCapture, Consumer<String> warnings) {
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
                List<String> titles =
                        dialect
                                .split(lines.get(header)
                                        .replaceFirst("^[#%]\\s*", "")
                                        .toLowerCase(Locale.ROOT))
                                .stream()
                                .map(title -> title.replaceAll("[ -]+", "_"))
                                .toList();
                if (titles.containsAll(COLUMNS)) {
                    if (COLUMNS.stream().anyMatch(column -> Collections.frequency(titles, column) > 1)) {
                        throw new BadInputException(file + ":" + (header + 1) + ": one of " + String.join(", ", COLUMNS)
                                + " is a column twice. Keep one.");
                    }
                    return new EstimateTable(file, dialect, titles).rows(lines, header + 1, isCapture, warnings);
                }
            }
        }
        throw new BadInputException(file + ": no line names the columns " + String.join(",", COLUMNS)
                + ". Begin the table with that line.");
    }

    private Map<String, List<Estimate>> rows(
            List<String> lines, int first, Predicate<String> isCapture, Consumer<String> warnings) {
        Map<String, List<Estimate>> estimates = new LinkedHashMap<>();
        for (int i = first; i < lines.size(); i++) {
            List<String> cells = new ArrayList<>(dialect.split(lines.get(i)));
            if ((lines.get(i).startsWith("#") && !(columns[0] == 0 && isCapture.test(cells.get(0))))
                    || lines.get(i).startsWith("```")
                    || cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            String place = file + ":" + (i + 1) + ": ";
            if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                throw new BadInputException(
                        place
                                + "this row has more cells than the header. Use decimal points, or quote cells that hold the separator.");
            }
            cells.addAll(Collections.nCopies(width, ""));
            if (estimates.isEmpty()
                    && (cells.get(columns[1]) + " " + cells.get(columns[2]))
                            .matches("[(\\[]?m[)\\]]? ([(\\[]?m/s[)\\]]?|-?)")) {
                continue;
            }
            if (cells.get(columns[0]).matches("(?i)total|sum|mean|average")
                    && lines.stream().skip(i + 1L).allMatch(String::isBlank)) {
                warnings.accept(
                        place + "the last row, '" + cells.get(columns[0]) + "', is not a capture's, and is left out.");
                continue;
            }
            // The apostrophe is the guard that 'estimate' puts before a name which looks like a formula.
            List<Estimate> own = estimates.computeIfAbsent(
                    cells.get(columns[0]).replaceFirst("^'(?=[=+@-])", ""), name -> new ArrayList<>());
            if (!(cells.get(columns[1]) + cells.get(columns[2])).isEmpty()) {
                own.add(Estimate.of(
                        number(place + "range_m", cells.get(columns[1]).replaceFirst("(?<=\\d) ?m$", "")),
                        number(place + "velocity_mps", cells.get(columns[2]).replaceFirst("(?<=\\d) ?m/s$", ""))));
            }
        }
        return estimates;
    }

    private double number(String place, String cell) {
        if (dialect.separator() != ';' && cell.matches("-?[1-9]\\d{0,2},\\d{3}")) {
            throw new BadInputException(
                    place + " is '" + cell + "', where the comma may mark decimals or thousands. Use a decimal point.");
        }
        return dialect.number(cell.replace(',', '.'))
                .orElseThrow(() -> new BadInputException(
                        place + " is '" + cell + "'; it must be a number, in m or m/s, with no thousands separator."));
    }
}
