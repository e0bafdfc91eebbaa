package org.rydchirp.waveform.internal.receivers;

import static java.lang.Math.round;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.TableStore;

/** The time steps in which a vapour is followed: what they cost, and which key makes them too many. Immutable. */
public final class Steps {
    public static final String DETUNING_KEYS =
            "the chirp rates (waveform.max-rate or waveform.rates) over waveform.frame, and the subcarriers' spacing (waveform.chip)";

    /** The time in s of one step, as a part for the step itself and a part for each velocity class, on a core of about 2022. */
    private static final double PER_STEP = 0.8e-6;

    private static final double PER_CLASS = 45e-9;

    /** The share of the heap that is left for all else. */
    private static final double SPARE = 0.25;

    /** In s. */
    public final double length;

    private final String fastest;

    /**
     * The steps for a field whose Rabi frequency and detuning are at most these, in rad/s.
     *
     * @param detuningKeys the keys that set that detuning
     */
    public Steps(Receiver receiver, Vapour vapour, double rabi, double detuning, String detuningKeys) {
        Ladder ladder = receiver.sensor().ladder();
        length = vapour.stepFor(rabi, detuning);
        Map<Double, String> causes = new TreeMap<>();
        // A step may be 3.5 times as many radians of a detuning as of a Rabi frequency; see Vapour.stepFor.
        causes.put(detuning / 3.5, "a detuning of " + Numbers.hertz(detuning) + ", from " + detuningKeys);
        causes.put(rabi, "receiver.reference-rabi, " + Numbers.hertz(receiver.referenceRabi()));
        causes.put(ladder.probeRabi(), "receiver.probe-rabi, " + Numbers.hertz(ladder.probeRabi()));
        causes.put(ladder.couplingRabi(), "receiver.coupling-rabi, " + Numbers.hertz(ladder.couplingRabi()));
        fastest = Collections.max(causes.entrySet(), Map.Entry.comparingByKey()).getValue();
    }

    /** The time in s that one core takes for so many steps. */
    public static double seconds(double count, Vapour vapour) {
        return count * (PER_STEP + PER_CLASS * vapour.classes());
    }

    /** Says what is about to take so many seconds, if they are enough to make a user wonder. */
    public void announce(TableStore store, String what, double seconds) {
        if (seconds > 10) {
            store.announce(what + " takes about " + duration(seconds) + ", once for this setup. " + cause());
        }
    }

    /** What sets their length, as a sentence. */
    private String cause() {
        return "The time step, " + Numbers.withPrefix(length, "s") + ", is set by " + fastest + ".";
    }

    /**
     * Refuses work whose steps are too many for any heap, or whose arrays do not fit this one.
     *
     * @param what the subject of a sentence
     * @param shorter how to need fewer steps of the same length
     */
    public void require(String what, double count, double most, double bytes, String shorter) {
        if (!(count <= most)) {
            throw new IllegalArgumentException(what + " would take " + Numbers.rounded(count, 2)
                    + " time steps, and the limit is " + Numbers.rounded(most, 2) + ". " + cause()
                    + " Check that value and its unit, or " + shorter + ".");
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > (1 - SPARE) * heap) {
            throw new IllegalArgumentException(what + " needs about " + heapFor(bytes) + ", and the Java heap has "
                    + (heap >> 20) + " MB. " + cause() + " Check that value and its unit, " + shorter
                    + ", or raise the heap with -Xmx (JAVA_OPTS for the launcher).");
        }
    }

    /** The heap that arrays of so many bytes need, as a text. */
    public static String heapFor(double bytes) {
        return Numbers.rounded(round(bytes / (1 - SPARE) / (1 << 20)) + 1.0, 6) + " MB";
    }

    public static String duration(double seconds) {
        if (seconds < 100) {
            return Numbers.rounded(seconds, 2) + " s";
        }
        return seconds < 6000 ? Numbers.rounded(seconds / 60, 2) + " min" : Numbers.rounded(seconds / 3600, 2) + " h";
    }
}
