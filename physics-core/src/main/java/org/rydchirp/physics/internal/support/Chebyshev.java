package org.rydchirp.physics.internal.support;

import static java.lang.Math.PI;
import static java.lang.Math.cos;

import java.util.stream.IntStream;

/** Chebyshev series of two variables on the square from −1 to 1. */
public final class Chebyshev {
    /** The number of terms along each variable. */
    public static final int ORDER = 12;

    private static final double[][] COSINES = IntStream.range(0, ORDER)
            .mapToObj(n -> IntStream.range(0, ORDER)
                    .mapToDouble(i -> cos(PI * n * (i + 0.5) / ORDER))
                    .toArray())
            .toArray(double[][]::new);

    private Chebyshev() {}

    /** One of the places at which a function is sampled along each variable. */
    public static double node(int index) {
        return COSINES[1][index];
    }

    /** The coefficients for the values at the nodes, with the variables in the same order. */
    public static double[][] series(double[][] values) {
        return transformAndTranspose(transformAndTranspose(values));
    }

    private static double[][] transformAndTranspose(double[][] rows) {
        double[][] result = new double[ORDER][ORDER];
        for (int n = 0; n < ORDER; n++) {
            for (int row = 0; row < ORDER; row++) {
                for (int i = 0; i < ORDER; i++) {
                    result[n][row] += rows[row][i] * COSINES[n][i] * (n == 0 ? 1.0 : 2.0) / ORDER;
                }
            }
        }
        return result;
    }

    /** The value of each polynomial at u. */
    public static double[] polynomials(double u) {
        double[] values = new double[ORDER];
        values[0] = 1;
        values[1] = u;
        for (int n = 2; n < ORDER; n++) {
            values[n] = 2 * u * values[n - 1] - values[n - 2];
        }
        return values;
    }
}
