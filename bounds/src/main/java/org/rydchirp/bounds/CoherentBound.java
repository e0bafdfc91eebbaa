package org.rydchirp.bounds;

import java.util.function.Function;
import org.rydchirp.bounds.internal.Echoes;
import org.rydchirp.bounds.internal.GainSpectra;
import org.rydchirp.bounds.internal.Information;
import org.rydchirp.bounds.internal.Projection;
import org.rydchirp.bounds.internal.TraceGram;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** The bound with one amplitude and one phase per target for the whole burst. */
final class CoherentBound implements Function<Scene, SceneBound> {
    private final GainSpectra gains;

    CoherentBound(Setup setup) {
        gains = new GainSpectra(setup);
    }

    @Override
    public SceneBound apply(Scene scene) {
        Setup setup = gains.setup();
        int count = scene.targets().size();
        Echoes echoes = Echoes.of(setup, scene);
        TraceGram trace = new TraceGram(gains, count);
        double[][] burst = new double[6 * count][6 * count];
        for (int p = 0; p < setup.waveform().frames(); p++) {
            for (int m = 0; m < setup.waveform().subcarriers(); m++) {
                trace.fill(echoes, p, m);
                trace.addToBurst(burst);
            }
        }
        Projection projection = new Projection(count, 2 * count);
        projection.factor(burst);
        projection.differentiate(burst, Echoes.amplitudes(scene));
        return SceneBound.fromVariances(setup, count, Information.variances(projection.curvature));
    }
}
