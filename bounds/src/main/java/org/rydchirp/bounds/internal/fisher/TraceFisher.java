package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** One trace's Fisher information on [K beats, the common scale, K phases]: Eq. (55) with Eqs. (70)–(73). */
public final class TraceFisher {
    public final double[][] matrix;
    private final int count;
    private final TraceGram gram;
    private final Echoes echoes;
    private final double[] amplitudes;

    /** The derivative by each parameter, as coefficients of the Gram matrix's basis. */
    private final double[][] derivatives;

    private final double[] product;

    public TraceFisher(Setup setup, IntFunction<TraceGram> grams, Scene scene) {
        count = scene.targets().size();
        gram = grams.apply(count);
        echoes = Echoes.of(setup, scene);
        amplitudes = Echoes.amplitudes(scene);
        matrix = new double[2 * count + 1][2 * count + 1];
        derivatives = new double[2 * count + 1][4 * count];
        product = new double[4 * count];
        System.arraycopy(amplitudes, 0, derivatives[count], 0, 2 * count);
        for (int k = 0; k < count; k++) {
            turn(k, derivatives[k], 2 * (count + k));
            turn(k, derivatives[count + 1 + k], 2 * k);
        }
    }

    /** ∂/∂ψ of A·cos ψ + B·sin ψ. */
    private void turn(int target, double[] into, int at) {
        into[at] = amplitudes[2 * target + 1];
        into[at + 1] = -amplitudes[2 * target];
    }

    public void fill(int frame, int subcarrier) {
        gram.fill(echoes, frame, subcarrier);
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(product, 0);
            for (int row = 0; row < product.length; row++) {
                double coefficient = derivatives[i][row];
                for (int column = 0; coefficient != 0 && column < product.length; column++) {
                    product[column] += coefficient * gram.matrix[row][column];
                }
            }
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int column = 0; column < product.length; column++) {
                    sum += product[column] * derivatives[j][column];
                }
                matrix[i][j] = sum;
                matrix[j][i] = sum;
            }
        }
    }

    /** Eq. (57) for this trace's phases: leaves their Schur complement in the first K + 1 rows and columns. */
    public void eliminatePhases() {
        for (int pivot = count + 1; pivot < matrix.length; pivot++) {
            product[pivot - count - 1] = matrix[pivot][pivot];
        }
        for (int pivot = matrix.length - 1; pivot > count; pivot--) {
            // A phase that moves the signal just as another does takes nothing more away.
            if (matrix[pivot][pivot] > 1e-11 * abs(product[pivot - count - 1])) {
                for (int i = 0; i < pivot; i++) {
                    double factor = matrix[i][pivot] / matrix[pivot][pivot];
                    for (int j = 0; j < pivot; j++) {
                        matrix[i][j] -= factor * matrix[pivot][j];
                    }
                }
            }
        }
    }

    /** P·K. */
    public int unknowns() {
        return echoes.unknowns();
    }

    /** Which row of {@link #matrix} a parameter of [P·K coordinates, scale, K phases] acts through. */
    public int row(int parameter) {
        return parameter < unknowns() ? parameter % count : parameter - unknowns() + count;
    }

    /** The chain rule's factor from that row to the parameter. */
    public double slope(int parameter) {
        return parameter < unknowns() ? gram.slope(parameter).beat() : 1;
    }
}
