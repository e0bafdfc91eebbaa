package org.rydchirp.estimation.likelihood;

import static java.lang.Math.pow;

import java.util.Collections;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.numerics.Projection;
import org.rydchirp.waveform.internal.numerics.echoes.Echoes;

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

    /** The fit with one A and B per echo, from the burst's Gram matrix and the data's inner products with its 6K functions. */
    static Fit coherent(Echoes echoes, double[][] burst, double[] correlation, int traces) {
        int count = echoes.count();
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

    int count() {
        return echoes.count();
    }

    /** A² + B² of one echo in one trace. */
    double power(int trace, int echo) {
        return pow(amplitudes[trace][2 * echo], 2) + pow(amplitudes[trace][2 * echo + 1], 2);
    }
}
