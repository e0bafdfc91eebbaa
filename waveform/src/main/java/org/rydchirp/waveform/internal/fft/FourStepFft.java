package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;

/**
 * The transform behind {@link BatchFft}, for a length N = N1·N2 that is a power of 2. Not thread-safe.
 *
 * <p>A trace is laid out in rows, with sample s = n1·N2 + n2 in row n1. It is transformed across the rows, multiplied by
 * twiddle factors, transposed, and transformed across the rows again, which gives bin k1 + N1·k2 in row k2. The trace is
 * real, so only k1 up to N1/2 is kept, and the negative bins stand in for the rest.
 */
final class FourStepFft {
    /** Rows of about this length outweigh the cost of starting a loop, and still stay in the cache. */
    private static final int COLUMNS = 256;

    /** How many traces it takes at a time, each in a slot. */
    final int width;

    private final int n1;
    private final int n2;
    private final int kept;
    private final int filled;
    private final RowFft firstFft;
    private final RowFft secondFft;
    private final double[][] rows;
    private final double[][] re;
    private final double[][] im;

    /** The imaginary parts at k1 = 0 and N1/2, which are 0 until they are twiddled. */
    private final double[][] ends;

    private final int[] firstFrequencies;
    private final int[] secondFrequencies;
    private final int[] rowOf;

    /** One part of one trace between the transforms, by k1 and then n2. Its odd stride spreads it over the cache. */
    private final double[] flat;

    private final int stride;
    private final double[][] keptRe;
    private final double[][] keptIm;

    /** By k1 and column, and by k2. Together they also hold the turn that centres the time. */
    private final double[][] twiddleRe;

    private final double[][] twiddleIm;
    private final double[] centreRe;
    private final double[] centreIm;

    FourStepFft(int samples, int size) {
        n2 = 1 << (Integer.numberOfTrailingZeros(size) / 2);
        n1 = size / n2;
        kept = n1 / 2 + 1;
        filled = (samples + n2 - 1) / n2;
        width = max(1, COLUMNS / n2);
        firstFft = new RowFft(n1);
        secondFft = new RowFft(n2);
        rows = new double[n1][aligned(width * n2)];
        re = new double[n2][aligned(width * kept)];
        im = new double[n2][aligned(width * kept)];
        ends = new double[2][aligned(width * n2)];
        firstFrequencies = new int[n1];
        secondFrequencies = new int[n2];
        rowOf = new int[n2];
        stride = n2 + 1;
        flat = new double[kept * stride];
        keptRe = new double[kept][];
        keptIm = new double[kept][];
        twiddleRe = new double[kept][aligned(width * n2)];
        twiddleIm = new double[kept][aligned(width * n2)];
        for (int k1 = 0; k1 < kept; k1++) {
            for (int column = 0; column < width * n2; column++) {
                double angle = PI * (k1 * (samples - 1L - 2L * (column % n2)) % (2L * size)) / size;
                twiddleRe[k1][column] = cos(angle);
                twiddleIm[k1][column] = sin(angle);
            }
        }
        centreRe = new double[n2];
        centreIm = new double[n2];
        for (int k2 = 0; k2 < n2; k2++) {
            double angle = PI * ((k2 < n2 / 2 ? k2 : k2 - n2) * (samples - 1L) % (2L * n2)) / n2;
            centreRe[k2] = cos(angle);
            centreIm[k2] = sin(angle);
        }
    }

    /** With its 16-byte header such an array fills whole vectors, so rows that lie side by side are aligned alike. */
    private static int aligned(int length) {
        return (length + 1) / 4 * 4 + 2;
    }

    void put(double[] trace, int slot) {
        for (int row = 0; row < filled; row++) {
            int length = min(n2, trace.length - row * n2);
            System.arraycopy(trace, row * n2, rows[row], slot * n2, length);
            if (length < n2) {
                Arrays.fill(rows[row], slot * n2 + length, (slot + 1) * n2, 0);
            }
        }
    }

