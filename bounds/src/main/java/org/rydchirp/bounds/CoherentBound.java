package org.rydchirp.bounds;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.BurstGram;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.Projection;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** The bound with one amplitude and one phase per target for the whole burst. */
final class CoherentBound implements Function<Scene, SceneBound> {
    private final Setup setup;

    /** Only where the echo is a gain times a tone, which makes the sums over samples fast. */
    private final @Nullable IntFunction<TraceGram> grams;

    CoherentBound(Setup setup) {
        this.setup = setup;
        grams = TraceGram.serves(setup) ? TraceGram.maker(setup, true) : null;
    }

    @Override
    public SceneBound apply(Scene scene) {
        int count = scene.targets().size();
        Echoes echoes = Echoes.of(setup, scene);
        double[][][] antennas = grams == null
                ? new BurstGram(setup, TraceGroups.coherent(setup), false, count).of(echoes, (functions, trace) -> {})
                : new double[][][] {ofTones(grams.apply(count), echoes)};
        Projection projection = new Projection(count, echoes.unknowns());
        double[][] information = new double[echoes.unknowns()][echoes.unknowns()];
        for (double[][] burst : antennas) {
            projection.factor(burst);
            projection.differentiate(burst, Echoes.amplitudes(scene));
            projection.addCurvatureTo(information);
        }
        return SceneBound.fromVariances(setup, count, Information.variances(information));
    }

    private double[][] ofTones(TraceGram trace, Echoes echoes) {
        int functions = 2 * (echoes.count() + echoes.unknowns());
        double[][] burst = new double[functions][functions];
        for (int p = 0; p < setup.waveform().frames(); p++) {
            for (int m = 0; m < setup.waveform().subcarriers(); m++) {
                trace.fill(echoes, p, m);
                trace.addToBurst(burst);
            }
        }
        return burst;
    }
}
