package org.rydchirp.experiments.results;

import java.util.List;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Require;

/** One curve of a figure. Curves of the same family share a colour, a marker and a dash pattern. Immutable. */
public final class Series {
    /** How a curve is drawn. */
    public enum Style {
        /** A line without markers. */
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
    private final String panel;
    private final boolean joined;
    private final boolean bound;

    private Series(String label, Style style, int family, double[] x, List<Measured> y) {
        String allowed = "that of its x values, " + x.length;
        Require.check(x.length == y.size(), "The number of y values of " + label, y.size(), "", allowed);
        this.label = label;
        this.style = style;
        this.family = Require.atLeast("The family", family, 0);
        this.x = x.clone();
        this.y = List.copyOf(y);
        panel = "";
        joined = style == Style.LINE;
        bound = false;
    }

    private Series(Series base, String panel, boolean joined, boolean bound) {
        label = base.label;
        style = base.style;
        family = base.family;
        x = base.x;
        y = base.y;
        this.panel = panel;
        this.joined = joined;
        this.bound = bound;
    }

    /** A line through points. Families count from 0. */
    public static Series line(String label, int family, double[] x, double[] y) {
        return of(label, Style.LINE, family, x, Each.list(y.length, i -> Measured.exact(y[i])));
    }

    /** A curve in any style, with intervals. Families count from 0. */
    public static Series of(String label, Style style, int family, double[] x, List<Measured> y) {
        return new Series(label, style, family, x, y);
    }

    /** A line in the one style that all bounds have, thin and dashed. Its family gives only its colour. */
    public static Series bound(String label, int family, double[] x, double[] y) {
        return new Series(line(label, family, x, y), "", true, true);
    }

    /** A copy whose markers are joined by a line, with their intervals as a band. */
    public Series joined() {
        return new Series(this, panel, true, bound);
    }

    /** A copy that is drawn in the panel with this title. A figure's panels share their axes and their legend. */
    public Series inPanel(String title) {
        return new Series(this, title, joined, bound);
    }

    /** The title of its panel, or nothing. */
    public String panel() {
        return panel;
    }

    /** Whether a line runs through its points. */
    public boolean isJoined() {
        return joined;
    }

    /** Whether it is drawn as a bound. */
    public boolean isBound() {
        return bound;
    }

    /** Its entry in the legend. Curves with the same label share one. */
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
