package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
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
        double shift = 0;
        for (Estimate target : targets) {
            double own = share * abs(target.velocity());
            shift = own > target.velocitySd().orElse(Double.POSITIVE_INFINITY) ? max(shift, own) : shift;
        }
        if (shift == 0 || setup.receiver().frontEnd().hasAtom()) {
            return Optional.empty();
        }
        return Optional.of(
                "The velocities take receiver.carrier as the frequency at the " + (atStart ? "start" : "middle")
                        + " of the sampled sweep. If yours is that at its " + (atStart ? "middle" : "start") + ", give "
                        + Numbers.rounded(other / (2e9 * PI), 6) + " GHz instead, which moves them by up to "
                        + Numbers.rounded(shift, 2) + " m/s, more than their standard deviations.");
    }
}
