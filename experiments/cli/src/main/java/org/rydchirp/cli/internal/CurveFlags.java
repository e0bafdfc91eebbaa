package org.rydchirp.cli.internal;

import static java.lang.Math.log;
import static java.lang.Math.min;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.report.Plots;
import picocli.CommandLine.Option;

/** The flags of a command whose table is a curve. */
final class CurveFlags {

    /** More stretches than a figure has pixels across. */
    private static final int STRETCHES = 2000;

    @Option(names = "--points", paramLabel = "N", description = "The number of points (default: 201).")
    int points = 201;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the curve as .png or as pgfplots .tex.")
    @Nullable
    Path plot;

    double[] evenly(double from, double to) {
        if (points < 2 || points > 1_000_000) {
            throw new BadInputException("--points is " + points + "; it must be from 2 to 1000000.");
        }
        return Each.array(points, i -> (from * (points - 1 - i) + to * i) / (points - 1));
    }

    double[] geometrically(double from, double to) {
        return Arrays.stream(evenly(log(from), log(to))).map(Math::exp).toArray();
    }

    /** A column of a table, and its label in the legend. */
    record Line(String column, String label) {}

    /** Draws some columns of a table against its first column times a factor. */
    void draw(Table table, String title, Axis x, double factor, Axis y, Line... lines) throws IOException {
        if (plot != null) {
            double[] across = column(table, table.columns().get(0));
            Arrays.setAll(across, i -> across[i] * factor);
            List<Series> series = new ArrayList<>();
            for (Line line : lines) {
                series.add(thinned(line.label(), series.size(), across, column(table, line.column())));
            }
            Plots.write(Figure.of(table.name(), title, x, y, series), plot);
        }
    }

    /** Of a long curve, only the lowest and the highest point of each short stretch, which look the same as all. */
    private static Series thinned(String label, int family, double[] x, double[] y) {
        int length = (x.length + STRETCHES - 1) / STRETCHES;
        Comparator<Integer> height = Comparator.comparingDouble(i -> y[i]);
        BitSet kept = new BitSet();
        for (int from = 0; from < x.length; from += length) {
            List<Integer> stretch =
                    IntStream.range(from, min(x.length, from + length)).boxed().toList();
            kept.set(Collections.min(stretch, height));
            kept.set(Collections.max(stretch, height));
        }
        return Series.line(
                label,
                family,
                kept.stream().mapToDouble(i -> x[i]).toArray(),
                kept.stream().mapToDouble(i -> y[i]).toArray());
    }

    private static double[] column(Table table, String name) {
        return table.rows().stream()
                .mapToDouble(row -> (Double) row.get(table.columns().indexOf(name)))
                .toArray();
    }
}
