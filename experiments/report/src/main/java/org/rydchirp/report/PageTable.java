package org.rydchirp.report;

import static java.lang.Math.min;
import static org.rydchirp.report.Markup.element;
import static org.rydchirp.report.Markup.joined;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.results.Table;

/** A table on the page. */
final class PageTable {
    private static final int MOST_ROWS = 2000;

    /** The colour of each verdict that is not neutral. */
    private static final Map<String, String> VERDICTS =
            Map.of("holds", "good", "holds in part", "mixed", "not reproduced", "bad");

    private PageTable() {}

    /** As a grid that is folded under its title, unless it is open. */
    static String grid(String title, Table table, boolean open) {
        String cut = table.rows().size() > MOST_ROWS ? ": the first " + MOST_ROWS + " rows" : "";
        String head = joined(table.columns(), "", column -> "<th>" + Markup.escape(column) + "</th>");
        String rows = joined(shown(table), "", row -> "<tr>" + joined(row, "", PageTable::cell) + "</tr>\n");
        return (open ? "<details open>" : "<details>") + element("summary", title + cut)
                + "<div class=\"scroll\"><table>\n<tr>" + head + "</tr>\n" + rows + "</table></div></details>\n";
    }

    private static List<List<Object>> shown(Table table) {
        return table.rows().subList(0, min(MOST_ROWS, table.rows().size()));
    }

    private static String cell(Object cell) {
        return (cell instanceof Number
                        ? "<td class=\"number\">"
                        : cell.toString().length() > 40 ? "<td class=\"prose\">" : "<td>")
                + Markup.escape(TableText.readable(cell)) + "</td>";
    }

    /** A card for each row, which shows its main columns and any {@code finding}, and unfolds to the rest. */
    static String cards(Table table) {
        return joined(shown(table), "", row -> card(table, row));
    }

    private static String card(Table table, List<Object> row) {
        Map<String, String> rest = new LinkedHashMap<>();
        for (int c = 0; c < row.size(); c++) {
            rest.put(table.columns().get(c), TableText.readable(row.get(c)));
        }
        StringBuilder card = new StringBuilder("<details class=\"card\"><summary>");
        List<String> main = table.brief().columns();
        for (String column : main) {
            String text = rest.getOrDefault(column, "");
            card.append(element(
                    "span", column.equals("verdict") ? "verdict " + VERDICTS.getOrDefault(text, "") : "main", text));
        }
        card.append(element("span", "finding", rest.getOrDefault("finding", "")) + "</summary>\n<dl>");
        rest.keySet().removeIf(column -> main.contains(column) || column.equals("finding"));
        rest.forEach((column, text) -> card.append(element("dt", column.replace('_', ' ')))
                .append(joined(List.of(text.split("(?<=\\]); ", -1)), "", line -> element("dd", line))));
        return card + "</dl></details>\n";
    }
}
