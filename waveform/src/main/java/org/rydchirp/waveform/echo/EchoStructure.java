package org.rydchirp.waveform.echo;

import java.util.Optional;

/**
 * What is known of a receiver's echo beyond its samples. Bounds and estimators make their matched filters and their Fisher
 * matrices from this. The more it says, the faster they are. A signal model that wraps another, and keeps its echo and
 * its whitened noise, passes on that one's structure.
 */
public sealed interface EchoStructure {
    /**
     * The slowly changing real factor with which spectral methods weight each trace. There is one only if every channel's
     * echo is one subcarrier's tone, or a part of that if the samples are complex.
     */
    Optional<Envelope> envelope();

    /** A real factor on each sample of a burst. Several threads call it at once. */
    @FunctionalInterface
    interface Envelope {
        /** Writes the factors of one trace to the start of {@code into}. */
        void write(int frame, int channel, double[] into);
    }

    /**
     * Each subcarrier has a trace of its own, in which every echo is g·cos(ψ − θ) in white noise, as in Eq. (44).
     *
     * @param gain g, which is the same for every echo
     */
    record RealGain(Envelope gain) implements EchoStructure {
        @Override
        public Optional<Envelope> envelope() {
            return Optional.of(gain);
        }
    }

    /**
     * Each subcarrier has a trace of its own, in which the echo is a tone times a complex gain that depends on its beat. The
     * whitened noise is still coloured. A receiver that is made from a cell's response has one. Not for users to implement.
     */
    non-sealed interface ComplexGain extends EchoStructure {}

    /** The subcarriers share their traces, and the receiver has a matched filter for each. Not for users to implement. */
    non-sealed interface Filters extends EchoStructure {}

    /**
     * Only the echo's samples are known, in white noise. Every sum then runs over them, which is the slowest way.
     *
     * @param envelope see {@link EchoStructure#envelope}
     */
    record General(Optional<Envelope> envelope) implements EchoStructure {}
}
