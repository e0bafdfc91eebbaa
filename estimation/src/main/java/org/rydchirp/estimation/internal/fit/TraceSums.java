package org.rydchirp.estimation.internal.fit;

import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Measurement;

/** The sums over each trace of one measurement, from which a {@link ToneModel} fits. Not thread-safe. */
public interface TraceSums {
    void load(Measurement measurement);

    /** The Gram matrix of some echoes in a trace. It is overwritten by the next call. */
    TraceGram moveTo(Echoes echoes, int index);

    /** The same, and writes the trace's inner products with its functions. */
    TraceGram project(Echoes echoes, int index, double[] into);

    /** Overwrites {@code into} with what a fit leaves of each trace. */
    void leave(Fit fit, double[][] into);

    /** The noise's variance, from what a fit with so many parameters leaves. */
    double noise(Fit fit, long parameters);

    /** Whether the sums are those of an exact least-squares problem, whose best fit explains the most. By default they are. */
    default boolean isExact() {
        return true;
    }

    /** A model's last fit, with the errors of sums that are not exact taken out. */
    default Fit polished(Fit fit, EchoModel model) {
        return fit;
    }
}
