package org.rydchirp.cli.internal;

import static java.lang.Math.log;
import static java.lang.Math.min;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.report.Plots;
import picocli.CommandLine;

/** The flags of a command whose table is a curve. */
final class CurveFlags {

    /** More stretches than a figure has pixels across. */
    private static final int STRETCHES = 2000;

    @CommandLine.Option(names = "--points", paramLabel = "N", description = "The number of points (default: 201).")
    int points = 201;

    @CommandLine.Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw the curve as .png or as pgfplots .tex.")
    @Nullable
    Path plot;

    double[] evenly(double from, double to) {
        if (points < 2 || points > 1_000_000) {
            throw new BadInputException("--points is " + points + "; it must be from 2 to 1000000.");
        }
        return IntStream.range(0, points)
                .mapToDouble(i -> (from * (points - 1 - i) + to * i) / (points - 1))
                .toArray();
    }

    double[] geometrically(double from, double to) {
        return Arrays.stream(evenly(log(from), log(to))).map(Math::exp).toArray();
    }

    /** Draws some columns of a table, by their labels, against its first column times a factor. */
    void draw(Table table, String title, Axis x, double factor, Axis y, String... columnsAndLabels) throws IOException {
        if (plot != null) {
            double[] across = Arrays.stream(column(table, table.columns().get(0)))
                    .map(value -> value * factor)
                    .toArray();
            Plots.write(
                    Figure.of(
                            table.name(),
                            title,
                            x,
                            y,
                            IntStream.range(0, columnsAndLabels.length / 2)
                                    .mapToObj(i -> line(
                                            columnsAndLabels[2 * i + 1],
                                            i,
                                            across,
                                            column(table, columnsAndLabels[2 * i])))
                                    .toList()),
                    plot);
        }
    }

    /** Of a long curve, only the lowest and the highest point of each short stretch, which look the same as all. */
    private static Series line(String label, int family, double[] x, double[] y) {
        int length = (x.length + STRETCHES - 1) / STRETCHES;
        int[] kept = IntStream.iterate(0, from -> from < x.length, from -> from + length)
                .flatMap(from -> {
                    List<Integer> stretch = IntStream.range(from, min(x.length, from + length))
                            .boxed()
                            .toList();
                    Comparator<Integer> height = Comparator.comparingDouble(i -> y[i]);
                    return IntStream.of(Collections.min(stretch, height), Collections.max(stretch, height))
                            .distinct()
                            .sorted();
                })
                .toArray();
        return Series.line(
                label,
                family,
                Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> y[i]).toArray());
    }

    private static double[] column(Table table, String name) {
        return table.rows().stream()
                .mapToDouble(row -> (Double) row.get(table.columns().indexOf(name)))
                .toArray();
    }
}
