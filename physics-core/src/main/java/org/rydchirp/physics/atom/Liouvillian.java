package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Require;

/**
 * The right side of the master equation, Eqs. (2)–(4), on ρ as 16 real numbers: index 4i + j holds Re ρij for i ≤ j and
 * Im ρji for i &gt; j, with levels counted from 0. A Hermitian ρ stays so by construction.
 */
final class Liouvillian {
    static final int SIZE = 16;
    static final int PROBE_RE = 1;
    static final int PROBE_IM = 4;

    /** H/ħ is tridiagonal: these are its diagonal, and the real and imaginary parts of H(i, i + 1). */
    private final double[] energy = new double[4];

    private final double[] linkRe = new double[3];
    private final double[] linkIm = new double[3];
    private final double[] decay = new double[4];
    private double transit;
    private double dephasing;

    /** A generator with no terms, to build the derivative by one parameter from. */
    Liouvillian() {}

    Liouvillian(Ladder ladder) {
        linkRe[0] = ladder.probeRabi() / 2;
        linkRe[1] = ladder.couplingRabi() / 2;
        decay[1] = ladder.gamma2();
        decay[2] = ladder.gamma3();
        decay[3] = ladder.gamma4();
        transit = ladder.transit();
        dephasing = ladder.dephasing();
        lasers(ladder.probeDetuning(), ladder.couplingDetuning());
    }

    Liouvillian lasers(double probeDetuning, double couplingDetuning) {
        energy[1] = -probeDetuning;
        energy[2] = -(probeDetuning + couplingDetuning);
        energy[3] = energy[2];
        return this;
    }

    Liouvillian field(double rabiRe, double rabiIm, double detuning) {
        linkRe[2] = rabiRe / 2;
        linkIm[2] = rabiIm / 2;
        energy[3] = energy[2] - detuning;
        return this;
    }

    /**
     * The generator for a steady state. Levels that the ground state cannot reach are made to decay: they stay empty
     * either way, and the equations then have one solution.
     */
    static Liouvillian steady(Ladder ladder, double rabi, double detuning) {
        Liouvillian generator = new Liouvillian(ladder)
                .field(
                        Require.nonNegative("The RF Rabi frequency", rabi, "rad/s"),
                        0,
                        Require.finite("The RF detuning", detuning, "rad/s"));
        int reached = ladder.couplingRabi() == 0 ? 2 : rabi == 0 ? 3 : 4;
        if (ladder.transit() == 0 && Arrays.stream(generator.decay, 0, reached).sum() == 0) {
            throw new IllegalArgumentException(
                    "The steady state is not unique, since no level that the fields reach decays. Give gamma2, or another decay or transit rate, above 0.");
        }
        Arrays.fill(generator.decay, reached, 4, ladder.probeRabi());
        return generator;
    }

    /** The generator's change with an atom's velocity along the probe, per standard deviation at a temperature in K. */
    static Liouvillian doppler(Ladder ladder, double temperature) {
        double speed = sqrt(
                Constants.BOLTZMANN * Require.nonNegative("The vapour temperature", temperature, "K") / ladder.mass());
        return new Liouvillian()
                .lasers(-2 * PI * speed / ladder.probeWavelength(), 2 * PI * speed / ladder.couplingWavelength());
    }

    static double re(double[] rho, int i, int j) {
        return rho[i <= j ? 4 * i + j : 4 * j + i];
    }

    static double im(double[] rho, int i, int j) {
        return i == j ? 0 : i < j ? rho[4 * j + i] : -rho[4 * i + j];
    }

    /** Writes ∂ρ/∂t. */
    void apply(double[] rho, double[] into) {
        for (int i = 0; i < 4; i++) {
            for (int j = i; j < 4; j++) {
                // −j·[H, ρ], with (ρH)ij the conjugate of (Hρ)ji
                double damping = (decay[i] + decay[j]) / 2 + transit + (i < 2 && j >= 2 ? dephasing : 0);
                into[4 * i + j] = productIm(rho, i, j) + productIm(rho, j, i) - damping * re(rho, i, j);
                if (i < j) {
                    into[4 * j + i] = productRe(rho, j, i) - productRe(rho, i, j) - damping * im(rho, i, j);
                }
            }
        }
        into[0] += decay[1] * rho[5] + decay[3] * rho[15] + transit * (rho[0] + rho[5] + rho[10] + rho[15]);
        into[5] += decay[2] * rho[10];
    }

    private double productRe(double[] rho, int i, int j) {
        return energy[i] * re(rho, i, j)
                + (i > 0 ? linkRe[i - 1] * re(rho, i - 1, j) + linkIm[i - 1] * im(rho, i - 1, j) : 0)
                + (i < 3 ? linkRe[i] * re(rho, i + 1, j) - linkIm[i] * im(rho, i + 1, j) : 0);
    }

    private double productIm(double[] rho, int i, int j) {
        return energy[i] * im(rho, i, j)
                + (i > 0 ? linkRe[i - 1] * im(rho, i - 1, j) - linkIm[i - 1] * re(rho, i - 1, j) : 0)
                + (i < 3 ? linkRe[i] * im(rho, i + 1, j) + linkIm[i] * re(rho, i + 1, j) : 0);
    }

    /** An upper limit on how fast ρ can change, in rad/s. */
    double fastestRate() {
        double highest = 0;
        double lowest = 0;
        double damping = 0;
        for (int i = 1; i < 4; i++) {
            highest = max(highest, energy[i]);
            lowest = min(lowest, energy[i]);
            damping = max(damping, decay[i]);
        }
        return highest
                - lowest
                + damping
                + transit
                + dephasing
                + 2 * (linkRe[0] + linkRe[1] + abs(linkRe[2]) + abs(linkIm[2]));
    }

    DMatrixRMaj matrix() {
        DMatrixRMaj matrix = new DMatrixRMaj(SIZE, SIZE);
        double[] column = new double[SIZE];
        for (int j = 0; j < SIZE; j++) {
            double[] unit = new double[SIZE];
            unit[j] = 1;
            apply(unit, column);
            for (int i = 0; i < SIZE; i++) {
                matrix.set(i, j, column[i]);
            }
        }
        return matrix;
    }

    /** The matrix with its first row, which the other populations' rows imply, replaced by the trace times a weight. */
    DMatrixRMaj withTrace(double weight) {
        DMatrixRMaj matrix = matrix();
        IntStream.range(0, SIZE).forEach(j -> matrix.set(0, j, j % 5 == 0 ? weight : 0));
        return matrix;
    }

    static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
        if (!CommonOps_DDRM.solve(matrix, right, solution) || MatrixFeatures_DDRM.hasUncountable(solution)) {
            throw new IllegalArgumentException(
                    "The steady state is not unique to within rounding, since a level is coupled too weakly to settle. Give gamma4 or a transit rate above 0.");
        }
        return solution;
    }

    /** The steady state, as a column. */
    DMatrixRMaj steadyState() {
        DMatrixRMaj right = new DMatrixRMaj(SIZE, 1);
        right.set(0, linkRe[0]);
        return solve(withTrace(linkRe[0]), right);
    }

    /** A⁻¹·B, for the steady-state equations A and their change B with one parameter. */
    DMatrixRMaj relative(Liouvillian change) {
        return solve(withTrace(linkRe[0]), change.withTrace(0));
    }
}
