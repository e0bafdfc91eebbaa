package org.rydchirp.waveform.internal.receivers.transfer;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;

/**
 * All that {@link TransferSignal} knows of a cell under its reference: the bias Π(Δ), the response H(Δ, ω) and the noise
 * σ²(Δ, ω), while the detuning Δ stands still. Every frequency is in rad/s. Safe to share between threads.
 */
public interface CellResponse {
    /** The response of a receiver's cell. */
    static CellResponse of(Receiver receiver) {
        return new FourLevelResponse(receiver);
    }

    /** A text that is equal for cells whose Π and H are, up to a factor. Results that are kept on disk are found by it. */
    String identity();

    /** The width of its narrowest resonance, which sets how finely it is sampled. */
    double width();

    /**
     * Gets ready for some detunings, and for beats of either sign up to one. By default there is nothing to do.
     *
     * @throws IllegalArgumentException with the reason, if it cannot answer for them
     */
    default void prepare(Interval detunings, double beat) {}

    /** The cell at each of some detunings, as a function of the beat. Several threads may call that function. */
    DoubleFunction<List<CellPoint>> along(double[] detunings);

    /** The same at a beat of 0, where H is real. A source may know that more precisely. */
    default List<CellPoint> steady(double[] detunings) {
        return along(detunings).apply(0);
    }

    /** How its atoms are followed in time, if they can be. {@link StillDetuning} checks the front end against that. */
    default Optional<Dynamics> dynamics() {
        return Optional.empty();
    }

    /** See {@link #dynamics}. */
    interface Dynamics {
        /** A weak echo while one subcarrier sweeps through the resonance at a rate in rad/s², for at most a duration in s. */
        SweptEcho sweep(double rate, double beat, double duration);
    }

    /**
     * An echo whose phase is ψ = ω·t, while the detuning is 2·rate·t.
     *
     * @param times in s
     * @param volts what an echo of 1 V/m adds at each of them
     */
    record SweptEcho(List<Double> times, List<Double> volts) {}
}
