package org.rydchirp.experiments.trials;

import java.util.function.Consumer;
import org.rydchirp.physics.internal.support.Fields;

/**
 * A quantity that the trials of a {@link TrialTask} record. It is a column of {@code trials.csv}, the columns NAME, NAME_low and
 * NAME_high of {@code summary.csv}, and a figure. Keep one in a constant. Immutable.
 */
public final class TrialValue {
    private final Values values;

    private TrialValue(Values values) {
        this.values = values;
    }

    /**
     * A number whose mean over the trials is wanted.
     *
     * @param name of lower-case letters, digits and underscores
     * @param unit such as {@code m/s}; or nothing
     */
    public static TrialValue mean(String name, String unit) {
        if (!name.matches("[a-z][a-z0-9_]*")) {
            throw new IllegalArgumentException("A task's value cannot be called '" + name
                    + "'. Use lower-case letters, digits and underscores, and begin with a letter.");
        }
        return new TrialValue(new Values()).with(copy -> {
            copy.name = name;
            copy.title = name;
            copy.unit = unit;
        });
    }

    /**
     * The share of cases in which an event occurs, such as a bit error rate. Its interval comes from the scatter between trials, so it
     * allows for bursts. Without any event it is an upper limit. It is drawn on a logarithmic axis.
     */
    public static TrialValue rate(String name) {
        return mean(name, "").logarithmic().with(copy -> copy.rate = true);
    }

    /** A copy that figures call by these words, such as {@code Bit error rate}, rather than by its name. */
    public TrialValue withTitle(String title) {
        return with(copy -> copy.title = title);
    }

    /** A copy for which trials also record a bound. Its mean is the column NAME_bound, and a dashed line in the figure. */
    public TrialValue withBound() {
        return with(copy -> copy.bound = true);
    }

    /** A copy that is drawn on a logarithmic axis. */
    public TrialValue logarithmic() {
        return with(copy -> copy.logarithmic = true);
    }

    /** A copy whose interval {@code --precision} watches. If a task marks none, its first value is watched. */
    public TrialValue watched() {
        return with(copy -> copy.watched = true);
    }

    /** The name of its column. */
    public String name() {
        return values.name;
    }

    /** Its unit, or nothing. */
    public String unit() {
        return values.unit;
    }

    /** What figures call it. */
    public String title() {
        return values.title;
    }

    /** Whether it is a {@link #rate}. */
    public boolean isRate() {
        return values.rate;
    }

    /** Whether trials record a bound on it. */
    public boolean hasBound() {
        return values.bound;
    }

    /** Whether it is drawn on a logarithmic axis. */
    public boolean isLogarithmic() {
        return values.logarithmic;
    }

    /** Whether it is marked as {@link #watched}. */
    public boolean isWatched() {
        return values.watched;
    }

    private TrialValue with(Consumer<Values> change) {
        return new TrialValue(values.copy(change));
    }

    private static final class Values extends Fields<Values> {
        String name = "";
        String title = "";
        String unit = "";
        boolean rate;
        boolean bound;
        boolean logarithmic;
        boolean watched;
    }
}
