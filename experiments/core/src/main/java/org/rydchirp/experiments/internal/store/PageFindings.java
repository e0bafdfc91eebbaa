package org.rydchirp.experiments.internal.store;

import static java.lang.Math.pow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.rydchirp.experiments.internal.store.KeptFindings.Fields;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Each;

/**
 * The migration for a folder that has no {@code findings.yaml}: it reads the findings and the figures from the run's page,
 * and the tables from their files. Such folders are of {@code real-atom} and {@code one-cell}, whose curves are all lines.
 */
final class PageFindings {
    /** The colours that those pages gave to the families of curves. */
    private static final List<String> COLOURS = List.of("#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7");

    /** In points; other lines are wider. */
    private static final double BOUNDS_WIDTH = 1.1;

    /** The plot's data, the title and the caption. */
    private static final String FIGURE =
            "(?s)<figure><script[^>]*>(.*?)</script>\\s*<p class=\"title\">(.*?)</p>.*?<figcaption>(.*?)</figcaption>";

    private PageFindings() {}

    static KeptFindings read(Path folder, long trials, String description) throws IOException {
        Path file = folder.resolve("report.html");
        // The sections of the parts follow the fold of the setup.
        String page = Files.exists(file) ? Files.readString(file).split("<summary>The setup \\(", 2)[0] : "";
        List<Table> tables = new ArrayList<>();
        Map<String, String> drawings = new TreeMap<>();
        for (String name : new Published(folder).written()) {
            String stem = name.substring(0, name.lastIndexOf('.') + 1).replace(".", "");
            if (name.endsWith(".csv") && Files.exists(folder.resolve(name))) {
                tables.add(table(stem, Files.readAllLines(folder.resolve(name))));
            } else if (name.endsWith(".tex") && Files.exists(folder.resolve(name))) {
                drawings.put(stem, letters(Files.readString(folder.resolve(name))));
            }
        }
        List<String> sentences = each("(?s)<p>(.*?)</p>", page, found -> text(found.group(1)));
        List<Figure> figures = each(FIGURE, page, found -> figure(found, drawings));
        return new KeptFindings(trials, description, List.of(), sentences, tables, figures);
    }

    private static <T> List<T> each(String pattern, String text, Function<MatchResult, T> meaning) {
        return Pattern.compile(pattern).matcher(text).results().map(meaning).toList();
    }

    private static String text(String html) {
        return html.replaceAll("<[^>]*>|\n", "")
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    private static String letters(String text) {
        return text.replaceAll("[^A-Za-z]", "");
    }

    private static Table table(String name, List<String> lines) {
        List<List<String>> rows =
                lines.stream().skip(1).map(PageFindings::cells).toList();
        List<String> header = cells(lines.get(0));
        List<Boolean> numeric = Each.list(
                header.size(), j -> rows.stream().allMatch(row -> row.get(j).matches("|-?(inf|[\\d.]+(e-?\\d+)?)")));
        Function<List<String>, List<Object>> typed =
                row -> Each.list(row.size(), j -> cell(row.get(j), numeric.get(j)));
        return Table.of(name, header, rows.stream().map(typed).toList());
    }

    private static List<String> cells(String line) {
        String cell = "(?:\"((?:[^\"]|\"\")*)\"|([^,]*)),";
        return each(
                cell,
                line + ",",
                found ->
                        found.group(1) == null ? found.group(2) : found.group(1).replace("\"\"", "\""));
    }

    private static Object cell(String text, boolean numeric) {
        return numeric ? Double.valueOf(text.isEmpty() ? "NaN" : text.replace("inf", "Infinity")) : text;
    }

    /** The page does not name a figure's files, but its {@code .tex} has the same title. */
    private static Figure figure(MatchResult found, Map<String, String> drawings) {
        Fields plot = Fields.parse(found.group(1));
        String title = text(found.group(2));
        String name = drawings.entrySet().stream()
                .filter(drawing -> drawing.getValue().contains(letters(title)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(letters(title));
        List<Series> lines =
                plot.list("panels", Fields::new).get(0).list("curves", curve -> line(new Fields(curve), plot));
        return Figure.of(name, title, axis(plot.at("x")), axis(plot.at("y")), lines)
                .withCaption(text(found.group(3)));
    }

    private static Axis axis(Fields scale) {
        return KeptFindings.axis(scale, scale.get("base", Integer.class) > 0);
    }

    private static Series line(Fields curve, Fields plot) {
        List<double[]> dots = curve.list("dots", Fields::numbers);
        double[] x = values(dots, 0, plot.at("x"));
        double[] y = values(dots, 1, plot.at("y"));
        int family = COLOURS.indexOf(curve.text("colour"));
        return curve.get("width", Double.class) == BOUNDS_WIDTH
                ? Series.bound(curve.text("label"), family, x, y)
                : Series.line(curve.text("label"), family, x, y);
    }

    /** On a logarithmic axis the page has the exponents. */
    private static double[] values(List<double[]> dots, int coordinate, Fields scale) {
        int base = scale.get("base", Integer.class);
        return Each.array(dots.size(), i -> base == 0 ? dots.get(i)[coordinate] : pow(base, dots.get(i)[coordinate]));
    }
}
