package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** A Doppler shift gives a velocity only with a frequency, and a wide sweep has many. This says which one the model takes the carrier for. */
final class CarrierNote {
    private CarrierNote() {}

    /** Nothing where the other reading of the carrier moves no velocity by more than its standard deviation, or where the atom fixes the carrier. */
    static Optional<String> of(Setup setup, List<Estimate> targets) {
        Waveform waveform = setup.waveform();
        double carrier = setup.receiver().sensor().carrier();
        // The frequency rises at twice the rate, so this is its change from a frame's start to its middle.
        double half = waveform.rate(0) * waveform.frameDuration();
        double meanHalf = Arrays.stream(waveform.rates()).average().orElseThrow() * waveform.frameDuration();
        boolean atStart = setup.motion() == Motion.MOVING && abs(meanHalf) > abs(half) / 2;
        double other = atStart ? carrier - meanHalf : carrier + half;
        double share = abs(half) / carrier;
        return setup.receiver().frontEnd().hasAtom()
                ? Optional.empty()
                : targets.stream()
                        .filter(target -> share * abs(target.velocity())
                                > target.velocitySd().orElse(Double.POSITIVE_INFINITY))
                        .max(Comparator.comparingDouble(target -> abs(target.velocity())))
                        .map(target -> "The velocities take receiver.carrier as the frequency at the "
                                + (atStart ? "start" : "middle")
                                + " of the sampled sweep. If yours is that at its " + (atStart ? "middle" : "start")
                                + ", give "
                                + Numbers.rounded(other / (2e9 * PI), 6) + " GHz instead, which moves them by up to "
                                + Numbers.rounded(share * abs(target.velocity()), 2)
                                + " m/s, more than their standard deviations.");
    }
}
