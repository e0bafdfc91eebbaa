package org.rydchirp.experiments.results;

import java.util.List;

/** An axis of a figure. Points that it cannot show, such as 0 on a logarithmic one, are left out. Immutable. */
public final class Axis {
    private final String label;
    private final boolean logarithmic;

    private final List<String> names;

    private Axis(String label, boolean logarithmic, List<String> names) {
        this.names = List.copyOf(names);
        this.label = label;
        this.logarithmic = logarithmic;
    }

    /** A linear axis, whose label includes the unit. */
    public static Axis linear(String label) {
        return new Axis(label, false, List.of());
    }

    /** A logarithmic axis, whose label includes the unit. */
    public static Axis logarithmic(String label) {
        return new Axis(label, true, List.of());
    }

    /** A horizontal axis of cases that are not numbers. They lie at 0, 1, 2 and so on. */
    public static Axis of(String label, List<String> names) {
        return new Axis(label, false, names);
    }

    /** The names of its cases; none if it has numbers. */
    public List<String> names() {
        return names;
    }

    /** The label. */
    public String label() {
        return label;
    }

    /** Whether it is logarithmic. */
    public boolean isLogarithmic() {
        return logarithmic;
    }
}
