package org.rydchirp.waveform.cell;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;

/** The cells of the reference tables. Each keeps its tables for all tests. */
public final class Cells {
    public static final double MHZ = Constants.MEGAHERTZ;
    public static final Receiver PAPER = receiver(1, 0, 0, 4);
    public static final Receiver PAPER_WARM = receiver(1, 0.1, 300, 4);
    public static final Receiver FAST = receiver(10, 0.3, 300, 10);

    public static final List<Target> THREE = List.of(
            Target.of(62.5, 280).withPhase(0.3),
            Target.of(410, 75).withPhase(1.9),
            Target.of(873, 190).withPhase(4.4));

    private Cells() {}

    public static Receiver receiver(double coupling, double transit, double temperature, double reference) {
        return Receiver.defaults()
                .withFrontEnd(CellFrontEnds.TRANSFER_FUNCTION)
                .withReferenceRabi(reference * MHZ)
                .withSensor(Sensor.defaults()
                        .withVapourTemperature(temperature)
                        .withLadder(Ladder.defaults()
                                .withCouplingRabi(coupling * MHZ)
                                .withTransit(transit * MHZ)));
    }

    public static Scene atField(Setup setup, double field, List<Target> targets) {
        return Scene.of(targets.stream()
                .map(target -> target.withSnr(setup.snrOf(field, target)))
                .toList());
    }

    /** What a scene adds to the voltages, with all traces end to end. */
    public static double[] echoVolts(Setup setup, Scene scene) {
        double[] bias = joined(Simulator.of(setup).noiseFree(Scene.of()));
        double[] volts = joined(Simulator.of(setup).noiseFree(scene));
        Arrays.setAll(volts, i -> volts[i] - bias[i]);
        return volts;
    }

    public static double[] joined(Capture capture) {
        return IntStream.range(0, capture.frames() * capture.subcarriers())
                .boxed()
                .flatMapToDouble(
                        i -> Arrays.stream(capture.trace(i / capture.subcarriers(), i % capture.subcarriers())))
                .toArray();
    }

    /** The RMS difference over the standard deviation of what is expected. */
    public static double error(double[] actual, double[] expected) {
        double mean = Arrays.stream(expected).average().orElseThrow();
        return sqrt(IntStream.range(0, actual.length)
                        .mapToDouble(i -> pow(actual[i] - expected[i], 2))
                        .sum()
                / Arrays.stream(expected).map(value -> pow(value - mean, 2)).sum());
    }
}
