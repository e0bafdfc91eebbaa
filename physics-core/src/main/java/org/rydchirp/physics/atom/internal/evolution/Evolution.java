package org.rydchirp.physics.atom.internal.evolution;

import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.support.Require;

/** Carries a state forward in time, and stops at each edge of the field so that no step straddles a jump. */
public abstract class Evolution {
    final FieldFunctions field;

    /** The time in s that the state has reached. */
    double now;

    Evolution(FieldFunctions field) {
        this.field = field;
    }

    /** The state at a time in s, laid out as {@link Liouvillian} says. */
    public final double[] advanceTo(double time) {
        String allowed = "finite, and no earlier than 0 or the time before it";
        Require.check(time >= now && Double.isFinite(time), "A time", time, "s", allowed);
        for (double edge : field.edges()) {
            if (edge > now && edge < time) {
                cross(edge);
            }
        }
        cross(time);
        return state();
    }

    /** Moves on to a time up to which the field is smooth. */
    abstract void cross(double end);

    /** A copy of the present state. */
    abstract double[] state();

    /** Refuses a step in s that is lost in the rounding of the time, which would never end. */
    final void requireProgress(double step) {
        String allowed = "long enough to advance the time; is the field finite?";
        Require.check(now + step > now, "The step that the field needs", step, "s", allowed);
    }
}
