package org.rydchirp.physics.internal.linalg;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Collections;

/**
 * A small complex matrix in blocks, [A B; C ·], with A square. It works out C·f(A)·B for a function f, such as the
 * inverse. EJML has no eigenvectors of complex matrices, and one table of a vapour's response needs tens of thousands.
 */
public final class ComplexBlock {
    private static final double ROUNDING = 1e-15;
    private static final int MOST_SWEEPS = 200;

    public final double[][] re;
    public final double[][] im;
    private final int size;

    /** All zero, with A of size × size, so many rows in C and so many columns in B. */
    public ComplexBlock(int size, int rowsBelow, int columnsBeside) {
        this.size = size;
        re = new double[size + rowsBelow][size + columnsBeside];
        im = new double[size + rowsBelow][size + columnsBeside];
    }

    public PlainComplex get(int row, int column) {
        return new PlainComplex(re[row][column], im[row][column]);
    }

    public void set(int row, int column, PlainComplex value) {
        re[row][column] = value.re();
        im[row][column] = value.im();
    }

    /** Replaces B by A⁻¹·B, by Gaussian elimination with pivoting. A is used up. */
    public void solve() {
        for (int k = 0; k < size; k++) {
            int pivot = k;
            for (int i = k + 1; i < size; i++) {
                pivot = magnitude(i, k) > magnitude(pivot, k) ? i : pivot;
            }
            Collections.swap(Arrays.asList(re), k, pivot);
            Collections.swap(Arrays.asList(im), k, pivot);
            double norm = re[k][k] * re[k][k] + im[k][k] * im[k][k];
            double x = re[k][k] / norm;
            double y = -im[k][k] / norm;
            for (int j = k; j < re[k].length; j++) {
                double scaled = x * re[k][j] - y * im[k][j];
                im[k][j] = x * im[k][j] + y * re[k][j];
                re[k][j] = scaled;
            }
            for (int i = k + 1; i < size; i++) {
                addRow(i, k, -re[i][k], -im[i][k], k);
            }
        }
        for (int k = size - 1; k > 0; k--) {
            for (int i = 0; i < k; i++) {
                addRow(i, k, -re[i][k], -im[i][k], size);
            }
        }
    }

    /** Changes the basis so that A has its eigenvalues on the diagonal and is 0 elsewhere. C·f(A)·B stays the same. */
    public void diagonalise() {
        double norm = 0;
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                norm = max(norm, magnitude(i, j));
            }
        }
        for (int j = 0; j < size; j++) {
            for (int i = size - 1; i > j + 1; i--) {
                annihilate(i, j);
            }
        }
        double negligible = ROUNDING * norm + 1e-150;
        triangularise(negligible);
        for (int j = 1; j < size; j++) {
            for (int i = j - 1; i >= 0; i--) {
                PlainComplex gap = get(j, j).subtract(get(i, i));
                // Equal eigenvalues are taken to differ by a rounding error, so that the quotient stays finite.
                PlainComplex share = get(i, j).divide(gap.norm() > negligible ? gap : new PlainComplex(negligible));
                for (int row = 0; row < re.length; row = row == i ? size : row + 1) {
                    re[row][j] += share.re() * re[row][i] - share.im() * im[row][i];
                    im[row][j] += share.re() * im[row][i] + share.im() * re[row][i];
                }
                addRow(i, j, -share.re(), -share.im(), j);
            }
        }
    }

    /** The QR iteration on a Hessenberg matrix. */
    private void triangularise(double negligible) {
        int sweeps = 0;
        for (int last = size - 1; last > 0; ) {
            int first = last;
            while (first > 0 && magnitude(first, first - 1) > negligible) {
                first--;
            }
            if (first > 0) {
                set(first, first - 1, PlainComplex.ZERO);
            }
            if (first == last) {
                last--;
                sweeps = 0;
                continue;
            }
            if (++sweeps > MOST_SWEEPS) {
                throw new IllegalStateException("The resonances of the vapour could not be located.");
            }
            // An unrelated shift now and then breaks the cycles that symmetric spectra can cause.
            PlainComplex shift = sweeps % 10 == 0
                    ? get(last, last).add(new PlainComplex(0.7, 0.4).multiply(magnitude(last, last - 1)))
                    : nearestEigenvalue(last);
            PlainComplex start = get(first, first).subtract(shift);
            rotate(first, first, start.re(), start.im(), re[first + 1][first], im[first + 1][first]);
            for (int i = first + 1; i < last; i++) {
                annihilate(i + 1, i - 1);
            }
        }
    }

    /** Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
    private PlainComplex nearestEigenvalue(int last) {
        PlainComplex half = get(last - 1, last - 1).subtract(get(last, last)).multiply(0.5);
        PlainComplex root = half.multiply(half)
                .add(get(last - 1, last).multiply(get(last, last - 1)))
                .root();
        boolean aligned = half.re() * root.re() + half.im() * root.im() > 0;
        return get(last, last).add(aligned ? half.subtract(root) : half.add(root));
    }

    private void annihilate(int row, int column) {
        rotate(row - 1, column, re[row - 1][column], im[row - 1][column], re[row][column], im[row][column]);
        set(row, column, PlainComplex.ZERO);
    }

    /** The Givens rotation of basis vectors i and i + 1 that takes (a, b) to (r, 0). Rows start at fromColumn. */
    private void rotate(int i, int fromColumn, double aRe, double aIm, double bRe, double bIm) {
        double a = sqrt(aRe * aRe + aIm * aIm);
        double length = sqrt(a * a + bRe * bRe + bIm * bIm);
        if (length == 0) {
            return;
        }
        double c = a / length;
        double sRe = a == 0 ? 1 : (aRe * bRe + aIm * bIm) / (a * length);
        double sIm = a == 0 ? 0 : (aIm * bRe - aRe * bIm) / (a * length);
        double[] upperRe = re[i];
        double[] upperIm = im[i];
        double[] lowerRe = re[i + 1];
        double[] lowerIm = im[i + 1];
        for (int j = fromColumn; j < upperRe.length; j++) {
            double xRe = upperRe[j];
            double xIm = upperIm[j];
            upperRe[j] = c * xRe + sRe * lowerRe[j] - sIm * lowerIm[j];
            upperIm[j] = c * xIm + sRe * lowerIm[j] + sIm * lowerRe[j];
            lowerRe[j] = c * lowerRe[j] - sRe * xRe - sIm * xIm;
            lowerIm[j] = c * lowerIm[j] - sRe * xIm + sIm * xRe;
        }
        for (int row = 0; row < re.length; row++) {
            double[] x = re[row];
            double[] y = im[row];
            double xRe = x[i];
            double xIm = y[i];
            x[i] = c * xRe + sRe * x[i + 1] + sIm * y[i + 1];
            y[i] = c * xIm + sRe * y[i + 1] - sIm * x[i + 1];
            x[i + 1] = c * x[i + 1] - sRe * xRe + sIm * xIm;
            y[i + 1] = c * y[i + 1] - sRe * xIm - sIm * xRe;
        }
    }

    private void addRow(int to, int from, double x, double y, int fromColumn) {
        if (x == 0 && y == 0) {
            return;
        }
        double[] toRe = re[to];
        double[] toIm = im[to];
        double[] fromRe = re[from];
        double[] fromIm = im[from];
        for (int j = fromColumn; j < toRe.length; j++) {
            toRe[j] += x * fromRe[j] - y * fromIm[j];
            toIm[j] += x * fromIm[j] + y * fromRe[j];
        }
    }

    private double magnitude(int row, int column) {
        return abs(re[row][column]) + abs(im[row][column]);
    }
}
