package org.rydchirp.waveform.sensing;

import java.util.List;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Require;

/**
 * A rectangle of ranges and velocities.
 *
 * @param range in m, not negative
 * @param velocity in m/s
 */
public record Region(Interval range, Interval velocity) {
    /** Checks that no range is negative. */
    public Region {
        Require.nonNegative("The nearest range", range.low(), "m");
    }

    /** The paper's: 10 to 1000 m and 50 to 300 m/s. */
    public static Region defaults() {
        return new Region(new Interval(10, 1000), new Interval(50, 300));
    }

    /** The centres of a 5 × 5 grid on it, over which an SNR or a bound is averaged. */
    public List<Target> gridCentres() {
        return Each.list(25, i -> Target.of(range.at((i % 5 + 0.5) / 5), velocity.at((Math.floorDiv(i, 5) + 0.5) / 5)));
    }

    List<Target> corners() {
        return Each.list(4, i -> Target.of(range.at(i & 1), velocity.at(i >> 1)));
    }

    /** Whether the target lies inside. */
    public boolean contains(Target target) {
        return range.contains(target.range()) && velocity.contains(target.velocity());
    }
}
