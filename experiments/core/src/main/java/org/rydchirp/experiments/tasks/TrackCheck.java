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
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.waveform.sensing.Setup;

/** Holds the velocities of a record's bursts against each other, which shows errors that no single burst can. */
final class TrackCheck {
    private static final int FEWEST_BURSTS = 6;

    /** A scatter of so many standard deviations is not chance. */
    private static final double FAR = 2.5;

    private final Setup setup;
    private final List<List<Estimate>> bursts = new ArrayList<>();

    TrackCheck(Setup setup) {
        this.setup = setup;
    }

    void add(Estimates answer) {
        bursts.add(answer.targets());
    }

    /** A warning if targets that keep their range jump in velocity. Second differences leave a steady acceleration out. */
    Optional<String> warning() {
        double rangeCell = (setup.rangeOf(setup.waveform().frequencyResolution()) - setup.rangeOf(0))
                / (2
                        * Arrays.stream(setup.waveform().rates())
                                .map(Math::abs)
                                .max()
                                .orElseThrow());
        List<Double> jumps = new ArrayList<>();
        for (int i = 1; i + 1 < bursts.size(); i++) {
            for (Estimate target : bursts.get(i)) {
                Optional<Estimate> before = onlyNear(target, bursts.get(i - 1), 2 * rangeCell);
                Optional<Estimate> after = onlyNear(target, bursts.get(i + 1), 2 * rangeCell);
                if (before.isPresent() && after.isPresent()) {
                    jumps.add(abs(before.get().velocity()
                                    - 2 * target.velocity()
                                    + after.get().velocity())
                            / sqrt(variance(before.get()) + 4 * variance(target) + variance(after.get())));
                }
            }
        }
        // A sudden change of speed makes two large jumps, and chance one in eighty. One wrong burst makes three.
        long large = jumps.stream().filter(jump -> jump > FAR).count();
        boolean scatters =
                jumps.size() >= max(FEWEST_BURSTS - 2, bursts.size() / 2) && large >= max(3, jumps.size() / 8);
        return scatters
                ? Optional.of(
                        "The velocities of single bursts cannot be trusted: from one burst to the next they jump by far more than their standard deviations, as those of a fading or extended target do."
                                + " Give more waveform.repeats, so that the phase from frame to frame gives the velocity, and search.clutter: remove.")
                : Optional.empty();
    }

    private static Optional<Estimate> onlyNear(Estimate target, List<Estimate> others, double reach) {
        List<Estimate> near = others.stream()
                .filter(other -> abs(other.range() - target.range()) < reach)
                .toList();
        return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
    }

    private static double variance(Estimate target) {
        return pow(target.velocitySd().orElse(Double.POSITIVE_INFINITY), 2);
    }
}
