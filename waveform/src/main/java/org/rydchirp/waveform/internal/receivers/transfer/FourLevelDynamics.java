package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rydchirp.physics.atom.SampledField;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.physics.atom.VapourEvolution;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.receivers.Steps;
import org.rydchirp.waveform.sensing.Receiver;

/** Integrates the four-level master equation in time, once with and once without a weak echo. */
record FourLevelDynamics(Receiver receiver) implements CellResponse.Dynamics {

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

    @Override
    public CellResponse.SweptEcho sweep(double rate, double beat, double duration) {
        Sensor sensor = receiver.sensor();
        double rabi = receiver.referenceRabi();
        Vapour vapour = Vapour.of(sensor.ladder(), sensor.vapourTemperature(), FINENESS);
        double strongest =
                max(rabi, max(sensor.ladder().probeRabi(), sensor.ladder().couplingRabi()));
        double furthest = abs(beat) + 3 * max(10 * Constants.MEGAHERTZ, strongest);
        double half = min(min(duration, LONGEST) / 2, furthest / (2 * abs(rate)));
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
        double echoField = WEAK * rabi / sensor.rabiPerField();
        return new CellResponse.SweptEcho(
                Arrays.stream(compared).mapToObj(node -> start + node * step).toList(),
                Each.list(COMPARED, i -> (volts[1][i] - volts[0][i]) / echoField));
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
