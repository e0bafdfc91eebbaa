package org.rydchirp.estimation.internal.search;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rydchirp.estimation.internal.windowed.KnownVelocity;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Setup;

/** Estimates that a fit has put outside the search region. */
public final class RegionEdge {
    /** An estimate that lies so many standard deviations outside is of something else than a target in the region. */
    private static final double FAR = 4;

    private RegionEdge() {}

    public static boolean anyFarOutside(Setup setup, Estimates found) {
        return found.targets().stream().anyMatch(target -> outside(setup, target) > FAR);
    }

    /** How many of its standard deviations an estimate lies outside. */
    public static double outside(Setup setup, Estimate target) {
        double most = max(
                outside(setup.region().range(), target.range(), target.rangeSd()),
                KnownVelocity.of(setup)
                        ? 0
                        : outside(setup.region().velocity(), target.velocity(), target.velocitySd()));
        for (String name : target.parameters()) {
            most = max(
                    most,
                    outside(
                            setup.parameters().interval(name),
                            target.value(name).orElseThrow(),
                            target.sd(name)));
        }
        return most;
    }

    private static double outside(Interval interval, double value, OptionalDouble sd) {
        return abs(value - nearest(interval, value)) / max(Double.MIN_NORMAL, sd.orElse(0));
    }

    private static double nearest(Interval interval, double value) {
        return max(interval.low(), min(interval.high(), value));
    }

    /** Moves each estimate that lies outside by more than its own error to the edge, with a warning if a {@code detectable} one is far out. */
    static Estimates movedInside(Setup setup, Estimates found, Estimates detectable) {
        for (Parameter parameter : setup.parameters().further()) {
            String name = parameter.name();
            double span = setup.parameters().interval(name).span();
            // Such an error drags the others along, so moving one of them alone would only spoil the fit.
            if (span > 0
                    && detectable.targets().stream()
                            .anyMatch(target -> target.sd(name).orElse(0) > span)) {
                return found.withWarning(
                        "The " + name + " is not found: its standard deviation is wider than search." + name
                                + ". It changes the echo too little, or nearly as the range or the velocity does, whose errors then grow with it. Use a longer burst, a higher SNR or coherent-ml, or leave it out.");
            }
        }
        Estimates moved = found.withTargets(found.targets().stream()
                .map(target -> outside(setup, target) > 1 ? nearestInside(setup, target) : target)
                .toList());
        String warning =
                "The best fit lies outside the search region, and is moved to its edge, where its standard deviations mean nothing. Widen ";
        return anyFarOutside(setup, detectable) ? moved.withWarning(warning + keys(setup) + ".") : moved;
    }

    /** The keys that set the search region, for a message. */
    static String keys(Setup setup) {
        Stream<String> further = setup.parameters().further().stream().map(each -> " or search." + each.name());
        return "search.range or search.velocity" + further.collect(joining());
    }

    private static Estimate nearestInside(Setup setup, Estimate target) {
        Estimate inside = target.withPlace(
                nearest(setup.region().range(), target.range()),
                nearest(setup.region().velocity(), target.velocity()));
        for (String name : target.parameters()) {
            inside = inside.with(
                    name,
                    nearest(
                            setup.parameters().interval(name),
                            target.value(name).orElseThrow()),
                    target.sd(name).orElse(Double.NaN));
        }
        return inside;
    }
}
