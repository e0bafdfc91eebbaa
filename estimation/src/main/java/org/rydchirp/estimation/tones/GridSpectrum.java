package org.rydchirp.estimation.tones;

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

    final Spectrum bins;
    private final Grid grid;
    private final double[] trace;
    private final double[] re;
    private final double[] im;
    private final long[] madeFor;
    private long loads;
    private int best;
    private double bestPower;

    GridSpectrum(Grid grid) {
        this.grid = grid;
        bins = new Spectrum(grid.samples);
        trace = new double[grid.samples];
        re = new double[grid.points];
        im = new double[grid.points];
        madeFor = new long[grid.points];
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
        int top = 0;
        double topPower = 0;
        for (int bin = 0; bin < grid.bins; bin++) {
            if (binPower[bin] > topPower && binPower[bin] < Double.POSITIVE_INFINITY) {
                topPower = binPower[bin];
                top = bin;
            }
        }
        examine(top - 1, top + 2, power);
        examine(0, EDGE, power);
        examine(grid.bins - EDGE, grid.bins + 1, power);
        double threshold = grid.leastShare * bestPower;
        for (int bin = EDGE; bin < grid.bins - EDGE; bin++) {
            if (binPower[bin] >= threshold) {
                examine(bin, bin + 1, power);
                threshold = grid.leastShare * bestPower;
            }
        }
        return best;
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
