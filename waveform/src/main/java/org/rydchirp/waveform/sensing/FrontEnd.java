package org.rydchirp.waveform.sensing;

import java.util.List;
import java.util.Map;

/**
 * A kind of receiver: all that lies between an echo's field and the recorded voltages. {@link FrontEnds} has the built-in
 * ones. To install another, make it a public class with a public constructor without arguments, and name it in
 * {@code META-INF/services/org.rydchirp.waveform.sensing.FrontEnd}. It is immutable, and gets keys of its own by being
 * {@link org.rydchirp.waveform.keys.Configurable}.
 */
public interface FrontEnd {
    /** The name that {@code receiver.model} gives: lower-case letters, digits and hyphens. */
    String id();

    /** One line for {@code rydchirp list}. */
    default String description() {
        return "";
    }

    /** What {@link Receiver#model} returns for it. */
    default ReceiverModel nearestModel() {
        return ReceiverModel.LINEAR;
    }

    /** Whether an atom detects the echo, so that the receiver's {@link Receiver#sensor} describes it. */
    default boolean hasAtom() {
        return true;
    }

    /** The number of traces that it records in each frame: the middle axis of a capture. */
    default int channels(Waveform waveform) {
        return waveform.subcarriers();
    }

    /** Whether its samples are complex. Its channels then come in pairs, the real part before the imaginary. */
    default boolean isComplex() {
        return false;
    }

    /** The number of antennas, among which its channels are divided in order. A target has an amplitude and a phase of its own at each. */
    default int antennas() {
        return 1;
    }

    /**
     * The values, as YAML by dotted key, that it gives the keys which a definition leaves out, such as {@code bound}. In
     * a sweep over receivers they hold for every point.
     */
    default Map<String, String> defaults() {
        return Map.of();
    }

    /** Checks of its own approximations, for targets in the setup's region. A run warns of each that is broken. */
    default List<DesignRule> rules(Setup setup) {
        return List.of();
    }

    /** Whether each new waveform takes it many seconds to {@link #prepare}, so that none should be tried unasked. */
    default boolean isCostlyToPrepare() {
        return false;
    }

    /**
     * Called once for a receiver, a waveform and a kind of motion: shared tables go here. The setup's search region and
     * number of targets may change afterwards, and must not be used.
     *
     * @throws IllegalArgumentException with the reason, if this receiver cannot work
     */
    SignalModel prepare(Setup setup);
}
