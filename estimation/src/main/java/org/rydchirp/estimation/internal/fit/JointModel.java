package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.Projection;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;

/** Each echo has an amplitude and a phase of its own in each trace. */
public final class JointModel extends ToneModel {

    public JointModel(Setup setup, TraceSums sums) {
        super(setup, sums);
    }

    @Override
    Fit solve(Echoes echoes) {

        int count = echoes.count();
        Projection projection = new Projection(count, count);
        double[] correlation = new double[4 * count];
        double[][] amplitudes = new double[traces][2 * count];
        double[] gradient = new double[echoes.unknowns()];
        double[][] curvature = new double[gradient.length][gradient.length];
        double explained = 0;
        for (int index = 0; index < traces; index++) {
            TraceGram gram = sums.project(echoes, index, correlation);
            projection.factor(gram.matrix);
            explained += projection.solve(correlation, amplitudes[index]);
            projection.differentiate(gram.matrix, amplitudes[index]);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] += gram.slope(i).beat() * projection.gradient(i % count, correlation, amplitudes[index]);
            }
            addCurvature(gram, projection.curvature, curvature);
        }
        return new Fit(echoes, explained, gradient, curvature, amplitudes);
    }

    /** With the phase free, each coordinate acts only through its echo's beat. */
    private static void addCurvature(TraceGram gram, double[][] ofBeats, double[][] curvature) {
        int count = ofBeats.length;
        for (int i = 0; i < curvature.length; i++) {
            double slope = gram.slope(i).beat();
            double[] ofBeat = ofBeats[i % count];
            for (int first = 0; first < curvature.length; first += count) {
                for (int k = 0; k < count; k++) {
                    curvature[i][first + k] += slope * gram.slope(first + k).beat() * ofBeat[k];
                }
            }
        }
    }

    @Override
    int amplitudesPerEcho() {
        return 2 * traces;
    }

    @Override
    Uncertainty assess(Fit fit) {

        int count = fit.count();
        double noise = noise(fit);
        NoiseShare share = new NoiseShare(setup, fit, noise);
        Projection projection = new Projection(count, count);
        for (int index = 0; index < traces; index++) {
            TraceGram gram = sums.moveTo(fit.echoes(), index);
            projection.factor(gram.matrix);
            share.add(index, gram, projection);
        }
        double[] powers = Each.array(count, k -> power(fit, k, share.amplitudeVariances));
        double[] fitted = Information.variances(fit.curvature());
        double[] least = IntStream.range(0, count).allMatch(share::isTrusted)
                ? new double[fitted.length]
                : variancesAt(fit, powers);
        boolean[] trusted = new boolean[count];
        IntStream.range(0, count).forEach(k -> trusted[k] = share.isTrusted(k));
        return new Uncertainty(
                Each.array(fitted.length, i -> noise * max(least[i], fitted[i] * pow(share.widening(i), 2))),
                Arrays.stream(powers).map(power -> power / noise).toArray(),
                trusted);
    }

    /** An echo's a²: the median over the traces that show it well. Noise adds half the amplitudes' variance to that. */
    private double power(Fit fit, int echo, double[][] variances) {
        double best =
                Arrays.stream(variances).mapToDouble(trace -> trace[echo]).min().orElseThrow();
        double[] powers = IntStream.range(0, traces)
                .filter(index -> !(variances[index][echo] > 10 * best))
                .mapToDouble(index -> fit.power(index, echo) - variances[index][echo] / 2)
                .sorted()
                .toArray();
        return (powers[(powers.length - 1) / 2] + powers[powers.length / 2]) / 2;
    }

    /** The variances, for noise of variance 1, if each echo had the same power in every trace, as the model says that it has. */
    private double[] variancesAt(Fit fit, double[] powers) {
        int count = fit.count();
        Projection projection = new Projection(count, count);
        double[][] curvature = new double[fit.gradient().length][fit.gradient().length];
        double[] amplitudes = new double[2 * count];
        for (int index = 0; index < traces; index++) {
            for (int i = 0; i < 2 * count; i++) {
                amplitudes[i] = fit.amplitudes()[index][i]
                        * sqrt(max(0, powers[i / 2]) / max(Double.MIN_NORMAL, fit.power(index, i / 2)));
            }
            TraceGram gram = sums.moveTo(fit.echoes(), index);
            projection.factor(gram.matrix);
            projection.differentiate(gram.matrix, amplitudes);
            addCurvature(gram, projection.curvature, curvature);
        }
        return Information.variances(curvature);
    }
}
