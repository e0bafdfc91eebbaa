package org.rydchirp.experiments.results;

import java.util.List;

/** A plot as data. Its labels are plain text. Immutable. */
public final class Figure {
    private final String name;
    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series;
    private final String caption;

    private Figure(String name, String title, Axis x, Axis y, List<Series> series, String caption) {
        this.name = name;
        this.title = title;
        this.x = x;
        this.y = y;
        this.series = series;
        this.caption = caption;
    }

    /** A figure whose name, of letters, digits and hyphens, is the stem of its files. */
    public static Figure of(String name, String title, Axis x, Axis y, List<Series> series) {
        return new Figure(stem(name), title, x, y, List.copyOf(series), "");
    }

    /**
     * The range and the velocity NRMSE against the last swept key that has numbers, or else by case, with intervals and bounds. A
     * further parameter adds its RMS error. A task's run has a figure for each of its values instead.
     */
    public static List<Figure> nrmse(Results results) {
        return StandardFigures.of(results);
    }

    /** The range NRMSE against the time per trial, at the middle point of the sweep. There is none unless the run compares estimators. */
    public static List<Figure> speed(Results results) {
        return StandardFigures.ofSpeed(results);
    }

    static String stem(String name) {
        if (!name.matches("\\w[\\w-]*")) {
            throw new IllegalArgumentException("'" + name + "' cannot name a file. Use letters, digits and hyphens.");
        }
        return name;
    }

    /** A copy with a caption. */
    public Figure withCaption(String caption) {
        return new Figure(name, title, x, y, series, caption);
    }

    /** The stem of its files. */
    public String name() {
        return name;
    }

    /** The title. */
    public String title() {
        return title;
    }

    /** The horizontal axis. */
    public Axis x() {
        return x;
    }

    /** The vertical axis. */
    public Axis y() {
        return y;
    }

    /** The curves. */
    public List<Series> series() {
        return series;
    }

    /** The caption, or nothing. */
    public String caption() {
        return caption;
    }
}
