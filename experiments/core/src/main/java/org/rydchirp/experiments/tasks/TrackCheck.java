package org.rydchirp.experiments.tasks;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Holds the velocities of a record's bursts against each other, which shows errors that no single burst can. */
final class TrackCheck {
    private static final int FEWEST_BURSTS = 6;

    /** A scatter of so many standard deviations is not chance. */
    private static final double FAR = 2.5;

    private TrackCheck() {}

    /** A warning if targets that keep their range jump in velocity. Second differences leave a steady acceleration out. */
    static Optional<String> warning(Setup setup, List<List<Estimate>> bursts) {
        Waveform waveform = setup.waveform();
        double steepest = Arrays.stream(waveform.rates()).map(Math::abs).max().orElseThrow();
        double rangeCell = (setup.rangeOf(waveform.frequencyResolution()) - setup.rangeOf(0)) / (2 * steepest);
        List<Double> jumps = new ArrayList<>();
        for (int i = 1; i + 1 < bursts.size(); i++) {
            for (Estimate target : bursts.get(i)) {
                List<Estimate> before = near(target, bursts.get(i - 1), 2 * rangeCell);
                List<Estimate> after = near(target, bursts.get(i + 1), 2 * rangeCell);
                if (before.size() == 1 && after.size() == 1) {
                    jumps.add(jump(before.get(0), target, after.get(0)));
                }
            }
        }
        // Chance makes one jump in 80 large. A sudden change of speed makes two large, and one wrong burst three.
        long large = jumps.stream().filter(jump -> jump > FAR).count();
        boolean scatters =
                jumps.size() >= max(FEWEST_BURSTS - 2, bursts.size() / 2) && large >= max(3, jumps.size() / 8);
        return scatters
                ? Optional.of(
                        "The velocities of single bursts cannot be trusted: from one burst to the next they jump by far more than their standard deviations, as those of a fading or extended target do."
                                + " Give more waveform.repeats, so that the phase from frame to frame gives the velocity, and search.clutter: remove.")
                : Optional.empty();
    }

    private static List<Estimate> near(Estimate target, List<Estimate> others, double reach) {
        return others.stream()
                .filter(other -> abs(other.range() - target.range()) < reach)
                .toList();
    }

    /** The second difference of three velocities, in its own standard deviations. */
    private static double jump(Estimate before, Estimate now, Estimate after) {
        return abs(before.velocity() - 2 * now.velocity() + after.velocity())
                / sqrt(variance(before) + 4 * variance(now) + variance(after));
    }

    private static double variance(Estimate target) {
        return pow(target.velocitySd().orElse(Double.POSITIVE_INFINITY), 2);
    }
}
