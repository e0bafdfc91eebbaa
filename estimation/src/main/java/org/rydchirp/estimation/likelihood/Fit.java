package org.rydchirp.estimation.likelihood;

import static java.lang.Math.pow;

import org.rydchirp.bounds.internal.Echoes;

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

    int count() {
        return echoes.count();
    }

    /** A² + B² of one echo in one trace. */
    double power(int trace, int echo) {
        return pow(amplitudes[trace][2 * echo], 2) + pow(amplitudes[trace][2 * echo + 1], 2);
    }
}
