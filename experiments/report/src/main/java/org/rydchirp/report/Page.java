package org.rydchirp.report;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.text.Numbers;

/** Writes {@code report.html}: one file, with its script and styles inside it. */
final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final int MOST_ROWS = 2000;

    private final StringBuilder html = new StringBuilder();

    private Page() {}

    static String of(Results results) throws IOException {
        Page page = new Page();
        page.section(results, 1, "");
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n<title>rydchirp: "
                + escape(results.name())
                + "</title>\n<style>" + resource(UPLOT + "dist/uPlot.min.css") + resource("page.css")
                + "</style>\n</head>\n<body>\n" + page.html + resource("terms.html")
                + "<script>/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n"
                + resource(UPLOT + "dist/uPlot.iife.min.js").replaceFirst("^/\\*!.*?\\*/", "") + "</script>\n<script>"
                + resource("page.js") + "</script>\n</body>\n</html>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void section(Results results, int level, String folder) {
        element("h" + level, results.name());
        element("p", results.description());
        if (results.isPartial()) {
            html.append(
                    "<p class=\"warning\">These results are partial: the run was stopped, or is one shard. The tables give the trials that are done.</p>\n");
        }
        Stream.concat(results.failures().stream(), results.warnings().stream())
                .forEach(warning -> html.append("<p class=\"warning\">")
                        .append(escape(warning))
                        .append("</p>\n"));
        results.findings().forEach(finding -> element("p", finding));
        results.figures().forEach(this::figure);
        results.tables()
                .forEach(table ->
                        table(table.name() + ".csv", table, !results.parts().isEmpty() || level == 1));
        if (!results.summaries().isEmpty()) {
            table("Summary (all columns are in " + folder + "summary.csv)", results.overview(), level == 1);
            if (!results.pairedRatios().rows().isEmpty()) {
                table(
                        "Which estimator is better: the ratio of their errors on the same scenes, with its 95 % interval",
                        results.pairedRatios(), false);
            }
            if (!results.toneScores().rows().isEmpty()) {
                table("The tones that two-stage estimators found, before any association", results.toneScores(), false);
            }
            table("Time per trial", results.timing(), false);
            table(
                    "The worst trials (give the command in " + (folder.isEmpty() ? "this page's folder" : folder) + ")",
                    results.worstTrials(),
                    false);
        }
        html.append("<details><summary>The setup (").append(escape(folder)).append("run.yaml)</summary>\n");
        element("pre", results.definition().toYaml());
        html.append("</details>\n");
        if (level == 1) {
            html.append("<p>To make this again, in this page's folder: <code>")
                    .append(escape(results.command()))
                    .append("</code></p>\n");
        }
        results.parts().forEach(part -> section(part, min(6, level + 1), folder + part.name() + "/"));
    }

    private void element(String tag, String text) {
        html.append(text.isEmpty() ? "" : "<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private void table(String title, Table table, boolean open) {
        html.append(open ? "<details open>" : "<details>");
        element("summary", title + (table.rows().size() > MOST_ROWS ? ": the first " + MOST_ROWS + " rows" : ""));
        html.append(
                        table.rows().stream()
                                        .limit(MOST_ROWS)
                                        .flatMap(List::stream)
                                        .anyMatch(cell -> cell.toString().length() > 120)
                                ? "<div class=\"scroll wide\">"
                                : "<div class=\"scroll\">")
                .append("<table>\n<tr>");
        table.columns()
                .forEach(column -> html.append("<th>").append(escape(column)).append("</th>"));
        for (List<Object> row :
                table.rows().subList(0, min(MOST_ROWS, table.rows().size()))) {
            html.append("</tr>\n<tr>");
            row.forEach(cell -> html.append(
                            cell instanceof Number
                                    ? "<td class=\"number\">"
                                    : cell.toString().length() > 40 ? "<td class=\"prose\">" : "<td>")
                    .append(escape(TableText.readable(cell)))
                    .append("</td>"));
        }
        html.append("</tr>\n</table></div></details>\n");
    }

    private void figure(Figure figure) {
        Plot plot = Plot.of(figure);
        String curves = plot.curves().stream()
                .map(curve -> "{\"label\":"
                        + json((curve.isLine() ? "" : curve.shape().glyphs.charAt(curve.isOpen() ? 1 : 0) + " ")
                                + curve.label())
                        + ",\"colour\":\"#" + curve.colour() + "\",\"line\":" + curve.isLine() + ",\"open\":"
                        + curve.isOpen() + ",\"dash\":" + curve.dashes()
                        + ",\"corners\":" + curve.shape().corners + ",\"degrees\":" + curve.shape().firstDegrees
                        + ",\"dots\":"
                        + curve.dots().stream()
                                .map(dot -> Stream.of(
                                                plot.x().position(dot.x()),
                                                plot.y().position(dot.y()),
                                                plot.y().position(dot.low()),
                                                plot.y().position(dot.high()))
                                        .limit(curve.isLine() ? 2 : 4)
                                        .map(value -> Numbers.rounded(value, 6))
                                        .collect(joining(",", "[", "]")))
                                .collect(joining(",", "[", "]"))
                        + "}")
                .collect(joining(",", "[", "]"));
        html.append("<figure><script type=\"application/json\">{\"title\":" + json(figure.title()) + ",\"x\":"
                + json(plot.x()) + ",\"y\":" + json(plot.y()) + ",\"curves\":" + curves + "}</script><div></div>\n");
        element("figcaption", figure.caption());
        html.append("</figure>\n");
    }

    private static String json(Plot.Scale scale) {
        return "{\"label\":" + json(scale.label()) + ",\"base\":" + scale.base() + ",\"range\":["
                + scale.position(scale.min()) + "," + scale.position(scale.max()) + "]}";
    }

    /** Everything but letters and digits is escaped, so no label can end the script. */
    private static String json(String text) {
        return text.chars()
                .mapToObj(c -> Character.isLetterOrDigit(c) || " .,-()".indexOf(c) >= 0
                        ? Character.toString(c)
                        : String.format("\\u%04x", c))
                .collect(joining("", "\"", "\""));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
