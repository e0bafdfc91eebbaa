package org.rydchirp.estimation.likelihood;

import static java.lang.Math.pow;

import java.util.Arrays;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.Projection;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;

/**
 * Echoes with the amplitudes that fit them best.
 *
 * @param explained the energy that they take out of the residual
 * @param gradient of half that energy, by K delays and K Doppler shifts
 * @param curvature its Gauss–Newton curvature
 * @param amplitudes for each trace, A and B of each echo's A·cos ψ + B·sin ψ
 */
record Fit(Echoes echoes, double explained, double[] gradient, double[][] curvature, double[][] amplitudes) {
    static final Fit EMPTY = new Fit(Echoes.NONE, 0, new double[0], new double[0][], new double[0][]);

    /** The fit with one A and B per echo and group of traces, from each group's Gram matrix and the data's inner products with its 6K functions. */
    static Fit ofGroups(Echoes echoes, TraceGroups groups, double[][][] grams, double[][] correlations) {
        int count = echoes.count();
        Projection projection = new Projection(count, 2 * count);
        double[][] amplitudes = new double[groups.count()][2 * count];
        double[] gradient = new double[2 * count];
        double[][] curvature = new double[2 * count][2 * count];
        double explained = 0;
        for (int g = 0; g < groups.count(); g++) {
            projection.factor(grams[g]);
            explained += projection.solve(correlations[g], amplitudes[g]);
            projection.differentiate(grams[g], amplitudes[g]);
            projection.addCurvatureTo(curvature);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] += projection.gradient(i, correlations[g], amplitudes[g]);
            }
        }
        return new Fit(
                echoes,
                explained,
                gradient,
                curvature,
                Arrays.stream(groups.of()).mapToObj(g -> amplitudes[g]).toArray(double[][]::new));
    }

    int count() {
        return echoes.count();
    }

    /** The same with no step in any Doppler shift, and with the delays as sure as they are when those are known. */
    Fit withDopplersHeld() {
        double[] held = gradient.clone();
        double[][] apart = new double[held.length][held.length];
        for (int k = 0; k < count(); k++) {
            held[count() + k] = 0;
            System.arraycopy(curvature[k], 0, apart[k], 0, count());
            apart[count() + k][count() + k] = 1;
        }
        return new Fit(echoes, explained, held, apart, amplitudes);
    }

    /** How much more a Gauss–Newton step would explain. */
    double promise() {
        return Kernels.dot(Information.step(curvature, gradient, 0), gradient);
    }

    /** A² + B² of one echo in one trace. */
    double power(int trace, int echo) {
        return pow(amplitudes[trace][2 * echo], 2) + pow(amplitudes[trace][2 * echo + 1], 2);
    }
}
