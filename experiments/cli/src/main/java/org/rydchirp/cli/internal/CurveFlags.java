package org.rydchirp.cli.internal;

import static java.lang.Math.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
                                    .mapToObj(i -> Series.line(
                                            columnsAndLabels[2 * i + 1],
                                            i,
                                            across,
                                            column(table, columnsAndLabels[2 * i])))
                                    .toList()),
                    plot);
        }
    }

    private static double[] column(Table table, String name) {
        return table.rows().stream()
                .mapToDouble(row -> (Double) row.get(table.columns().indexOf(name)))
                .toArray();
    }
}
