package org.rydchirp.report;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.rydchirp.report.Markup.element;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Predicate;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;

/** Writes {@code report.html}: one file, with its script and styles inside it. */
final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private final StringBuilder html = new StringBuilder();

    private Page() {}

    static String of(Results results) throws IOException {
        Page page = new Page();
        page.section(results, 1, "");
        // The terms are those of the radar.
        String terms = results.task().isPresent() ? "" : resource("terms.html");
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n<title>rydchirp: "
                + Markup.escape(results.name())
                + "</title>\n<style>" + resource(UPLOT + "dist/uPlot.min.css") + resource("page.css")
                + "</style>\n</head>\n<body>\n" + page.html + terms
                + "<script>/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n"
                + resource(UPLOT + "dist/uPlot.iife.min.js").replaceFirst("^/\\*!.*?\\*/", "") + "</script>\n<script>"
                + resource("page.js") + "</script>\n</body>\n</html>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** A plain definition has no description, so its heading says what it compares. */
    private static String heading(Results results) {
        List<String> estimators =
                results.summaries().stream().map(Summary::estimator).distinct().toList();
        List<String> keys = results.sweep().keys();
        String compared = estimators.size() > 4 ? estimators.size() + " estimators" : String.join(", ", estimators);
        String sweep = keys.isEmpty() ? "" : " over a sweep of " + String.join(" and ", keys);
        String errors = estimators.isEmpty() ? "Results" : "The errors of " + compared + sweep;
        return results.task().map(id -> "The task " + id + sweep).orElse(errors);
    }

    /** The findings come first, and all that only supports them is folded away. */
    private void section(Results results, int level, String folder) {
        html.append(element("h" + level, results.description().isEmpty() ? heading(results) : results.description()));
        if (level > 1 || !results.description().isEmpty()) {
            html.append("<p class=\"origin\">" + (level == 1 ? "rydchirp experiment " : "Part ")
                    + element("code", results.name()) + "</p>\n");
        }
        if (results.isPartial()) {
            warn(
                    "These results are partial: the run was stopped, or is one shard. The tables give the trials that are done.");
        }
        List<String> ofTrials = results.estimatorWarnings();
        results.failures().forEach(this::warn);
        results.warnings().stream()
                .filter(warning -> !ofTrials.contains(warning))
                .forEach(this::warn);
        results.findings().forEach(this::finding);
        Predicate<Table> asCards = table -> !table.brief().columns().equals(table.columns());
        results.tables().stream().filter(asCards).forEach(table -> html.append(PageTable.cards(table)));
        results.figures().forEach(figure -> html.append(PageFigure.of(figure)));
        boolean open = level == 1 && results.findings().isEmpty();
        results.tables().stream()
                .filter(asCards.negate())
                .forEach(table ->
                        html.append(PageTable.grid("The table " + folder + table.name() + ".csv", table, open)));
        if (!results.summaries().isEmpty()) {
            summaries(results, folder, open);
        }
        String who = results.task().isPresent() ? "the task" : "the estimators";
        fold("What " + who + " warned of in single trials", Markup.joined(ofTrials, "", text -> element("p", text)));
        fold(
                "The setup (" + folder + "run.yaml)",
                element("pre", results.definition().toYaml()));
        if (level == 1) {
            html.append("<p>To make this again, give this command in this page's folder: "
                    + element("code", results.command()) + "</p>\n");
        }
        results.parts().forEach(part -> section(part, min(6, level + 1), folder + part.name() + "/"));
    }

    private void summaries(Results results, String folder, boolean open) {
        html.append(PageTable.grid("Summary (all columns are in " + folder + "summary.csv)", results.overview(), open));
        aside(
                "Which estimator is better: the ratio of their errors on the same scenes, with its 95 % interval",
                results.pairedRatios());
        aside("The tones that two-stage estimators found, before they were assigned to targets", results.toneScores());
        aside("Time per trial, as a mean over the whole sweep", results.timing());
        String place = folder.isEmpty() ? "this page's folder" : folder;
        aside("The worst trials (give the command in " + place + ")", results.worstTrials());
    }

    private void aside(String title, Table table) {
        html.append(table.rows().isEmpty() ? "" : PageTable.grid(title, table, false));
    }

    /** A finding that opens with its question has that in bold. */
    private void finding(String text) {
        int end = text.matches("[^.]*\\? .*") ? text.indexOf("? ") + 1 : 0;
        html.append("<p>" + element("strong", text.substring(0, end)) + Markup.escape(text.substring(end)) + "</p>\n");
    }

    private void warn(String text) {
        html.append(element("p", "warning", text) + "\n");
    }

    private void fold(String title, String content) {
        html.append(content.isEmpty() ? "" : "<details>" + element("summary", title) + content + "</details>\n");
    }
}
