package org.rydchirp.experiments.results;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.physics.internal.values.Require;

/** One curve of a figure. Curves of the same family share a colour, a marker and a dash pattern. Immutable. */
public final class Series {
    /** How a curve is drawn. */
    public enum Style {
        /** A line, as for bounds. */
        LINE,
        /** Filled markers with their intervals, as for estimates. */
        MARKERS,
        /** Open markers with their intervals, as for genie-aided estimates. */
        OPEN_MARKERS
    }

    private final String label;
    private final Style style;
    private final int family;
    private final double[] x;
    private final List<Measured> y;

    private Series(String label, Style style, int family, double[] x, List<Measured> y) {
        Require.check(
                x.length == y.size(),
                "The number of y values of " + label,
                y.size(),
                "",
                "that of its x values, " + x.length);
        this.label = label;
        this.style = style;
        this.family = Require.atLeast("The family", family, 0);
        this.x = x.clone();
        this.y = List.copyOf(y);
    }

    /** A line through points. Families count from 0. */
    public static Series line(String label, int family, double[] x, double[] y) {
        return new Series(
                label,
                Style.LINE,
                family,
                x,
                Arrays.stream(y).mapToObj(Measured::exact).toList());
    }

    /** A curve in any style, with intervals. Families count from 0. */
    public static Series of(String label, Style style, int family, double[] x, List<Measured> y) {
        return new Series(label, style, family, x, y);
    }

    /** Its entry in the legend. */
    public String label() {
        return label;
    }

    /** How it is drawn. */
    public Style style() {
        return style;
    }

    /** Its family. */
    public int family() {
        return family;
    }

    /** A copy of the x values. */
    public double[] x() {
        return x.clone();
    }

    /** The y values. */
    public List<Measured> y() {
        return y;
    }
}
