package org.rydchirp.estimation.likelihood;

import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.Echoes;
import org.rydchirp.bounds.internal.GainSpectra;
import org.rydchirp.bounds.internal.Projection;
import org.rydchirp.bounds.internal.TraceGram;

/** Each echo has an amplitude and a phase of its own in each trace. */
final class JointModel extends EchoModel {
    private final int traces;

    JointModel(GainSpectra gains, Observation observation) {
        super(gains, observation);
        traces = gains.setup().waveform().traces();
    }

    @Override
    Fit solve(Echoes echoes, TraceGram gram) {
        int count = echoes.count();
        Projection projection = new Projection(count, count);
        double[] correlation = new double[4 * count];
        double[][] amplitudes = new double[traces][2 * count];
        double[] gradient = new double[2 * count];
        double[][] curvature = new double[2 * count][2 * count];
        double explained = 0;
        for (int index = 0; index < traces; index++) {
            observation.project(echoes, index, gram, correlation);
            projection.factor(gram.matrix);
            explained += projection.solve(correlation, amplitudes[index]);
            projection.differentiate(gram.matrix, amplitudes[index]);
            // With the phase free, a delay or a Doppler shift acts only through its echo's beat.
            for (int i = 0; i < 2 * count; i++) {
                double slope = gram.slope(i).beat();
                gradient[i] += slope * projection.gradient(i % count, correlation, amplitudes[index]);
                double[] ofBeat = projection.curvature[i % count];
                for (int k = 0; k < count; k++) {
                    curvature[i][k] += slope * gram.slope(k).beat() * ofBeat[k];
                    curvature[i][count + k] += slope * gram.slope(count + k).beat() * ofBeat[k];
                }
            }
        }
        return new Fit(echoes, explained, gradient, curvature, amplitudes);
    }

    @Override
    int amplitudesPerEcho() {
        return 2 * traces;
    }

    /** The median over the traces, since tones that collide in some have wild amplitudes there. Noise adds 2σ² to it. */
    @Override
    double power(Fit fit, int echo) {
        double[] powers = IntStream.range(0, traces)
                .mapToDouble(index -> fit.power(index, echo))
                .sorted()
                .toArray();
        return (powers[(traces - 1) / 2] + powers[traces / 2]) / 2 - 2 * noise(fit);
    }

    /** Noise in the amplitudes inflates the curvature by 1 + 4/SNR, and the gradient's variance by as much. */
    @Override
    double excessSd(double snr) {
        return 1 + 4 / snr;
    }
}
