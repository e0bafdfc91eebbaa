package org.rydchirp.waveform.internal.numerics.echoes;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** One fixed draw of a receiver's whitened noise, which shows what its colour does to a statistic. */
public final class SampleNoise {
    private SampleNoise() {}

    public static Capture of(Setup setup) {
        Capture noise = Capture.zeros(setup.layout());
        setup.signalModel()
                .synthesiser()
                .whitened(
                        Scene.of(),
                        ZigguratSampler.NormalizedGaussian.of(TrialRandom.of(0, 0).stream("floor"))::sample,
                        noise);
        return noise;
    }
}
