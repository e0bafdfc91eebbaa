package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Kernels;

/**
 * A filter that changes during a trace, as a sum of a few terms that are each a function of the beat times a function
 * of time. Each term then costs one FFT. The terms are the leading singular vectors, with every beat counting alike.
 */
public record Separated(List<Term> terms) {
    private static final int ITERATIONS = 40;

    /** Its real and its imaginary part at each of the beats that were given, and at each sample. */
    public record Term(double[][] byBeat, float[][] byTime) {}

    /** The parts of a filter, from the gain at so many places. */
    public interface Filter {
        double[][] of(GainTable.Samples gain, int count);
    }

    /**
     * With terms until at most a share of the energy is left out, or the most are reached. Each curve is one beat.
     */
    public static Separated of(
            List<GainTable.Curve> curves,
            int subcarrier,
            TraceBlocks blocks,
            Filter filter,
            double leftOut,
            int mostTerms) {
        int beats = curves.size();
        GainTable.Samples gain = new GainTable.Samples(blocks.samples);
        List<double[][]> rows =
                Each.list(beats, i -> filter.of(gain, curves.get(i).atBlocks(subcarrier, gain)));
        for (int b = 0; b < blocks.starts.length; b++) {
            double weight = sqrt(blocks.length(b));
            for (double[][] row : rows) {
                row[0][b] *= weight;
                row[1][b] *= weight;
            }
        }
        double[] sizes = Each.array(beats, i -> sqrt(Double.MIN_NORMAL + productRe(rows.get(i), rows.get(i))));
        double[][][] gram = new double[beats][2][beats];
        for (int i = 0; i < beats; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][0][j] = productRe(rows.get(i), rows.get(j)) / sizes[i] / sizes[j];
                gram[i][1][j] = productIm(rows.get(i), rows.get(j)) / sizes[i] / sizes[j];
                gram[j][0][i] = gram[i][0][j];
                gram[j][1][i] = -gram[i][1][j];
            }
        }
        List<Term> terms = new ArrayList<>();
        do {
            terms.add(new Term(takeLeading(gram), new float[2][blocks.samples]));
        } while (terms.size() < mostTerms && Each.sum(beats, i -> gram[i][0][i]) > leftOut * beats);
        for (int i = 0; i < beats; i++) {
            double[][] row = filter.of(gain, curves.get(i).atSamples(subcarrier, gain));
            for (Term term : terms) {
                addProduct(term.byBeat[0][i] / sizes[i], -term.byBeat[1][i] / sizes[i], row, term.byTime);
                term.byBeat[0][i] *= sizes[i];
                term.byBeat[1][i] *= sizes[i];
            }
        }
        return new Separated(terms);
    }

    /** The leading eigenvector of a Hermitian matrix, by power iteration. It is then taken out of the matrix. */
    private static double[][] takeLeading(double[][][] gram) {
        int size = gram.length;
        int start = Each.highest(size, i -> gram[i][0][i]);
        double[][] vector = new double[2][size];
        vector[0][start] = 1;
        double value = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[][] next = new double[2][size];
            for (int i = 0; i < size; i++) {
                next[0][i] = Kernels.dot(gram[i][0], vector[0]) - Kernels.dot(gram[i][1], vector[1]);
                next[1][i] = Kernels.dot(gram[i][0], vector[1]) + Kernels.dot(gram[i][1], vector[0]);
            }
            value = sqrt(Double.MIN_NORMAL + productRe(next, next));
            for (int i = 0; i < size; i++) {
                vector[0][i] = next[0][i] / value;
                vector[1][i] = next[1][i] / value;
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                gram[i][0][j] -= value * (vector[0][i] * vector[0][j] + vector[1][i] * vector[1][j]);
                gram[i][1][j] -= value * (vector[1][i] * vector[0][j] - vector[0][i] * vector[1][j]);
            }
        }
        return vector;
    }

    /** Adds (x + j·y)·row. */
    private static void addProduct(double x, double y, double[][] row, float[][] into) {
        for (int s = 0; s < row[0].length; s++) {
            into[0][s] += (float) (x * row[0][s] - y * row[1][s]);
            into[1][s] += (float) (x * row[1][s] + y * row[0][s]);
        }
    }

    /** The real part of Σ a·conj(b). */
    private static double productRe(double[][] a, double[][] b) {
        return Kernels.dot(a[0], b[0]) + Kernels.dot(a[1], b[1]);
    }

    private static double productIm(double[][] a, double[][] b) {
        return Kernels.dot(a[1], b[0]) - Kernels.dot(a[0], b[1]);
    }

    /** Values at ascending beats, interpolated linearly to so many evenly spaced ones. */
    public static float[] interpolated(double[] beats, double[] values, double first, double spacing, int count) {
        float[] even = new float[count];
        int below = 0;
        for (int i = 0; i < count; i++) {
            double beat = first + i * spacing;
            while (below + 2 < beats.length && beats[below + 1] < beat) {
                below++;
            }
            even[i] = (float) (values[below]
                    + (beat - beats[below]) / (beats[below + 1] - beats[below]) * (values[below + 1] - values[below]));
        }
        return even;
    }
}
