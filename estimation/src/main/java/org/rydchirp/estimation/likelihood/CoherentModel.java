package org.rydchirp.estimation.likelihood;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.Echoes;
import org.rydchirp.bounds.internal.GainSpectra;
import org.rydchirp.bounds.internal.Information;
import org.rydchirp.bounds.internal.Projection;
import org.rydchirp.bounds.internal.TraceGram;

/** Each echo has one amplitude and one phase for the whole burst. */
final class CoherentModel extends EchoModel {
    private final int traces;

    CoherentModel(GainSpectra gains, Observation observation) {
        super(gains, observation);
        traces = gains.setup().waveform().traces();
    }

    @Override
    Fit solve(Echoes echoes, TraceGram gram) {
        int count = echoes.count();
        double[] ofTrace = new double[4 * count];
        double[] correlation = new double[6 * count];
        double[][] burst = new double[6 * count][6 * count];
        for (int index = 0; index < traces; index++) {
            observation.project(echoes, index, gram, ofTrace);
            gram.addToBurst(burst);
            gram.addToBurst(ofTrace, correlation);
        }
        Projection projection = new Projection(count, 2 * count);
        double[] amplitudes = new double[2 * count];
        projection.factor(burst);
        double explained = projection.solve(correlation, amplitudes);
        projection.differentiate(burst, amplitudes);
        double[] gradient = IntStream.range(0, 2 * count)
                .mapToDouble(i -> projection.gradient(i, correlation, amplitudes))
                .toArray();
        return new Fit(
                echoes,
                explained,
                gradient,
                projection.curvature,
                Collections.nCopies(traces, amplitudes).toArray(double[][]::new));
    }

    @Override
    int amplitudesPerEcho() {
        return 2;
    }

    @Override
    Uncertainty uncertainty(Fit fit, TraceGram gram) {
        double noise = noise(fit);
        boolean[] trusted = new boolean[fit.count()];
        Arrays.fill(trusted, true);
        return new Uncertainty(
                Arrays.stream(Information.variances(fit.curvature()))
                        .map(variance -> noise * variance)
                        .toArray(),
                IntStream.range(0, fit.count())
                        .mapToDouble(k -> fit.power(0, k) / noise - 4.0 / traces)
                        .toArray(),
                trusted);
    }
}
