package org.rydchirp.estimation.internal.check;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Setup;

/** Removing clutter also removes an echo whose phase turns a whole number of times from one frame of a rate to the next. */
final class BlindVelocities {
    /** What the removal leaves of such an echo peaks about one Doppler cell to either side of it. */
    private static final double CELLS = 1.25;

    private BlindVelocities() {}

    /** The answer, with a warning of the estimates that have suffered from it. */
    static Estimates checked(Setup setup, Estimates answer) {
        if (!setup.removesClutter()) {
            return answer;
        }
        List<int[]> rates = FrameMeans.byRate(setup.waveform().rates());
        String blind = answer.targets().stream()
                .filter(target -> rates.stream().allMatch(frames -> isBlind(setup, frames, target)))
                .map(target -> Numbers.brief(target.range()) + " m")
                .collect(joining(", "));
        return blind.isEmpty()
                ? answer
                : answer.withWarning("The estimates at " + blind
                        + " cannot be trusted: at that velocity an echo is nearly the same in every frame, so removing the clutter has taken part of it."
                        + " Use more repeats, or search.clutter: keep.");
    }

    private static boolean isBlind(Setup setup, int[] frames, Estimate target) {
        if (frames.length < 2) {
            return false;
        }
        double period = setup.waveform().frameStart(frames[frames.length - 1] - frames[0]) / (frames.length - 1);
        double turns = setup.dopplerOf(target.velocity()) * period / (2 * PI);
        // With very few frames every velocity is that near, and only the nearest suffer.
        return abs(turns - rint(turns)) < min(1 / 3.0, CELLS / frames.length);
    }
}
