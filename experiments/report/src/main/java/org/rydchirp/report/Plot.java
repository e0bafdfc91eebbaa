package org.rydchirp.report;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.floor;
import static java.lang.Math.log;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.physics.internal.support.Numbers;

/** A figure as every renderer draws it: only the points that its axes can show, with limits and a look for each curve. */
record Plot(Figure figure, Scale x, Scale y, List<Curve> curves) {
    /** Okabe and Ito's colours and three of Tol's, which stay apart under colour blindness. Shapes and dashes repeat them for greyscale. */
    private static final List<String> COLOURS =
            List.of("0072B2", "D55E00", "009E73", "000000", "CC79A7", "E69F00", "882255", "56B4E9", "999933", "332288");

    private static final List<List<Integer>> DASHES =
            List.of(List.of(), List.of(8, 4), List.of(2, 3), List.of(10, 3, 2, 3), List.of(14, 6), List.of(4, 7));

    private static final List<Integer> BOUND_DASHES = List.of(5, 4);
    private static final String GREY = "555555";

    /** A curve with more points is a trace, which dashes would only blur. */
    private static final int MOST_DASHED = 500;

    /** The corners of a marker of radius 1, with y up, and its name in pgfplots. */
    enum Shape {
        CIRCLE(24, 0, "o"),
        SQUARE(4, 45, "square"),
        TRIANGLE(3, 90, "triangle"),
        DIAMOND(4, 0, "diamond"),
        PENTAGON(5, 90, "pentagon");

        final int corners;
        final int firstDegrees;
        final String tex;

        Shape(int corners, int firstDegrees, String tex) {
            this.corners = corners;
            this.firstDegrees = firstDegrees;
            this.tex = tex;
        }
    }

    record Dot(double x, double y, double low, double high) {
        Dot(double x, double y) {
            this(x, y, y, y);
        }
    }

    record Curve(Series series, String colour, Shape shape, List<Integer> dashes, List<Dot> dots) {
        String label() {
            return series.label();
        }

        boolean isLine() {
            return series.style() == Series.Style.LINE;
        }

        boolean hasBand() {
            return !isLine() && series.isJoined() && dots.size() > 1;
        }

        boolean hasBars() {
            return !isLine() && !hasBand();
        }

        Curve grey() {
            return new Curve(series, GREY, shape, dashes, dots);
        }

        /** Around the band: back along its top, and then along its bottom. */
        List<Dot> outline() {
            List<Dot> outline = new ArrayList<>();
            dots.forEach(dot -> outline.add(new Dot(dot.x, dot.high)));
            Collections.reverse(outline);
            dots.forEach(dot -> outline.add(new Dot(dot.x, dot.low)));
            return outline;
        }

        /** In points. */
        double lineWidth() {
            return series.isBound() ? 1.1 : 1.6;
        }

        boolean isOpen() {
            return series.style() == Series.Style.OPEN_MARKERS;
        }
    }

    /** An axis with its limits. {@code base} is that of its logarithm, or 0 if it is linear. */
    record Scale(String label, int base, double min, double max, List<String> names) {

        static Scale of(Axis axis, DoubleStream values, boolean vertical) {
            if (!axis.names().isEmpty()) {
                return new Scale(axis.label(), 0, -0.55, axis.names().size() - 0.45, axis.names());
            }
            DoubleSummaryStatistics seen = values.summaryStatistics();
            double low = seen.getCount() == 0 ? 1 : seen.getMin();
            double high = seen.getCount() == 0 ? 1 : seen.getMax();
            if (!axis.isLogarithmic()) {
                double margin = high > low ? 0.04 * (high - low) : Math.max(1, abs(low) / 10);
                return new Scale(axis.label(), 0, low - margin, high + margin, List.of());
            }
            int base = !vertical && high / low < 100 && low >= 0.5 && high < 1e5 ? 2 : 10;
            double min = vertical ? pow(10, floor(log10(low) - 0.02)) : low / 1.15;
            double max = vertical ? pow(10, ceil(log10(high) + 0.02)) : high * 1.15;
            return new Scale(axis.label(), base, min, max, List.of());
        }

        /** Where a value lies, on a linear axis of exponents if this one is logarithmic. */
        double position(double value) {
            return base == 0 ? value : log(value) / log(base);
        }

        /** The labels of named cases or of round numbers on a logarithmic axis, by position. There are none on a linear one. */
        Map<Double, String> ownTicks() {
            Map<Double, String> ticks = new TreeMap<>();
            IntStream.range(0, names.size()).forEach(i -> ticks.put((double) i, names.get(i)));
            if (base != 0) {
                int first = (int) ceil(position(min));
                int last = (int) floor(position(max));
                DoubleStream powers = IntStream.iterate(first, n -> n <= last, n -> n + 1 + (last - first) / 8)
                        .mapToDouble(n -> pow(base, n));
                DoubleStream between = DoubleStream.of(0.2, 0.5, 0.8)
                        .map(share -> Double.parseDouble(Numbers.rounded(min * pow(max / min, share), 2)));
                for (double value : (last > first ? powers : between).toArray()) {
                    ticks.put(position(value), value < 0.01 ? tick(position(value)) : Numbers.rounded(value, 4));
                }
            }
            return ticks;
        }

