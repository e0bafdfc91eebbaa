package org.example.esprit;

import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Unitary ESPRIT (Haardt and Nossek, IEEE Trans. Signal Processing, 1995) on one complex series. Shared between threads. */
final class UnitaryEsprit {
    private final int window;

    /** Qᴴ, which makes the covariance real. */
    private final SimpleMatrix toReal;

    /** Q'ᴴ·J·Q, where J leaves out the first row. Its real and imaginary parts are the two sides of the shift equation. */
    private final SimpleMatrix shift;

    /** A complex exponential, with its frequency in turns over the series. */
    record Mode(double frequency, double height) {}

    /** With the mean power that the modes leave. */
    record Fit(List<Mode> modes, double residual) {}

    UnitaryEsprit(int window) {
        this.window = window;
        toReal = unitary(window).transposeConjugate();
        shift = unitary(window - 1).transposeConjugate().mult(unitary(window).rows(1, window));
    }

    private static SimpleMatrix unitary(int size) {
        ZMatrixRMaj q = new ZMatrixRMaj(size, size);
        q.set(size / 2, size / 2, size % 2, 0);
        for (int i = 0; i < size / 2; i++) {
            int mirror = size - 1 - i;
            q.set(i, i, sqrt(0.5), 0);
            q.set(mirror, i, sqrt(0.5), 0);
            q.set(i, (size + 1) / 2 + i, 0, sqrt(0.5));
            q.set(mirror, (size + 1) / 2 + i, 0, -sqrt(0.5));
        }
        return SimpleMatrix.wrap(q);
    }

    /** The modes whose squared height is above {@code least}. */
    Fit fit(ZMatrixRMaj series, double least) {
        int columns = series.numRows - window + 1;
        ZMatrixRMaj hankel = new ZMatrixRMaj(window, columns);
        for (int row = 0; row < window; row++) {
            System.arraycopy(series.data, 2 * row, hankel.data, 2 * row * columns, 2 * columns);
        }
        SimpleMatrix data = toReal.mult(SimpleMatrix.wrap(hankel));
        SimpleSVD<SimpleMatrix> svd =
                data.real().concatColumns(data.imaginary()).svd(true);
        int order = (int) Arrays.stream(svd.getSingularValues())
                .filter(value -> value * value > least * window * columns)
                .limit(window - 2)
                .count();
        if (order == 0) {
            return new Fit(List.of(), pow(NormOps_ZDRM.normF(series), 2) / series.numRows);
        }
        SimpleMatrix signal = svd.getU().cols(0, order);
        // The eigenvalues are tan(μ/2), with μ in rad per sample. A complex pair is two modes that could not be parted.
        SimpleMatrix rotation =
                shift.real().mult(signal).pseudoInverse().mult(shift.imaginary().mult(signal));
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, false, false);
        if (!eigen.decompose(rotation.getDDRM())) {
            return new Fit(List.of(), Double.POSITIVE_INFINITY);
        }
        return heights(
                series,
                IntStream.range(0, order)
                        .mapToObj(eigen::getEigenvalue)
                        .filter(value -> value.imaginary >= 0)
                        .mapToDouble(value -> 2 * atan(value.real))
                        .toArray());
    }

    private static Fit heights(ZMatrixRMaj series, double[] angles) {
        int length = series.numRows;
        ZMatrixRMaj steering = new ZMatrixRMaj(length, angles.length);
        for (int t = 0; t < length; t++) {
            for (int k = 0; k < angles.length; k++) {
                steering.set(t, k, cos(angles[k] * t), sin(angles[k] * t));
            }
        }
        ZMatrixRMaj heights = new ZMatrixRMaj(angles.length, 1);
        if (!CommonOps_ZDRM.solve(steering, series, heights)) {
            return new Fit(List.of(), Double.POSITIVE_INFINITY);
        }
        ZMatrixRMaj left = series.copy();
        CommonOps_ZDRM.multAdd(-1, 0, steering, heights, left);
        return new Fit(
                IntStream.range(0, angles.length)
                        .mapToObj(k -> new Mode(
                                angles[k] * length / (2 * PI), hypot(heights.getReal(k, 0), heights.getImag(k, 0))))
                        .toList(),
                pow(NormOps_ZDRM.normF(left), 2) / length);
    }
}
