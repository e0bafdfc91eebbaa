package org.rydchirp.estimation.internal.search;

import java.util.Arrays;

/**
 * Evaluates Σ X_m·z^m for a queue of cells, each with its own unit phasor z and its own row of X in a table. It uses
 * Clenshaw's recurrence, b_m = X_m + 2·Re z·b_(m+1) − b_(m+2), which takes half the products of Horner's rule. Not
 * thread-safe.
 */
final class SubcarrierSums {
    /** The numbers in a row: both parts of each X, with zeros up to a multiple of four subcarriers. */
    final int width;

    private final int[] starts = new int[CoherentSum.QUEUE];
    private final float[] signRe = new float[CoherentSum.QUEUE];
    private final float[] signIm = new float[CoherentSum.QUEUE];

    /** For each cell, the parts of b_m and then those of b_(m+1). */
    private final float[] states = new float[4 * CoherentSum.QUEUE];

    SubcarrierSums(int subcarriers) {
        width = (subcarriers + 3) / 4 * 8;
    }

    /** The cell's X are those of a row, times a sign and perhaps conjugated. */
    void set(int cell, int row, float sign, boolean conjugated) {
        starts[cell] = row * width;
        signRe[cell] = sign;
        signIm[cell] = conjugated ? -sign : sign;
    }

    /** Replaces each cell's z by its sum. */
    void evaluate(float[] table, float[] re, float[] im, int cells) {
        Arrays.fill(states, 0, 4 * cells, 0);
        for (int offset = width - 8; offset >= 0; offset -= 8) {
            addFour(table, offset, re, cells);
        }
        for (int c = 0; c < cells; c++) {
            float cos = re[c];
            float sin = im[c];
            float lastRe = signRe[c] * states[4 * c + 2];
            float lastIm = signIm[c] * states[4 * c + 3];
            re[c] = signRe[c] * states[4 * c] - (cos * lastRe + sin * lastIm);
            im[c] = signIm[c] * states[4 * c + 1] - (cos * lastIm - sin * lastRe);
        }
    }

    /** The loop runs over the cells, since one over so few subcarriers would spend its time on starting. */
    private void addFour(float[] table, int offset, float[] cos, int cells) {
        float[] b = states;
        for (int c = 0; c < cells; c++) {
            int i = starts[c] + offset;
            float twice = 2 * cos[c];
            float re3 = (table[i + 6] - b[4 * c + 2]) + twice * b[4 * c];
            float im3 = (table[i + 7] - b[4 * c + 3]) + twice * b[4 * c + 1];
            float re2 = (table[i + 4] - b[4 * c]) + twice * re3;
            float im2 = (table[i + 5] - b[4 * c + 1]) + twice * im3;
            float re1 = (table[i + 2] - re3) + twice * re2;
            float im1 = (table[i + 3] - im3) + twice * im2;
            float re0 = (table[i] - re2) + twice * re1;
            float im0 = (table[i + 1] - im2) + twice * im1;
            b[4 * c] = re0;
            b[4 * c + 1] = im0;
            b[4 * c + 2] = re1;
            b[4 * c + 3] = im1;
        }
    }
}
