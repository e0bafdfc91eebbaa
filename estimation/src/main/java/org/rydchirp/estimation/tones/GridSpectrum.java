package org.rydchirp.estimation.tones;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.function.IntToDoubleFunction;
import org.rydchirp.waveform.internal.Spectrum;
import org.rydchirp.waveform.sensing.Measurement;

/**
 * One trace's correlations with the grid's atoms, Eq. (50). One FFT gives coarse bins, and a point of the grid is
 * interpolated from them only when a search needs it. Not thread-safe.
 */
final class GridSpectrum {
    /** So near an end of the band, a stronger tone outside can hide a winner from the bins' test. */
    private static final int EDGE = 4;

    /** Powers this close are equal to within the interpolation's error. */
    private static final double TIE = 1e-10;

    private static final double NEAR_TOP = 0.8;

    final Spectrum bins;
    private final Grid grid;
    private final double[] trace;
    private final double[] re;
    private final double[] im;
    private final long[] madeFor;
    private final int[] shortlist;
    private long loads;
    private int top;
    private int best;
    private double bestPower;

    GridSpectrum(Grid grid) {
        this.grid = grid;
        bins = new Spectrum(grid.samples, grid.size);
        trace = new double[grid.samples];
        re = new double[grid.points];
        im = new double[grid.points];
        madeFor = new long[grid.points];
        shortlist = new int[grid.bins];
    }

    void load(Measurement measurement, int frame, int subcarrier) {
        measurement.weightedTrace(frame, subcarrier, trace);
        bins.transform(trace);
        loads++;
    }

    double re(int point) {
        interpolate(point);
        return re[point];
    }

    double im(int point) {
        interpolate(point);
        return im[point];
    }

    private void interpolate(int point) {
        if (madeFor[point] == loads) {
            return;
        }
        madeFor[point] = loads;
        int below = grid.binBelow(point);
        if (grid.fraction(point) == 0) {
            re[point] = bins.re[below];
            im[point] = bins.im[below];
            return;
        }
        double[] weights = grid.weights(point);
        int first = below - Grid.REACH + 1;
        boolean inside = first >= 0 && first + weights.length <= bins.bins();
        double x = 0;
        double y = 0;
        for (int i = 0; i < weights.length; i++) {
            x += weights[i] * (inside ? bins.re[first + i] : bins.reAt(first + i));
            y += weights[i] * (inside ? bins.im[first + i] : bins.imAt(first + i));
        }
        re[point] = x;
        im[point] = y;
    }

    /**
     * The point of the greatest power, the lowest of equals, or −1 if none has a power of 0 or more.
     *
     * @param binPower the same function at the bins; an infinite entry has its points examined in any case
     * @param power the function at a point, or negative to rule the point out
     */
    int strongest(double[] binPower, IntToDoubleFunction power) {
        best = -1;
        bestPower = 0;
        int count = shortlist(binPower);
        examine(top - 1, top + 2, power);
        if (powerAround(0) >= grid.leastShare * bestPower) {
            examine(0, EDGE, power);
        }
        if (powerAround(grid.bins) >= grid.leastShare * bestPower) {
            examine(grid.bins - EDGE, grid.bins + 1, power);
        }
        // A coarse grid, or points ruled out, can leave the best point well below the top bin.
        boolean listed = bestPower >= NEAR_TOP * binPower[top];
        for (int i = 0; i < (listed ? count : grid.bins); i++) {
            int bin = listed ? shortlist[i] : i;
            if (binPower[bin] >= grid.leastShare * bestPower) {
                examine(bin, bin + 1, power);
            }
        }
        return best;
    }

    /** In one pass, finds the top bin and lists those that can win if a point comes near its power. */
    private int shortlist(double[] binPower) {
        int count = 0;
        double topPower = 0;
        double threshold = 0;
        top = 0;
        for (int bin = 0; bin < binPower.length; bin++) {
            if (binPower[bin] >= threshold) {
                shortlist[count++] = bin;
                if (binPower[bin] > topPower && binPower[bin] < Double.POSITIVE_INFINITY) {
                    top = bin;
                    topPower = binPower[bin];
                    threshold = NEAR_TOP * grid.leastShare * topPower;
                }
            }
        }
        return count;
    }

    /** The trace's own highest power on either side of an end of the band. */
    private double powerAround(int end) {
        double highest = 0;
        for (int bin = max(0, end - 2 * EDGE); bin < min(bins.bins(), end + 2 * EDGE); bin++) {
            highest = max(highest, bins.power(bin));
        }
        return highest;
    }

    private void examine(int fromBin, int toBin, IntToDoubleFunction power) {
        int end = grid.firstPoint(toBin);
        for (int point = grid.firstPoint(fromBin); point < end; point++) {
            double value = power.applyAsDouble(point);
            if (value > bestPower * (1 + TIE) || (value >= bestPower * (1 - TIE) && (best < 0 || point < best))) {
                bestPower = value;
                best = point;
            }
        }
    }
}
