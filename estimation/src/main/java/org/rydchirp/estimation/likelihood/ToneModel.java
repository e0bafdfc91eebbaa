package org.rydchirp.estimation.likelihood;

import java.util.HashMap;
import java.util.Map;
import org.rydchirp.waveform.internal.numerics.echoes.GainSpectra;
import org.rydchirp.waveform.internal.numerics.echoes.TraceGram;

/** A model of echoes that are a gain times a tone, whose sums over samples come from a few bins of an FFT. */
abstract class ToneModel extends EchoModel {
    final Observation observation;
    private final GainSpectra gains;
    private final Map<Integer, TraceGram> grams = new HashMap<>();

    ToneModel(GainSpectra gains, Observation observation) {
        super(observation.setup);
        this.gains = gains;
        this.observation = observation;
    }

    /** The real amplitudes that one echo brings. */
    abstract int amplitudesPerEcho();

    final TraceGram gram(int echoes) {
        return grams.computeIfAbsent(echoes, count -> new TraceGram(gains, count));
    }

    @Override
    final double noise(Fit fit) {
        return observation.noise(fit, fit.count() * (amplitudesPerEcho() + 2L));
    }

    @Override
    final void leave(Fit fit, double[][] into) {
        observation.leave(fit, into);
    }
}
