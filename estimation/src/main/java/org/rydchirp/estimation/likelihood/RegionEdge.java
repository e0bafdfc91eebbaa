package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.rydchirp.estimation.internal.windowed.KnownVelocity;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;

/** Estimates that a fit has put outside the search region. */
final class RegionEdge {
    /** An estimate that lies so many standard deviations outside is of something else than a target in the region. */
    private static final double FAR = 4;

    private RegionEdge() {}

    static boolean anyFarOutside(Setup setup, Estimates found) {
        return found.targets().stream().anyMatch(target -> outside(setup, target) > FAR);
    }

    /** How many of its standard deviations an estimate lies outside. */
    static double outside(Setup setup, Estimate target) {
        Estimate inside = nearestInside(setup.region(), target);
        return max(
                abs(target.range() - inside.range())
                        / max(Double.MIN_NORMAL, target.rangeSd().orElse(0)),
                KnownVelocity.of(setup)
                        ? 0
                        : abs(target.velocity() - inside.velocity())
                                / max(Double.MIN_NORMAL, target.velocitySd().orElse(0)));
    }

    /** Moves each estimate that lies outside by more than its own error to the edge, with a warning if a {@code detectable} one is far out. */
    static Estimates movedInside(Setup setup, Estimates found, Estimates detectable) {
        Estimates moved = found.withTargets(found.targets().stream()
                .map(target -> outside(setup, target) > 1 ? nearestInside(setup.region(), target) : target)
                .toList());
        return anyFarOutside(setup, detectable)
                ? moved.withWarning(
                        "The best fit lies outside the search region, and is moved to its edge, where its standard deviations mean nothing. Widen search.range or search.velocity.")
                : moved;
    }

    private static Estimate nearestInside(Region region, Estimate target) {
        return Estimate.of(
                        max(region.range().low(), min(region.range().high(), target.range())),
                        max(region.velocity().low(), min(region.velocity().high(), target.velocity())))
                .withSd(target.rangeSd().orElse(Double.NaN), target.velocitySd().orElse(Double.NaN))
                .withSnr(target.snr().orElse(Double.NaN));
    }
}
