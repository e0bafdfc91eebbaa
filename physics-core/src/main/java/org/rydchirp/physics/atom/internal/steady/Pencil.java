package org.rydchirp.physics.atom.internal.steady;

import static java.lang.Math.abs;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.linalg.PlainComplex;

/**
 * The steady ρ12 as a function of one parameter x that enters the master equation linearly, such as a detuning or an
 * atom's velocity. The state is (1 + x·M)⁻¹·ρ(0), with M = L⁻¹·∂L/∂x. Once M is in Hessenberg form, each x costs n²
 * steps instead of n³. Not thread-safe.
 */
public final class Pencil {
    private static final int N = Liouvillian.SIZE;

    /** Shifts for {@link #poles}, in units of M's largest entry. Any unrelated numbers of about this size would do. */
    private static final double[] SHIFTS = {1.3, -2.9, 7.1, -31, 523};

    private final DMatrixRMaj hessenberg;
    private final double[] start;
    private final double[] outputRe;
    private final double[] outputIm;
    private final double[] carried = new double[N];
    private final double[] next = new double[N];

    public Pencil(Liouvillian atZero, Liouvillian perUnit) {
        HessenbergSimilarDecomposition_DDRM decomposition = new HessenbergSimilarDecomposition_DDRM(N);
        decomposition.decompose(atZero.relative(perUnit));
        hessenberg = decomposition.getH(null);
        DMatrixRMaj basis = decomposition.getQ(null);
        start = CommonOps_DDRM.multTransA(basis, new DMatrixRMaj(atZero.steadyState()), null).data;
        outputRe = CommonOps_DDRM.extractRow(basis, Liouvillian.PROBE_RE, null).data;
        outputIm = CommonOps_DDRM.extractRow(basis, Liouvillian.PROBE_IM, null).data;
    }

    /**
     * The resonances: the complex x = −1/λ at which ρ12 is infinite, for each eigenvalue λ of M.
     *
     * <p>The QR iteration ends when an entry is small beside its neighbours on the diagonal. On resonance many λ are 0 or
     * come in pairs ±λ, and that may never happen. Adding a multiple of the identity moves them all away from 0, at a
     * cost of one rounding error of M's norm.
     */
    List<Complex> poles() {
        double norm = CommonOps_DDRM.elementMaxAbs(hessenberg);
        for (double multiple : SHIFTS) {
            double shift = multiple * norm;
            DMatrixRMaj shifted = hessenberg.copy();
            IntStream.range(0, N).forEach(i -> shifted.add(i, i, shift));
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(N, false, false);
            if (eigen.decompose(shifted)) {
                return IntStream.range(0, N)
                        .mapToObj(eigen::getEigenvalue)
                        .map(value -> new Complex(value.real - shift, value.imaginary))
                        .filter(value -> value.norm() > 0)
                        .map(value -> value.reciprocal().negate())
                        .toList();
            }
        }
        throw new IllegalStateException("The resonances of the vapour could not be located.");
    }

    /**
     * ρ12 at x, by Gaussian elimination with pivoting between neighbouring rows. Each finished row of the triangle is
     * used at once to solve for the two outputs, so no triangle is stored.
     */
    public PlainComplex at(double x) {
        double[] h = hessenberg.data;
        double[] row = carried;
        double[] below = next;
        double[] pendingRe = outputRe.clone();
        double[] pendingIm = outputIm.clone();
        for (int j = 0; j < N; j++) {
            row[j] = x * h[j];
        }
        row[0] += 1;
        double right = start[0];
        double re = 0;
        double im = 0;
        for (int i = 0; i < N - 1; i++) {
            for (int j = i; j < N; j++) {
                below[j] = x * h[(i + 1) * N + j];
            }
            below[i + 1] += 1;
            boolean swap = abs(below[i]) > abs(row[i]);
            double[] pivot = swap ? below : row;
            double[] other = swap ? row : below;
            double pivotRight = swap ? start[i + 1] : right;
            double inverse = 1 / pivot[i];
            double factor = other[i] * inverse;
            double weightRe = pendingRe[i] * inverse;
            double weightIm = pendingIm[i] * inverse;
            for (int j = i + 1; j < N; j++) {
                other[j] -= factor * pivot[j];
                pendingRe[j] -= weightRe * pivot[j];
                pendingIm[j] -= weightIm * pivot[j];
            }
            re += weightRe * pivotRight;
            im += weightIm * pivotRight;
            right = (swap ? right : start[i + 1]) - factor * pivotRight;
            row = other;
            below = pivot;
        }
        double last = right / row[N - 1];
        return new PlainComplex(re + pendingRe[N - 1] * last, im + pendingIm[N - 1] * last);
    }
}
