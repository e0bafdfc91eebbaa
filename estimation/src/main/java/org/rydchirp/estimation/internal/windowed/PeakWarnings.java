package org.rydchirp.estimation.internal.windowed;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;

/** Words what is doubtful about the peaks that {@link MapPeaks} has found. */
final class PeakWarnings {
    private PeakWarnings() {}

    /** The answer, with warnings if the search stopped at its limit, or a target is faint or has a twin. */
    static Estimates answer(Setup setup, int most, List<Estimate> targets, int faint, Optional<Estimate> twin) {
        Estimates answer = Estimates.of(targets);
        if (setup.targetCount().isEmpty() && targets.size() == most) {
            answer = answer.withWarning("The search stopped at the " + Numbers.count(most, "strongest peak")
                    + ". For more, raise the option max-targets.");
        }
        answer = about(
                answer,
                targets.subList(targets.size() - faint, targets.size()),
                "The standard deviations at %s cannot be trusted: no peak stands out of the noise and clutter there.");
        if (twin.isPresent()) {
            answer = answer.withWarning("The answer is ambiguous: a target at "
                    + Numbers.brief(twin.get().range()) + " m, "
                    + Numbers.brief(twin.get().velocity())
                    + " m/s fits about as well, which the standard deviations do not cover. Narrow search.velocity.");
        }
        return answer;
    }

    /** Adds warnings of the targets whose tones the window mixes, and of those whose phase advances unevenly. */
    static Estimates withShapes(Estimates answer, WindowedBurst burst, List<Estimate> unsteady) {
        List<Estimate> all = answer.targets();
        List<Estimate> mixed = all.stream()
                .filter(one -> all.stream().anyMatch(other -> !other.equals(one) && areMixed(burst, one, other)))
                .toList();
        Estimates named = about(
                answer,
                mixed,
                "The standard deviations at %s cannot be trusted: their tones lie so close at every chirp rate that the window mixes them. Try joint-ml or coherent-ml.");
        return about(
                named,
                unsteady,
                "The velocities at %s may be off by more than their standard deviations: the echo does not turn evenly from frame to frame. A lost frame does that, as does a target that speeds up, fades or has a close neighbour.");
    }

    /** Where several rates are summed, close tones can be paired wrongly, which no peak's shape shows. */
    private static boolean areMixed(WindowedBurst burst, Estimate one, Estimate other) {
        double delay = burst.setup.delayOf(one.range()) - burst.setup.delayOf(other.range());
        double doppler = burst.setup.dopplerOf(one.velocity() - other.velocity());
        Predicate<RateMap> mixes = map -> map.fast.cells(map.fastTurn(delay, doppler)) < 2 * MapPeaks.SHOULDER_CELLS
                && map.slow.cells(map.slowPerDoppler * doppler) < MapPeaks.SHOULDER_CELLS;
        return burst.maps.size() > 1 && burst.maps.stream().allMatch(mixes);
    }

    /** Adds a warning, with the targets' ranges for its %s, unless there are no targets. */
    private static Estimates about(Estimates answer, List<Estimate> targets, String warning) {
        String ranges = targets.stream()
                .map(target -> Numbers.brief(target.range()) + " m")
                .collect(joining(", "));
        return targets.isEmpty() ? answer : answer.withWarning(warning.replace("%s", ranges));
    }
}
