package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Each;

/**
 * Fourier transforms across the rows of a matrix, in place and for all columns at once. Every inner loop runs along a
 * few rows with one index, which is the only form that the JIT compiler of JDK 17 turns into vector instructions.
 * Shared between threads.
 *
 * <p>A column is taken as a polynomial, and its transform as the values at z = exp(−2πjk/n). A butterfly splits the
 * remainder modulo z^2m − w² into those modulo z^m − w and z^m + w, so it needs one factor w for all of its rows.
 */
final class RowFft {
    private final int length;
    private final double[] cos;
    private final double[] sin;

    /** For a number of rows that is a power of 2. */
    RowFft(int length) {
        this.length = length;
        cos = Each.array(length, i -> cos(2 * PI * i / length));
        sin = Each.array(length, i -> -sin(2 * PI * i / length));
    }

    /** Transforms the first so many columns, and writes the frequency k that each row ends up with. */
    void complex(double[][] re, double[][] im, int columns, int[] frequencies) {
        split(re, 0, im, 0, length, 0, columns, frequencies);
    }

    /**
     * Transforms real columns that are zero from some row on, and need not hold those zeros. Row 0 ends up with k = 0
     * and row 1 with k = n/2. For each larger power of 2, h, the rows from h hold h/2 real parts and then their
     * imaginary parts, with the frequencies given at the real parts' rows. Of k and n − k, only one is there.
     */
    void real(double[][] rows, int filled, int columns, int[] frequencies) {
        for (int row = filled; row < length / 2; row++) {
            Arrays.fill(rows[row], 0);
        }
        for (int half = length / 2; half >= 1; half /= 2) {
            for (int row = 0; row < half; row++) {
                if (half == length / 2 && half + row >= filled) {
                    System.arraycopy(rows[row], 0, rows[half + row], 0, columns);
                } else {
                    sumAndDifference(rows[row], rows[half + row], columns);
                }
            }
            // A real remainder modulo z^h + 1 is, as it stands, a complex one modulo z^(h/2) − j.
            if (half > 1) {
                split(rows, half, rows, half + half / 2, half / 2, 3 * length / 4, columns, frequencies);
            }
        }
        frequencies[0] = 0;
        frequencies[1] = length / 2;
    }

    /** Takes so many rows, which hold a remainder modulo z^count − exp(−2πj·turn/n), down to single values. */
    private void split(
            double[][] re,
            int firstRe,
            double[][] im,
            int firstIm,
            int count,
            int turn,
            int columns,
            int[] frequencies) {
        if (count == 1) {
            frequencies[firstRe] = turn;
            return;
        }
        int half = count / 2;
        for (int row = 0; row < half; row++) {
            butterfly(
                    re[firstRe + row],
                    im[firstIm + row],
                    re[firstRe + half + row],
                    im[firstIm + half + row],
                    cos[turn / 2],
                    sin[turn / 2],
                    columns);
        }
        split(re, firstRe, im, firstIm, half, turn / 2, columns, frequencies);
        split(re, firstRe + half, im, firstIm + half, half, (turn + length) / 2, columns, frequencies);
    }

    private static void sumAndDifference(double[] a, double[] b, int columns) {
        for (int i = 0; i < columns; i++) {
            double x = a[i];
            double y = b[i];
            a[i] = x + y;
            b[i] = x - y;
        }
    }

    /** Each element is read once, into a variable. Otherwise the loop is not vectorised unless it happens to be inlined. */
    private static void butterfly(
            double[] aRe, double[] aIm, double[] bRe, double[] bIm, double cos, double sin, int columns) {
        for (int i = 0; i < columns; i++) {
            double p = bRe[i];
            double q = bIm[i];
            double re = p * cos - q * sin;
            double im = p * sin + q * cos;
            double x = aRe[i];
            double y = aIm[i];
            aRe[i] = x + re;
            aIm[i] = y + im;
            bRe[i] = x - re;
            bIm[i] = y - im;
        }
    }
}