        /** The label of a tick at a position. */
        String tick(double position) {

            if (base == 0) {
                double value = abs(position) < 1e-9 * (max - min) ? 0 : position;
                // Small numbers share one exponent, as in 50e-6 and 100e-6, so that they stay short and alike.
                double largest = Math.max(abs(min), abs(max));
                int exponent = largest < 0.01 && value != 0 ? 3 * (int) floor(log10(largest) / 3) : 0;
                return Numbers.rounded(value / pow(10, exponent), 6) + (exponent == 0 ? "" : "e" + exponent);
            }
            return abs(position - rint(position)) > 1e-6
                    ? Numbers.rounded(pow(base, position), 3)
                    : base == 10 && abs(position) > 1.5
                            ? "1e" + round(position)
                            : Numbers.rounded(pow(base, rint(position)), 6);
        }
    }

    static Plot of(Figure figure) {
        List<Curve> curves = figure.series().stream()
                .map(series -> curve(series, figure))
                .filter(curve -> !curve.dots().isEmpty())
                .toList();
        List<Dot> dots = curves.stream().flatMap(curve -> curve.dots().stream()).toList();
        // An interval from a handful of trials can span many decades, and must not flatten the rest.
        boolean log = figure.y().isLogarithmic();
        DoubleStream lows = dots.stream().mapToDouble(dot -> log ? max(dot.low, dot.y / 3) : dot.low);
        DoubleStream highs = dots.stream().mapToDouble(dot -> log ? min(dot.high, dot.y * 3) : dot.high);
        Scale y = Scale.of(figure.y(), DoubleStream.concat(lows, highs), true);
        for (Curve curve : curves) {
            curve.dots.replaceAll(dot -> new Dot(dot.x, dot.y, max(dot.low, y.min), min(dot.high, y.max)));
        }
        return new Plot(figure, Scale.of(figure.x(), dots.stream().mapToDouble(Dot::x), false), y, curves);
    }

    /** A dot at its {@link Scale#position} on each axis. */
    Dot placed(Dot dot) {
        return new Dot(x.position(dot.x), y.position(dot.y), y.position(dot.low), y.position(dot.high));
    }

    /** The titles of the panels, of which there is at least one. */
    List<String> panels() {
        Stream<String> titles = curves.stream().map(curve -> curve.series.panel());
        return curves.isEmpty() ? List.of("") : titles.distinct().toList();
    }

    List<Curve> in(String panel) {
        return curves.stream()
                .filter(curve -> curve.series().panel().equals(panel))
                .toList();
    }

    /** The number of panels side by side. */
    int across() {
        return panels().size() == 4 ? 2 : min(3, panels().size());
    }

    /** One curve for each label, with the bounds last. It is grey if it stands for curves of several colours. */
    List<Curve> legend() {
        Map<String, Curve> byLabel = new LinkedHashMap<>();
        for (Curve curve : curves) {
            byLabel.merge(
                    curve.label(), curve, (first, next) -> first.colour.equals(next.colour) ? first : first.grey());
        }
        return byLabel.values().stream()
                .sorted(Comparator.comparing(curve -> curve.series.isBound()))
                .toList();
    }

    private static Curve curve(Series series, Figure figure) {
        double[] x = series.x();
        List<Dot> dots = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            Measured y = series.y().get(i);
            if (shows(figure.x(), x[i]) && shows(figure.y(), y.value())) {
                double low = shows(figure.y(), y.low()) ? y.low() : y.value();
                dots.add(new Dot(x[i], y.value(), low, shows(figure.y(), y.high()) ? y.high() : y.value()));
            }
        }
        dots.sort(Comparator.comparingDouble(Dot::x));
        boolean line = series.style() == Series.Style.LINE;
        if (line && dots.size() == 1 && !figure.x().isLogarithmic()) {
            // A line through one point would not show.
            Dot dot = dots.remove(0);
            dots.addAll(List.of(new Dot(dot.x - 0.4, dot.y), new Dot(dot.x + 0.4, dot.y)));
        }
        int family = series.family();
        List<Integer> dashes = line && dots.size() <= MOST_DASHED ? DASHES.get(family % DASHES.size()) : List.of();
        String colour = COLOURS.get(family % COLOURS.size());
        Shape shape = Shape.values()[family % Shape.values().length];
        return new Curve(series, colour, shape, series.isBound() ? BOUND_DASHES : dashes, dots);
    }

    private static boolean shows(Axis axis, double value) {
        return abs(value) < 1e300 && (!axis.isLogarithmic() || value > 1e-300);
    }
}
