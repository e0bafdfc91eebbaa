package org.rydchirp.experiments.results;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.experiments.internal.text.TableText;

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
                .map(entry -> entry.getKey() + " "
                        + (TableText.readable(entry.getValue()) + " "
                                        + results.sweep().unit(entry.getKey()))
                                .strip())
                .collect(joining(", "));
        return List.of(
                Figure.of(
                                "accuracy-time",
                                "Accuracy against time" + (place.isEmpty() ? "" : ", at " + place),
                                Axis.logarithmic("The estimator's time per trial (ms)"),
                                Axis.logarithmic("Range NRMSE (relative)"),
                                IntStream.range(0, rows.size())
                                        .mapToObj(i -> Series.of(
                                                rows.get(i).estimator(),
                                                Series.Style.MARKERS,
                                                i,
                                                new double[] {1e3 * rows.get(i).secondsPerTrial()},
                                                List.of(rows.get(i).range().nrmse())))
                                        .toList())
                        .withCaption(
                                "Each marker is an estimator, with its 95 % interval. Lower is more accurate, and further left is faster. The times are those of the machine that made the trials."));
    }
}
