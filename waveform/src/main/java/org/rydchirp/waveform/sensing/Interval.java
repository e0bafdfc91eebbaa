package org.rydchirp.waveform.sensing;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/**
 * A closed interval, in the unit of whatever it describes.
 *
 * @param low the lower end
 * @param high the upper end, not below the lower
 */
public record Interval(double low, double high) {
    /** Checks that the ends are finite and in order. */
    public Interval {
        Require.finite("The lower end", low, "");
        Require.check(
                high >= low && Double.isFinite(high),
                "The upper end",
                high,
                "",
                "finite and at least the lower end, " + Numbers.brief(low));
    }

    /** The length. */
    public double span() {
        return high - low;
    }

    /** The point at a fraction of the way from the lower end to the upper. */
    public double at(double fraction) {
        return low + fraction * span();
    }

    /** Whether the value lies inside or on an end. */
    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** The largest magnitude inside. */
    public double largestMagnitude() {
        return max(abs(low), abs(high));
    }
}
