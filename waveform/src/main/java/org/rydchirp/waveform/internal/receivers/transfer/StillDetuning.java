package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.internal.receivers.Doubles;
import org.rydchirp.waveform.internal.receivers.Identities;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Measures what {@link TransferSignal} loses by holding the detuning still. One subcarrier sweeps through the resonance at
 * the fastest rate, with the echo of a target at the centre of the region, and the atoms are followed in time.
 */
public final class StillDetuning {
    private static final double MOST_ERROR = 0.1;

    private StillDetuning() {}

    /** The rule, or none for a cell that cannot be followed in time. */
    public static List<DesignRule> rules(Setup setup, CellResponse cell) {
        if (cell.dynamics().isEmpty()) {
            return List.of();
        }
        Waveform waveform = setup.waveform();
        int frame = IntStream.range(0, waveform.frames())
                .boxed()
                .max(Comparator.comparingDouble((Integer p) -> abs(waveform.rate(p)))
                        .thenComparingDouble(waveform::rate))
                .orElseThrow();
        double rate = waveform.rate(frame);
        Region region = setup.region();
        double beat = setup.beat(
                frame, Target.of(region.range().at(0.5), region.velocity().at(0.5)));
        String identity = "still detuning " + cell.identity() + Identities.of(rate, beat, waveform.frameDuration());
        TableStore store = setup.receiver().tables();
        Supplier<double[]> measured = () -> new double[] {error(cell, rate, beat, waveform.frameDuration())};
        double error = store.shared(Double.class, identity, () -> Doubles.lasting(store, identity, measured)[0]);
        return List.of(
                DesignRule.of(
                        "still detuning",
                        error <= MOST_ERROR,
                        "At the rate " + Numbers.brief(rate) + " rad/s^2, the echo of transfer-function is "
                                + Numbers.rounded(100 * error, 2)
                                + " % from that of the atom followed in time; the limit is 10 %.",
                        "The sweep is too fast for this atom, so the results are not those of a real cell: lower the rate, or use receiver.model: one-cell with one subcarrier."));
    }

    /** The RMS difference of the two echoes over the RMS of the integrated one, in volts, on a sweep of at most a frame. */
    static double error(CellResponse cell, double rate, double beat, double frameDuration) {
        CellResponse.SweptEcho followed = cell.dynamics().orElseThrow().sweep(rate, beat, frameDuration);
        double[] detunings =
                followed.times().stream().mapToDouble(time -> 2 * rate * time).toArray();
        List<CellPoint> still = cell.along(detunings).apply(beat);
        double difference = 0;
        double power = Double.MIN_NORMAL;
        for (int i = 0; i < detunings.length; i++) {
            double phase = beat * followed.times().get(i);
            double filtered = still.get(i).re() * cos(phase) - still.get(i).im() * sin(phase);
            difference += pow(filtered - followed.volts().get(i), 2);
            power += pow(followed.volts().get(i), 2);
        }
        return sqrt(difference / power);
    }
}
