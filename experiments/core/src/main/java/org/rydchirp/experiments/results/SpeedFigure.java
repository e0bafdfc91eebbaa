package org.rydchirp.experiments.results;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** See {@link Figure#speed}. */
final class SpeedFigure {
    private SpeedFigure() {}

    static List<Figure> of(Results results) {
        List<Summary> rows = results.summaries().stream()
                .filter(row -> row.point() == results.sweep().size() / 2 && !row.isGenieAided())
                .toList();
        if (rows.size() < 2) {
            return List.of();
        }
        String place = rows.get(0).coordinates().entrySet().stream()
                .map(entry -> Looks.coordinate(results.sweep(), entry.getKey(), entry.getValue()))
                .collect(joining(", "));
        Map<String, Integer> families =
                Looks.ofEstimators(rows.stream().map(Summary::estimator).toList());
        return List.of(
                Figure.of(
                                "accuracy-time",
                                "Range error against computing time" + (place.isEmpty() ? "" : " (" + place + ")"),
                                Axis.logarithmic("The estimator's time per trial (ms)"),
                                Axis.logarithmic("Relative range error (NRMSE)"),
                                IntStream.range(0, rows.size())
                                        .mapToObj(i -> Series.of(
                                                rows.get(i).estimator(),
                                                Series.Style.MARKERS,
                                                families.getOrDefault(
                                                        rows.get(i).estimator(), i),
                                                new double[] {1e3 * rows.get(i).secondsPerTrial()},
                                                List.of(rows.get(i).range().nrmse())))
                                        .toList())
                        .withCaption(
                                "Each marker is an estimator's normalised root-mean-square error (NRMSE), with its 95 % interval, which may reach beyond the frame. Lower is more accurate, and further left is faster. The times are those of the machine that made the trials."));
    }
}
