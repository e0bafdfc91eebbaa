package org.rydchirp.waveform.cell;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.atom.SampledField;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.physics.atom.VapourEvolution;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Measures what {@link CellFrontEnds#TRANSFER_FUNCTION} loses by holding the detuning still. One subcarrier sweeps through
 * the resonance at the fastest rate, with the echo of a target at the centre of the region, and the master equation is
 * integrated in time.
 */
final class StillDetuning {
    private static final double MOST_ERROR = 0.1;

    /** The echo's Rabi frequency over the reference's: weak enough to be linear, and far above rounding. */
    private static final double WEAK = 1e-4;

    private static final double FINENESS = 0.7;
    private static final double LONGEST = 150e-6;
    private static final int COMPARED = 2000;

    /** The atoms get so many of their memories to settle before the sweep counts. */
    private static final double SETTLING = 5;

    /** Minutes for a warm vapour; an ordinary cell needs a few ten thousand. */
    private static final double MOST_NODES = 2e7;

    /** Each of the two passes has three arrays, and their copies. */
    private static final double BYTES_PER_NODE = 2 * 6 * Double.BYTES;

    private StillDetuning() {}

    static DesignRule rule(Setup setup) {
        Waveform waveform = setup.waveform();
        Receiver receiver = setup.receiver();
        int frame = IntStream.range(0, waveform.frames())
                .boxed()
                .max(Comparator.comparingDouble((Integer p) -> abs(waveform.rate(p)))
                        .thenComparingDouble(waveform::rate))
                .orElseThrow();
        double rate = waveform.rate(frame);
        double beat = setup.beat(
                frame,
                Target.of(
                        setup.region().range().at(0.5),
                        setup.region().velocity().at(0.5)));
        String identity = "still detuning " + Identities.ofAtoms(receiver)
                + Identities.of(
                        rate, beat, waveform.frameDuration(), receiver.sensor().opticalDepthScale());
        double error = receiver.tables()
                .shared(
                        Double.class,
                        identity,
                        () -> Doubles.lasting(receiver.tables(), identity, () ->
                                new double[] {error(receiver, rate, beat, waveform.frameDuration())})[0]);
        return DesignRule.of(
                "still detuning",
                error <= MOST_ERROR,
                "At the rate " + Numbers.brief(rate) + " rad/s^2, the echo of transfer-function is "
                        + Numbers.rounded(100 * error, 2)
                        + " % from that of the atom followed in time; the limit is 10 %.",
                "The sweep is too fast for this atom, so the results are not those of a real cell: lower the rate, or use receiver.model: one-cell with one subcarrier.");
    }

    /** The RMS difference of the two echoes over the RMS of the integrated one, in volts, on a sweep of at most a frame. */
    static double error(Receiver receiver, double rate, double beat, double frameDuration) {
        Sensor sensor = receiver.sensor();
        double rabi = receiver.referenceRabi();
        Vapour vapour = Vapour.of(sensor.ladder(), sensor.vapourTemperature(), FINENESS);
        double furthest = abs(beat)
                + 3
                        * max(
                                10 * Constants.MEGAHERTZ,
                                max(
                                        rabi,
                                        max(
                                                sensor.ladder().probeRabi(),
                                                sensor.ladder().couplingRabi())));
        double half = min(min(frameDuration, LONGEST) / 2, furthest / (2 * abs(rate)));
        double start = -half - SETTLING * vapour.memory();
        Steps steps = new Steps(
                receiver,
                vapour,
                rabi,
                abs(2 * rate * start) + abs(beat),
                "the fastest chirp rate (waveform.max-rate or waveform.rates), scene.range and scene.velocity");
        double step = steps.length;
        double count = ceil((half - start) / step) + 1;
        String what = "Checking transfer-function against the atom followed in time";
        steps.require(what, count, MOST_NODES, BYTES_PER_NODE * count, "use a shorter waveform.frame");
        steps.announce(
                receiver.tables(),
                what,
                Steps.seconds(count, vapour) * 2 / min(2, receiver.tables().threads()));
        int nodes = (int) count;
        int first = (int) ((-half - start) / step);
        // The golden ratio keeps the instants from falling in step with the beat.
        int[] compared = IntStream.range(0, COMPARED)
                .map(i -> first + (int) ((i + 0.618034 * i % 1) / COMPARED * (nodes - 1 - first)))
                .toArray();
        double[][] volts = new double[2][];
        receiver.tables().inParts(2, pass -> {
            VapourEvolution atoms = vapour.follow(field(nodes, start, step, rate, beat, rabi, pass * WEAK * rabi));
            volts[pass] = Arrays.stream(compared)
                    .mapToDouble(node -> sensor.voltage(atoms.advanceTo(node).absorption()))
                    .toArray();
        });
        ResponseTable table = ResponseTable.of(receiver);
        DoubleFunction<Complex> steady = table.steady();
        DoubleFunction<Complex> swing = table.swing(beat);
        double difference = 0;
        double power = Double.MIN_NORMAL;
        for (int i = 0; i < COMPARED; i++) {
            double time = start + compared[i] * step;
            double integrated = volts[1][i] - volts[0][i];
            double filtered = -sensor.opticalDepthScale()
                    * sensor.voltage(steady.apply(2 * rate * time).getReal())
                    * WEAK
                    * rabi
                    * swing.apply(2 * rate * time)
                            .multiply(new Complex(cos(beat * time), sin(beat * time)))
                            .getReal();
            difference += pow(filtered - integrated, 2);
            power += integrated * integrated;
        }
        return sqrt(difference / power);
    }

    private static SampledField field(
            int nodes, double start, double step, double rate, double beat, double rabi, double echo) {
        double[] steps = new double[nodes];
        Arrays.fill(steps, 1, nodes, step);
        double[] re = new double[nodes];
        double[] im = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            double time = start + node * step;
            re[node] = rabi * cos(rate * time * time) + echo * cos((rate * time - beat) * time);
            im[node] = rabi * sin(rate * time * time) + echo * sin((rate * time - beat) * time);
        }
        return SampledField.of(steps, re, im);
    }
}
