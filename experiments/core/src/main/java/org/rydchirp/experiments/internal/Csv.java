package org.rydchirp.experiments.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.rydchirp.physics.internal.Numbers;

/** Writes CSV lines the same way on every machine. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern SPECIAL = Pattern.compile("[\",;\\r\\n\\t]");

    private Csv() {}

    public static String line(List<?> cells) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        cells.forEach(cell -> line.add(cell(cell)));
        return line.toString();
    }

    private static String cell(Object cell) {
        if (cell instanceof Number) {
            return cell instanceof Double number ? number.isNaN() ? "" : Numbers.rounded(number, 10) : cell.toString();
        }
        String text = FORMULA.matcher(cell.toString()).matches() ? "'" + cell : cell.toString();
        return SPECIAL.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
