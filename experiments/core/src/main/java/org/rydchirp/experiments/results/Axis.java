package org.rydchirp.experiments.results;

/** An axis of a figure. Points that it cannot show, such as 0 on a logarithmic one, are left out. Immutable. */
public final class Axis {
    private final String label;
    private final boolean logarithmic;

    private Axis(String label, boolean logarithmic) {
        this.label = label;
        this.logarithmic = logarithmic;
    }

    /** A linear axis, whose label includes the unit. */
    public static Axis linear(String label) {
        return new Axis(label, false);
    }

    /** A logarithmic axis, whose label includes the unit. */
    public static Axis logarithmic(String label) {
        return new Axis(label, true);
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
