package org.rydchirp.bounds;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.TraceFisher;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Eqs. (55)–(57), with the phases eliminated trace by trace. */
final class ExactBound implements Function<Scene, SceneBound> {
    private final Setup setup;
    private final IntFunction<TraceGram> grams;

    ExactBound(Setup setup) {
        this.setup = setup;
        grams = TraceGram.maker(setup, false);
    }

    @Override
    public SceneBound apply(Scene scene) {
        int count = scene.targets().size();
        Waveform waveform = setup.waveform();
        TraceFisher trace = new TraceFisher(setup, grams, scene);
        double[][] information = new double[trace.unknowns() + 1][trace.unknowns() + 1];
        int[] rows = IntStream.range(0, information.length).map(trace::row).toArray();
        double[] slopes = new double[rows.length];
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                trace.fill(p, m);
                trace.eliminatePhases();
                Arrays.setAll(slopes, trace::slope);
                for (int i = 0; i < rows.length; i++) {
                    for (int j = 0; j < rows.length; j++) {
                        information[i][j] += slopes[i] * slopes[j] * trace.matrix[rows[i]][rows[j]];
                    }
                }
            }
        }
        return SceneBound.fromVariances(
                setup, count, Arrays.copyOf(Information.variances(information), trace.unknowns()));
    }
}
