package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

/**
 * Least squares for Σ A_k·cos ψ_k + B_k·sin ψ_k with the amplitudes projected out. Not thread-safe.
 *
 * <p>It works on a Gram matrix whose first 2K functions are each echo's cosine and sine. A pair follows for each
 * parameter r, which belongs to echo r mod K: that echo's cosine and sine times ∂ψ/∂r. The matrices are a few rows wide
 * and there is one per trace, so the Cholesky factor is written out rather than left to a general solver.
 */
public final class Projection {
    /** Keeps coinciding tones from dividing by zero. */
    private static final double RIDGE = 1e-11;

    /** The Gauss–Newton curvature, which is the Fisher information on the parameters with the amplitudes unknown. */
    public final double[][] curvature;

    private final int count;
    private final double[][] lower;
    private final double[][] overlap;
    private final double[] projected;

    public Projection(int count, int parameters) {
        this.count = count;
        curvature = new double[parameters][parameters];
        lower = new double[2 * count][2 * count];
        overlap = new double[parameters][2 * count];
        projected = new double[2 * count];
    }

    /** Factors the amplitudes' block. The diagonal of the factor is kept as reciprocals. */
    public void factor(double[][] gram) {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j] = (gram[i][j] - dot(lower[i], lower[j], j)) * lower[j][j];
            }
            double ridge = RIDGE * (1 + gram[i][i]);
            lower[i][i] = 1 / sqrt(max(0, gram[i][i] - dot(lower[i], lower[i], i)) + ridge);
        }
    }

    /** Writes the amplitudes that best fit data with these inner products, and returns the energy that they explain. */
    public double solve(double[] correlation, double[] amplitudes) {
        System.arraycopy(correlation, 0, projected, 0, projected.length);
        forward(projected);
        for (int i = lower.length - 1; i >= 0; i--) {
            double sum = projected[i];
            for (int j = i + 1; j < lower.length; j++) {
                sum -= lower[j][i] * amplitudes[j];
            }
            amplitudes[i] = sum * lower[i][i];
        }
        return dot(projected, projected, projected.length);
    }

    /** Fills {@link #curvature} at the given amplitudes. */
    public void differentiate(double[][] gram, double[] amplitudes) {
        for (int r = 0; r < curvature.length; r++) {
            for (int i = 0; i < lower.length; i++) {
                overlap[r][i] = along(r, gram[i], amplitudes);
            }
            forward(overlap[r]);
            int pair = 2 * (count + r);
            int echo = 2 * (r % count);
            for (int s = 0; s <= r; s++) {
                double raw = amplitudes[echo + 1] * along(s, gram[pair], amplitudes)
                        - amplitudes[echo] * along(s, gram[pair + 1], amplitudes);
                curvature[r][s] = raw - dot(overlap[r], overlap[s], lower.length);
                curvature[s][r] = curvature[r][s];
            }
        }
    }

    /** The residual's inner product with the derivative by a parameter, after {@link #solve} and {@link #differentiate}. */
    public double gradient(int parameter, double[] correlation, double[] amplitudes) {
        return along(parameter, correlation, amplitudes) - dot(overlap[parameter], projected, projected.length);
    }

    /** An inner product with the signal's derivative by a parameter, (B·cos ψ − A·sin ψ)·∂ψ/∂r. */
    private double along(int parameter, double[] products, double[] amplitudes) {
        int pair = 2 * (count + parameter);
        int echo = 2 * (parameter % count);
        return amplitudes[echo + 1] * products[pair] - amplitudes[echo] * products[pair + 1];
    }

    private void forward(double[] vector) {
        for (int i = 0; i < lower.length; i++) {
            vector[i] = (vector[i] - dot(lower[i], vector, i)) * lower[i][i];
        }
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * Writes one of 2K independent parts of the amplitudes' error, for noise of variance 1, after {@link #factor}. Their
     * outer products add up to the amplitudes' covariance.
     */
    public void errorPart(int part, double[] amplitudes) {
        for (int i = lower.length - 1; i >= 0; i--) {
            double sum = i == part ? 1 : 0;
            for (int j = i + 1; j < lower.length; j++) {
                sum -= lower[j][i] * amplitudes[j];
            }
            amplitudes[i] = sum * lower[i][i];
        }
    }

    /** Adds {@link #curvature} to a sum. */
    public void addCurvatureTo(double[][] sum) {
        for (int r = 0; r < sum.length; r++) {
            for (int s = 0; s < sum.length; s++) {
                sum[r][s] += curvature[r][s];
            }
        }
    }
}
