package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.rydchirp.physics.internal.support.Each;

/** Inverts information matrices, whose entries span 25 orders of magnitude, after scaling their diagonal to 1. */
public final class Information {
    /** Below this, an eigenvalue of the scaled matrix is rounding. */
    private static final double SINGULAR = 1e-11;

    private Information() {}

    /** The diagonal of the inverse, infinite where a parameter has a part in the null space. */
    public static double[] variances(double[][] information) {
        int size = information.length;
        double[] variances = new double[size];
        if (size == 0) {
            return variances;
        }
        DMatrixRMaj scaled = new DMatrixRMaj(information);
        double[] scale = normalise(scaled);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(scaled) || !eigen.decompose(scaled)) {
            Arrays.fill(variances, Double.POSITIVE_INFINITY);
            return variances;
        }
        for (int j = 0; j < size; j++) {
            double value = eigen.getEigenvalue(j).real;
            DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(j));
            for (int i = 0; i < size; i++) {
                double share = pow(vector.get(i), 2);
                if (value > SINGULAR) {
                    variances[i] += share / value * scale[i] * scale[i];
                } else if (share > 1e-8) {
                    variances[i] = Double.POSITIVE_INFINITY;
                }
            }
        }
        return variances;
    }

    /** Solves (H + damping·diag H)·x = gradient: a Levenberg–Marquardt step, or zeros if there is none. */
    public static double[] step(double[][] curvature, double[] gradient, double damping) {
        DMatrixRMaj scaled = new DMatrixRMaj(curvature);
        double[] scale = normalise(scaled);
        DMatrixRMaj right = new DMatrixRMaj(gradient);
        CommonOps_DDRM.multRows(scale, right);
        for (int i = 0; i < scale.length; i++) {
            scaled.set(i, i, 1 + damping + SINGULAR);
        }
        DMatrixRMaj step = new DMatrixRMaj(scale.length, 1);
        if (!CommonOps_DDRM.solve(scaled, right, step) || MatrixFeatures_DDRM.hasUncountable(step)) {
            return new double[scale.length];
        }
        CommonOps_DDRM.multRows(scale, step);
        return step.data;
    }

    /** The factors that scale the diagonal to 1. */
    public static double[] scales(DMatrixRMaj matrix) {
        return Each.array(matrix.numRows, i -> matrix.get(i, i) > 0 ? 1 / sqrt(matrix.get(i, i)) : 1);
    }

    private static double[] normalise(DMatrixRMaj matrix) {
        double[] scale = scales(matrix);
        CommonOps_DDRM.multRows(scale, matrix);
        CommonOps_DDRM.multCols(matrix, scale);
        return scale;
    }
}
