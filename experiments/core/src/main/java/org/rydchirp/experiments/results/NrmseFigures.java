package org.rydchirp.experiments.results;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rydchirp.experiments.internal.text.TableText;
import org.slf4j.LoggerFactory;

/** See {@link Figure#nrmse}. */
final class NrmseFigures {
    private static final Map<String, String> NAMES = Map.of(
            "scene.snr",
            "SNR per target and trace",
            "scene.targets",
            "Number of targets K",
            "waveform.frames",
            "Number of chirp rates P");

    private static final int MOST_ROWS = 5000;

    private final Results results;

    /** The key on the horizontal axis, or nothing for the scenes' own SNR. */
    private final String across;

    private NrmseFigures(Results results) {
        this.results = results;
        across = results.sweep().keys().stream()
                .filter(key -> results.summaries().stream()
                        .allMatch(row -> row.coordinates().get(key) instanceof Number))
                .reduce((first, second) -> second)
                .orElse("");
    }

    static List<Figure> of(Results results) {
        if (results.summaries().isEmpty()) {
            return List.of();
        }
        if (results.summaries().size() > MOST_ROWS) {
            LoggerFactory.getLogger(NrmseFigures.class)
                    .warn(
                            "{} has {} rows, and a figure can show at most {}, so none is drawn. All rows are in summary.csv.",
                            results.name(),
                            results.summaries().size(),
                            MOST_ROWS);
            return List.of();
        }
        NrmseFigures figures = new NrmseFigures(results);
        return List.of(
                figures.figure("range", "Range", Summary::range),
                figures.figure("velocity", "Velocity", Summary::velocity));
    }

    private double x(Summary row) {
        return row.coordinates().get(across) instanceof Number number ? number.doubleValue() : row.snr();
    }

    private Axis axis() {
        String key = across.isEmpty() ? "scene.snr" : across;
        String unit = across.isEmpty() ? "dB" : results.sweep().unit(across);
        String label = NAMES.getOrDefault(key, key) + (unit.isEmpty() ? "" : " (" + unit + ")");
        double[] values = results.summaries().stream()
                .mapToDouble(this::x)
                .distinct()
                .sorted()
                .toArray();
        int last = values.length - 1;
        boolean geometric = !unit.equals("dB")
                && last >= 2
                && values[0] > 0
                && values[last] - values[last - 1] > 4 * (values[1] - values[0]);
        return geometric ? Axis.logarithmic(label) : Axis.linear(label);
    }

    /** The point's other coordinates, as the start of a legend entry. */
    private String group(Summary row) {
        return row.coordinates().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(across))
                .map(entry -> (entry.getValue() instanceof Number ? entry.getKey() + " " : "")
                        + TableText.readable(entry.getValue()) + ", ")
                .collect(joining());
    }

    private Figure figure(String name, String quantity, Function<Summary, Accuracy> accuracy) {
        Map<String, List<Summary>> curves = results.summaries().stream()
                .collect(Collectors.groupingBy(
                        row -> group(row) + row.estimator(), LinkedHashMap::new, Collectors.toList()));
        Map<String, Integer> families = new HashMap<>();
        Set<List<Object>> drawnBounds = new HashSet<>();
        List<Series> series = new ArrayList<>();
        curves.forEach((label, rows) -> {
            Summary first = rows.get(0);
            int family = families.computeIfAbsent(
                    first.isGenieAided() ? label.replace(" genie", "") : label, key -> families.size());
            double[] x = rows.stream().mapToDouble(this::x).toArray();
            double[] bound =
                    rows.stream().map(accuracy).mapToDouble(Accuracy::bound).toArray();
            if (drawnBounds.add(List.of(group(first), first.boundId()))) {
                series.add(Series.line(group(first) + first.boundId() + " bound", family, x, bound));
            }
            series.add(Series.of(
                    label,
                    first.isGenieAided() ? Series.Style.OPEN_MARKERS : Series.Style.MARKERS,
                    family,
                    x,
                    rows.stream().map(accuracy).map(Accuracy::nrmse).toList()));
        });
        boolean genie = results.summaries().stream().anyMatch(Summary::isGenieAided);
        return Figure.of(
                        name,
                        quantity + " error" + (results.isPartial() ? " (partial run)" : ""),
                        axis(),
                        Axis.logarithmic(quantity + " NRMSE (relative)"),
                        series)
                .withCaption("Lines are Cramér-Rao bounds, and markers are estimates with 95 % intervals."
                        + (genie
                                ? " Open markers are genie-aided: they are told which tone belongs to which target."
                                : ""));
    }
}
