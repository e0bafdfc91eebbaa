package org.rydchirp.bounds;

import java.util.Locale;
import java.util.function.Function;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** The built-in bounds. Each takes the bias, or a {@code flat} trace's mean, as known. Where the gain is complex, the first two use its size at each target's own beat. */
public enum Bounds implements Bound {
    /** The paper's Eq. (83), with each frame's own weight. It takes all tones to lie far apart, and further parameters as known. */
    CLOSED_FORM,
    /**
     * Eqs. (55)–(57) summed over the samples, so close tones cost what they should. The nuisances are one scale for all
     * amplitudes, and a phase for each target in each trace. Its cost is linear in the number of traces.
     */
    EXACT,
    /** For an estimator that uses the echo's phase: the nuisances are one amplitude and one phase per target. It serves every front end. */
    COHERENT;

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public boolean serves(Setup setup) {
        return this == COHERENT
                || (this == CLOSED_FORM
                        ? setup.signalModel().structure().envelope().isPresent()
                        : TraceGram.serves(setup));
    }

    @Override
    public Function<Scene, SceneBound> prepare(Setup setup) {
        return switch (this) {
            case CLOSED_FORM -> new ClosedFormBound(setup);
            case EXACT -> new ExactBound(setup);
            case COHERENT -> new CoherentBound(setup);
        };
    }
}
