package org.rydchirp.waveform.chirp;

import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/**
 * The room that a schedule has, in rad/s².
 *
 * @param min the smallest rate
 * @param max the largest rate
 * @param step the distance between neighbouring rates at an edge
 */
public record RateLimits(double min, double max, double step) {
    /** Checks that the limits are in order. */
    public RateLimits {
        Require.finite("The smallest rate", min, "rad/s^2");
        Require.check(
                max >= min && Double.isFinite(max),
                "The largest rate",
                max,
                "rad/s^2",
                "finite and at least the smallest rate, " + Numbers.brief(min));
        Require.nonNegative("The rate step", step, "rad/s^2");
    }

    /** The limits of the paper's Table II. */
    public static RateLimits defaults() {
        return new RateLimits(4.65e10, 4.65e12, 6.1e10);
    }
}