    void transform(int count) {
        firstFft.real(rows, filled, count * n2, firstFrequencies);
        for (int end = 0; end < 2; end++) {
            Arrays.fill(ends[end], 0);
            keep(rows[end], ends[end], end * n1 / 2, count);
        }
        for (int half = 2; half < n1; half *= 2) {
            for (int row = half; row < half + half / 2; row++) {
                keep(rows[row], rows[row + half / 2], firstFrequencies[row], count);
            }
        }
        for (int slot = 0; slot < count; slot++) {
            transpose(keptRe, slot, re);
            transpose(keptIm, slot, im);
        }
        secondFft.complex(re, im, count * kept, secondFrequencies);
        for (int row = 0; row < n2; row++) {
            int k2 = secondFrequencies[row];
            rowOf[k2] = row;
            turn(re[row], im[row], centreRe[k2], centreIm[k2], k2 < n2 / 2 ? 1 : -1, count * kept);
        }
    }

    /** A frequency above N1/2 is the conjugate of the one that is kept. */
    private void keep(double[] x, double[] y, int frequency, int count) {
        int k1 = min(frequency, n1 - frequency);
        twiddle(x, y, k1 == frequency ? 1 : -1, twiddleRe[k1], twiddleIm[k1], count * n2);
        keptRe[k1] = x;
        keptIm[k1] = y;
    }

    /** A sign of −1 conjugates first. */
    private static void twiddle(double[] re, double[] im, double sign, double[] cos, double[] sin, int columns) {
        for (int i = 0; i < columns; i++) {
            double x = re[i];
            double y = sign * im[i];
            double c = cos[i];
            double s = sin[i];
            re[i] = x * c - y * s;
            im[i] = x * s + y * c;
        }
    }

    /** A sign of −1 conjugates afterwards. */
    private static void turn(double[] re, double[] im, double cos, double sin, double sign, int columns) {
        for (int i = 0; i < columns; i++) {
            double x = re[i];
            double y = im[i];
            re[i] = x * cos - y * sin;
            im[i] = x * (sign * sin) + y * (sign * cos);
        }
    }

    private void transpose(double[][] from, int slot, double[][] to) {
        double[] flat = this.flat;
        for (int k1 = 0; k1 < kept; k1++) {
            System.arraycopy(from[k1], slot * n2, flat, k1 * stride, n2);
        }
        for (int row = 0; row < n2; row += 4) {
            double[] first = to[row];
            double[] second = to[row + 1];
            double[] third = to[row + 2];
            double[] fourth = to[row + 3];
            int at = row;
            for (int i = slot * kept; i < (slot + 1) * kept; i++, at += stride) {
                double a = flat[at];
                double b = flat[at + 1];
                double c = flat[at + 2];
                double d = flat[at + 3];
                first[i] = a;
                second[i] = b;
                third[i] = c;
                fourth[i] = d;
            }
        }
    }

    /** The bins are written in ascending order, which lets the processor fetch their memory ahead. */
    void take(int slot, Spectrum into) {
        int from = slot * kept;
        for (int k2 = 0; k2 < n2 / 2; k2++) {
            System.arraycopy(re[rowOf[k2]], from, into.re, n1 * k2, kept);
            System.arraycopy(im[rowOf[k2]], from, into.im, n1 * k2, kept);
            int negative = rowOf[n2 - 1 - k2];
            reverse(re[negative], im[negative], from + kept - 2, into.re, into.im, n1 * k2 + kept);
        }
    }

    private void reverse(double[] fromRe, double[] fromIm, int last, double[] toRe, double[] toIm, int bin) {
        for (int i = 0; i < kept - 1; i += 2) {
            double a = fromRe[last - i];
            double b = fromRe[last - i - 1];
            double c = fromIm[last - i];
            double d = fromIm[last - i - 1];
            toRe[bin + i] = a;
            toRe[bin + i + 1] = b;
            toIm[bin + i] = c;
            toIm[bin + i + 1] = d;
        }
    }
}
