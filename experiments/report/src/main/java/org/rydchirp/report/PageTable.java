package org.rydchirp.report;

import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
        return (open ? "<details open>" : "<details>")
                + Html.element(
                        "summary",
                        title + (table.rows().size() > MOST_ROWS ? ": the first " + MOST_ROWS + " rows" : ""))
                + "<div class=\"scroll\"><table>\n<tr>"
                + table.columns().stream()
                        .map(column -> "<th>" + Html.escape(column) + "</th>")
                        .collect(joining()) + "</tr>\n"
                + shown(table).stream()
                        .map(row -> row.stream().map(PageTable::cell).collect(joining("", "<tr>", "</tr>\n")))
                        .collect(joining())
                + "</table></div></details>\n";
    }

    private static List<List<Object>> shown(Table table) {
        return table.rows().subList(0, min(MOST_ROWS, table.rows().size()));
    }

    private static String cell(Object cell) {
        return (cell instanceof Number
                        ? "<td class=\"number\">"
                        : cell.toString().length() > 40 ? "<td class=\"prose\">" : "<td>")
                + Html.escape(TableText.readable(cell)) + "</td>";
    }

    /** A card for each row, which shows its main columns and any {@code finding}, and unfolds to the rest. */
    static String cards(Table table) {
        List<String> main = table.brief().columns();
        return shown(table).stream()
                .map(row -> {
                    Function<String, String> text = column -> table.columns().contains(column)
                            ? TableText.readable(row.get(table.columns().indexOf(column)))
                            : "";
                    return "<details class=\"card\"><summary>"
                            + main.stream()
                                    .map(column -> "<span class=\""
                                            + (column.equals("verdict")
                                                    ? "verdict " + VERDICTS.getOrDefault(text.apply(column), "")
                                                    : "main")
                                            + "\">" + Html.escape(text.apply(column)) + "</span>")
                                    .collect(joining())
                            + "<span class=\"finding\">" + Html.escape(text.apply("finding"))
                            + "</span></summary>\n<dl>"
                            + table.columns().stream()
                                    .filter(column -> !main.contains(column) && !column.equals("finding"))
                                    .map(column -> Html.element("dt", column.replace('_', ' '))
                                            + Arrays.stream(text.apply(column).split("(?<=\\]); ", -1))
                                                    .map(line -> Html.element("dd", line))
                                                    .collect(joining()))
                                    .collect(joining())
                            + "</dl></details>\n";
                })
                .collect(joining());
    }
}
