package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.atom.SampledField;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.receivers.Doubles;
import org.rydchirp.waveform.internal.receivers.Identities;
import org.rydchirp.waveform.internal.receivers.Steps;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.TransmittedSignal;
import org.rydchirp.waveform.sensing.Waveform;

/** The steps, the velocity classes and the length with which a setup's {@link Kernel} is made. Immutable. */
public final class KernelPlan {
    /** The echoes need fewer classes than the bias does, which swings a hundred times further. */
    private static final double KERNEL_FINENESS = 0.6;

    /** The kernel ends where what follows is this share of its summed magnitude. */
    private static final double TAIL = 0.004;

    private static final double MOST_TAIL = 0.05;

    /** The pilot looks back for so many of the vapour's memories, and the kernel for at most three quarters of that. */
    private static final double MEMORIES = 8;

    private static final int PILOT_SAMPLES = 3;

    /** The kernel itself takes thousands of times as long as its pilot. */
    private static final double MOST_PILOT_SECONDS = 60;

    final BurstGrid grid;

    /** For the voltage itself. */
    final Vapour fine;

    /** For the kernel. */
    final Vapour coarse;

    private final double fineness;
    private @Nullable Pilot pilot;

    /**
     * What a few rows of the kernel show.
     *
     * @param reach the kernel's length in nodes
     * @param tail the share of the response that lies beyond it
     */
    record Pilot(int reach, double tail) {}

    /** With so many times the usual steps, classes and length. */
    KernelPlan(Setup setup, double fineness) {
        Sensor sensor = setup.receiver().sensor();
        this.fineness = fineness;
        fine = Vapour.of(sensor.ladder(), sensor.vapourTemperature(), fineness);
        coarse = Vapour.of(sensor.ladder(), sensor.vapourTemperature(), KERNEL_FINENESS * fineness);
        grid = new BurstGrid(setup, fine, fineness);
    }

    /** The one for any setup with these atoms and this burst. Its grid has the motion and the carrier of the first that asked. */
    static KernelPlan of(Setup setup) {
        return setup.receiver().tables().shared(KernelPlan.class, identity(setup), () -> new KernelPlan(setup, 1));
    }

    static String identity(Setup setup) {
        return Identities.ofAtoms(setup.receiver()) + Identities.ofBurst(setup) + Identities.of(band(setup));
    }

    /** The largest beat in rad/s that a kernel holds. */
    static double band(Setup setup) {
        return 1.25 * max(setup.receiver().bandwidth(), setup.waveform().nyquist());
    }

    synchronized Pilot pilot(TableStore store) {
        if (pilot == null) {
            double[] kept = Doubles.lasting(store, "pilot " + identity(grid.setup) + fineness, () -> {
                Pilot flown = fly(store);
                return new double[] {flown.reach(), flown.tail()};
            });
            pilot = new Pilot((int) kept[0], kept[1]);
        }
        return pilot;
    }

    /** Takes a few samples where the slowest frame is near resonance, since the atoms remember longest there. */
    private Pilot fly(TableStore store) {
        Setup setup = grid.setup;
        Waveform waveform = setup.waveform();
        int frame = Each.highest(waveform.frames(), p -> -abs(waveform.rate(p)));
        double nodes = ceil(MEMORIES * coarse.memory() / grid.step);
        String what = "Finding how long this atom remembers";
        grid.timeSteps.require(
                what,
                nodes,
                MOST_PILOT_SECONDS / Steps.seconds(PILOT_SAMPLES + 1, fine),
                (100 + 2.0 * min(256, fine.classes())) * nodes,
                "give the atom more receiver.transit or receiver.dephasing");
        grid.timeSteps.announce(store, what, Steps.seconds((PILOT_SAMPLES + 1) * nodes, fine));
        int longest = (int) nodes;
        int apart = longest / 5 + 1;
        double[] steps = new double[longest + PILOT_SAMPLES * apart + 1];
        Arrays.fill(steps, 1, steps.length, grid.step);
        TransmittedSignal signal = TransmittedSignal.of(waveform);
        double[][] field = new double[2][steps.length];
        for (int node = 0; node < steps.length; node++) {
            Complex value = signal.at(frame, (node - longest) * grid.step)
                    .multiply(setup.receiver().referenceRabi());
            field[0][node] = value.getReal();
            field[1][node] = value.getImaginary();
        }
        int[] samples = IntStream.rangeClosed(1, PILOT_SAMPLES)
                .map(i -> longest + i * apart)
                .toArray();
        double[][] rows =
                fine.follow(SampledField.of(steps, field[0], field[1])).influence(samples, longest);
        double[] beyond = new double[longest + 1];
        for (int lag = longest - 1; lag >= 0; lag--) {
            beyond[lag] = beyond[lag + 1];
            for (double[] row : rows) {
                beyond[lag] += hypot(row[2 * lag], row[2 * lag + 1]);
            }
        }
        int enough = IntStream.range(1, longest)
                .filter(lag -> beyond[lag] <= TAIL * beyond[0])
                .findFirst()
                .orElse(longest);
        // It reaches into the frame before, but no further.
        int reach = (int) max(2, min(fineness * min(enough, 0.75 * longest), grid.perFrame + grid.zero));
        return new Pilot(reach, beyond[min(reach, longest)] / max(Double.MIN_NORMAL, beyond[0]));
    }

    public static List<DesignRule> rules(Setup setup) {
        KernelPlan plan = of(setup);
        Pilot pilot = plan.pilot(setup.receiver().tables());
        return List.of(
                DesignRule.of(
                        "kernel's band",
                        setup.highestBeat() <= band(setup),
                        "The kernel holds beats up to " + Numbers.hertz(band(setup)) + "; the highest is "
                                + Numbers.hertz(setup.highestBeat()) + ".",
                        "An echo beyond it gets the atom's response at that edge: raise receiver.bandwidth."),
                DesignRule.of(
                        "kernel's length",
                        pilot.tail() <= MOST_TAIL,
                        "The kernel looks back for " + Numbers.withPrefix(pilot.reach() * plan.grid.step, "s")
                                + ", and leaves out about " + Numbers.rounded(100 * pilot.tail(), 2)
                                + " % of the atom's response.",
                        "This atom remembers for longer, so slow beats come out wrong: give it some receiver.transit or receiver.dephasing, as every real cell has, or lengthen the frames."));
    }
}
