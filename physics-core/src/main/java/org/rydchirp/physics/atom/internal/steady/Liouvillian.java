package org.rydchirp.physics.atom.internal.steady;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.rydchirp.physics.internal.support.Require;

/**
 * The generator L of the four-level master equation ∂ρ/∂t = L·ρ, Eqs. (2)–(4). It acts on ρ as 16 real numbers, its
 * <em>parts</em>: index 4i + j holds Re ρij for i ≤ j and Im ρji for i &gt; j, with levels counted from 0. A Hermitian ρ
 * therefore stays Hermitian. All rates are in rad/s, and the arrays are never changed.
 *
 * @param energy the diagonal of H/ħ, which is tridiagonal
 * @param linkRe the real parts of H(i, i + 1)/ħ, which are half the Rabi frequencies; linkIm has the imaginary parts
 */
public record Liouvillian(
        double[] energy, double[] linkRe, double[] linkIm, double[] decay, double transit, double dephasing) {
    public static final int SIZE = 16;
    public static final int PROBE_RE = 1;
    public static final int PROBE_IM = 4;

    /** Has no terms. Since L is linear in each parameter, this with one parameter set to 1 is the derivative by it. */
    public static final Liouvillian ZERO = of(0, 0, new double[4], 0, 0);

    /** With resonant lasers, no RF field, and a decay rate for each level. */
    public static Liouvillian of(
            double probeRabi, double couplingRabi, double[] decay, double transit, double dephasing) {
        double[] links = {probeRabi / 2, couplingRabi / 2, 0};
        return new Liouvillian(new double[4], links, new double[3], decay, transit, dephasing);
    }

    /** With other detunings of the probe and the coupling laser, and an RF detuning of 0. */
    public Liouvillian withDetunings(double probe, double coupling) {
        double[] levels = {0, -probe, -(probe + coupling), -(probe + coupling)};
        return new Liouvillian(levels, linkRe, linkIm, decay, transit, dephasing);
    }

    public Liouvillian withField(double rabiRe, double rabiIm, double detuning) {
        double[] levels = {0, energy[1], energy[2], energy[2] - detuning};
        double[] links = {linkRe[0], linkRe[1], rabiRe / 2};
        return new Liouvillian(levels, links, new double[] {0, 0, rabiIm / 2}, decay, transit, dephasing);
    }

    /**
     * With a constant RF field, for finding the steady state. Levels that the ground state cannot reach are made to
     * decay: they stay empty either way, and the equations then have one solution.
     */
    public Liouvillian steady(double rabi, double detuning) {
        Require.nonNegative("The RF Rabi frequency", rabi, "rad/s");
        Require.finite("The RF detuning", detuning, "rad/s");
        int reached = linkRe[1] == 0 ? 2 : rabi == 0 ? 3 : 4;
        if (transit == 0 && Arrays.stream(decay, 0, reached).sum() == 0) {
            throw new IllegalArgumentException(
                    "The steady state is not unique, since no level that the fields reach decays. Give gamma2, or another decay or transit rate, above 0.");
        }
        double[] rates = decay.clone();
        Arrays.fill(rates, reached, 4, 2 * linkRe[0]);
        return new Liouvillian(energy, linkRe, linkIm, rates, transit, dephasing).withField(rabi, 0, detuning);
    }

    public static double re(double[] rho, int i, int j) {
        return rho[i <= j ? 4 * i + j : 4 * j + i];
    }

    public static double im(double[] rho, int i, int j) {
        return i == j ? 0 : i < j ? rho[4 * j + i] : -rho[4 * i + j];
    }

    /** Writes ∂ρ/∂t. */
    public void apply(double[] rho, double[] into) {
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
    public double fastestRate() {
        double spread =
                max(max(0, energy[1]), max(energy[2], energy[3])) - min(min(0, energy[1]), min(energy[2], energy[3]));
        double links = linkRe[0] + linkRe[1] + abs(linkRe[2]) + abs(linkIm[2]);
        return spread + max(decay[1], max(decay[2], decay[3])) + transit + dephasing + 2 * links;
    }

    public DMatrixRMaj matrix() {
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

    /** The matrix with weight·Tr ρ as its first row. That row is redundant, since the populations sum to 1. */
    public DMatrixRMaj withTrace(double weight) {
        DMatrixRMaj matrix = matrix();
        IntStream.range(0, SIZE).forEach(j -> matrix.set(0, j, j % 5 == 0 ? weight : 0));
        return matrix;
    }

    public static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
        if (!CommonOps_DDRM.solve(matrix, right, solution) || MatrixFeatures_DDRM.hasUncountable(solution)) {
            throw new IllegalArgumentException(
                    "The steady state is not unique to within rounding, since a level is coupled too weakly to settle. Give gamma4 or a transit rate above 0.");
        }
        return solution;
    }

    /** The ρ with L·ρ = 0 and Tr ρ = 1. */
    public double[] steadyState() {
        DMatrixRMaj right = new DMatrixRMaj(SIZE, 1);
        right.set(0, linkRe[0]);
        return solve(withTrace(linkRe[0]), right).data;
    }

    /** M = L⁻¹·∂L/∂x, for the derivative of the generator by some parameter x. */
    DMatrixRMaj relative(Liouvillian derivative) {
        return solve(withTrace(linkRe[0]), derivative.withTrace(0));
    }

    /** exp(L·time), by a Taylor series over a short time, which is then squared up to the whole. */
    public DMatrixRMaj exponential(double time) {
        int squarings = max(0, Math.getExponent(fastestRate() * time) + 2);
        DMatrixRMaj small = matrix();
        CommonOps_DDRM.scale(Math.scalb(time, -squarings), small);
        DMatrixRMaj result = CommonOps_DDRM.identity(SIZE);
        for (int order = 16; order >= 1; order--) {
            DMatrixRMaj horner = CommonOps_DDRM.identity(SIZE);
            CommonOps_DDRM.multAdd(1.0 / order, small, result, horner);
            result = horner;
        }
        for (int i = 0; i < squarings; i++) {
            result = CommonOps_DDRM.mult(result, result, null);
            // Restore Tr ρ = 1, whose rounding error each squaring would double.
            for (int j = 0; j < SIZE; j++) {
                result.set(0, j, (j % 5 == 0 ? 1 : 0) - result.get(5, j) - result.get(10, j) - result.get(15, j));
            }
        }
        return result;
    }
}
