package org.rydchirp.captures;

import static java.lang.Math.max;
import static org.rydchirp.captures.TextLayout.cell;
import static org.rydchirp.captures.TextLayout.shown;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rydchirp.captures.internal.Dialect;

/** Finds a text's separator and decimal mark from its first lines, and refuses a text that could be read in two ways. */
final class DialectChoice {
    private static final Pattern DATE_OR_CLOCK =
            Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}|\\d{1,2}:\\d\\d(:\\d\\d)?([.,]\\d+)?");

    private static final int SAMPLED_LINES = 300;

    private DialectChoice() {}

    static Dialect of(List<String> head, Optional<Character> decimalMark) {
        List<String> content = head.stream()
                .filter(line -> !Dialect.isComment(line) && line.chars().anyMatch(Character::isDigit))
                .toList();
        // The later lines, since a preamble may be written in another way than the data.
        List<String> body = content.subList(max(content.size() / 2, content.size() - SAMPLED_LINES), content.size());
        List<String> unlabelled = body.stream()
                .filter(line -> !Character.isLetter(line.charAt(0)))
                .toList();
        body = 2 * unlabelled.size() >= body.size() ? unlabelled : body;
        Dialect dialect = dialect(body, content.size() == head.size() ? List.of() : head, decimalMark);
        refuseMixedMarks(dialect, body);
        return dialect;
    }

    /** {@code share} is that of the digits which a dialect puts into numbers, and {@code numbers} is their count. */
    private record Candidate(Dialect dialect, double share, long numbers) {}

    private static Candidate candidate(Dialect dialect, List<String> body) {
        List<String> cells = cells(dialect, body);
        List<String> numbers = cells.stream().filter(dialect::isNumber).toList();
        // By digits rather than by cells, so that a wrong separator cannot gain by making many small numbers.
        return new Candidate(dialect, (double) digits(numbers) / max(1, digits(cells)), numbers.size());
    }

    private static List<String> cells(Dialect dialect, List<String> body) {
        return body.stream().flatMap(line -> dialect.split(line).stream()).toList();
    }

    private static long digits(List<String> cells) {
        return cells.stream()
                .map(cell -> DATE_OR_CLOCK.matcher(cell).replaceAll(""))
                .flatMapToInt(String::chars)
                .filter(Character::isDigit)
                .count();
    }

    private static Dialect dialect(List<String> body, List<String> head, Optional<Character> decimalMark) {
        boolean units = 2 * body.stream().filter(Dialect::hasUnit).count() > body.size();
        List<Candidate> candidates = new ArrayList<>();
        for (char mark : decimalMark.map(List::of).orElse(List.of('.', ','))) {
            for (char separator : Dialect.SEPARATORS.toCharArray()) {
                candidates.add(candidate(new Dialect(separator, mark, units), body));
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::share).reversed().thenComparingLong(Candidate::numbers));
        Candidate best = candidates.get(0);
        if (best.share() < 0.5) {
            throw new CaptureException(
                    "holds no table of numbers"
                            + (body.isEmpty() ? "" : "; a typical line is '" + shown(body.get(body.size() / 2)) + "'")
                            + ". A capture is .npy, .mat, or text with a row per sample, real numbers in the cells, and one decimal mark.");
        }
        if (candidates.stream().anyMatch(other -> other.share == best.share && other.numbers > best.numbers)) {
            return oneColumnOrTwo(body, head, decimalMark, best.dialect());
        }
        if (decimalMark.isEmpty()) {
            refuseDoubtfulCommas(best.dialect(), body);
        }
        return best.dialect();
    }

    /** Lines like 12,5 are one number or two. */
    private static Dialect oneColumnOrTwo(
            List<String> body, List<String> head, Optional<Character> decimalMark, Dialect one) {
        if (decimalMark.isPresent() || body.stream().anyMatch(line -> line.matches(".*,0\\d.*"))) {
            return one;
        }
        Dialect two = new Dialect(',', '.', one.units());
        List<String> title = List.of();
        for (String line : head) {
            List<String> cells = two.split(line);
            if (line.chars().anyMatch(Character::isLetter) && cells.stream().noneMatch(two::isNumber)) {
                title = cells;
            }
        }
        if (title.size() == 2 && Titles.isAxis(title.get(0))) {
            return two;
        }
        throw new CaptureException(
                "a line such as '" + shown(body.get(0))
                        + "' is either one number with a decimal comma, or two numbers. Say which with --decimal comma or --decimal point.");
    }

    private static void refuseDoubtfulCommas(Dialect dialect, List<String> body) {
        List<String> cells =
                cells(dialect, body).stream().filter(dialect::isNumber).toList();
        if (dialect.equals(new Dialect(',', '.'))
                && cells.stream().noneMatch(cell -> cell.contains("."))
                && body.stream().anyMatch(line -> line.matches(".*\\d,0\\d.*"))) {
            throw new CaptureException(
                    "in a line such as '" + shown(body.get(0))
                            + "', commas seem to be both the separator and the decimal mark. Export it with ';' between cells, or give --decimal point if these are whole numbers.");
        }
        List<String> withComma =
                cells.stream().filter(cell -> cell.contains(",")).toList();
        if (!withComma.isEmpty()
                && dialect.separator() != ';'
                && withComma.stream().allMatch(cell -> cell.matches("-?[1-9]\\d{0,2},\\d{3}"))) {
            throw new CaptureException(
                    "in '" + withComma.get(0)
                            + "' the comma is either a decimal mark or a thousands separator. If it marks decimals, give --decimal comma; if thousands, export the file without them.");
        }
        int columns =
                dialect.separator() == ',' ? 0 : dialect.split(body.get(0)).size();
        for (int c = 0; c < columns; c++) {
            refuseThousandsPoints(dialect, body, c);
        }
    }

    /** A column like 2.540, 533, -1.582 is whole numbers as much of Europe writes them. */
    private static void refuseThousandsPoints(Dialect dialect, List<String> body, int column) {
        Map<Boolean, List<String>> byPoint = body.stream()
                .map(line -> cell(dialect.split(line), column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.partitioningBy(cell -> cell.contains(".")));
        List<String> pointed = byPoint.getOrDefault(true, List.of());
        List<String> whole = byPoint.getOrDefault(false, List.of());
        if (!pointed.isEmpty()
                && !whole.isEmpty()
                && pointed.stream().allMatch(cell -> cell.matches("-?[1-9]\\d{0,2}\\.\\d{3}"))
                && whole.stream().allMatch(cell -> cell.matches("-?\\d{1,3}"))) {
            throw new CaptureException(
                    "in '" + pointed.get(0) + "', beside '" + whole.get(0)
                            + "', the point is either a decimal mark or a thousands separator. If it marks decimals, give --decimal point; if thousands, export the file without them.");
        }
    }

    /** A column with the other decimal mark would pass for text, and be left out unseen. */
    private static void refuseMixedMarks(Dialect dialect, List<String> body) {
        Dialect other = new Dialect(dialect.separator(), dialect.decimalMark() == '.' ? ',' : '.', dialect.units());
        List<List<String>> rows = body.stream().map(dialect::split).toList();
        int width = rows.stream().mapToInt(List::size).min().orElse(0);
        for (int c = 0; c < width; c++) {
            int column = c;
            List<String> foreign = rows.stream()
                    .map(row -> row.get(column))
                    .filter(cell -> !dialect.isNumber(cell) && other.isNumber(cell))
                    .toList();
            if (2 * foreign.size() > rows.size()) {
                throw new CaptureException("column " + (c + 1) + " has numbers like '" + shown(foreign.get(0))
                        + "', but the file is read with " + dialect + ". Export all columns with one decimal mark.");
            }
        }
    }
}
