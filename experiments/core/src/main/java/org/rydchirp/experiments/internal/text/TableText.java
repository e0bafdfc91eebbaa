package org.rydchirp.experiments.internal.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.rydchirp.physics.internal.support.Numbers;

/** Writes the cells of a table, the same way on every machine. */
public final class TableText {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].*|[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern SPECIAL = Pattern.compile("[\",;\\r\\n\\t]");

    private TableText() {}

    /** A cell as people read it. */
    public static String readable(Object cell) {
        return cell instanceof Double number
                ? number.isNaN() ? "" : Numbers.rounded(number, 7)
                : cell.toString().replaceAll("\\p{Cntrl}", " ");
    }

    public static String csvLine(List<?> cells) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        cells.forEach(cell -> line.add(csv(cell)));
        return line.toString();
    }

    /** A cell as a CSV file has it. */
    public static String csv(Object cell) {
        if (cell instanceof Number) {
            return cell instanceof Double number ? number.isNaN() ? "" : Numbers.rounded(number, 10) : cell.toString();
        }
        String text = FORMULA.matcher(cell.toString()).matches() ? "'" + cell : cell.toString();
        return SPECIAL.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
