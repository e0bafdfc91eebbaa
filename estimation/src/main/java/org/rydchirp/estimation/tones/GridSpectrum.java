package org.rydchirp.estimation.tones;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import org.rydchirp.waveform.internal.fft.Spectrum;

/**
 * One trace's correlations with the grid's atoms, Eq. (50). One FFT gives coarse bins, and a point of the grid is
 * interpolated from them only when it is asked for. Not thread-safe.
 */
final class GridSpectrum {
    final Spectrum bins;

    /** The power in each bin. */
    final double[] powers;

    /** The greatest magnitude in each block of bins, rounded up. */
    final double[] blockPeaks;

    private final Grid grid;

    private final double[] re;
    private final double[] im;
    private final long[] madeFor;
    private long loads;

    GridSpectrum(Grid grid) {
        this.grid = grid;
        bins = new Spectrum(grid.samples, grid.size);
        blockPeaks = new double[grid.blocks];
        powers = new double[max(bins.bins(), grid.blocks * Grid.BLOCK)];
        re = new double[grid.points];
        im = new double[grid.points];
        madeFor = new long[grid.points];
    }

    /** Call this after the {@link #bins} have been overwritten. */
    void renew() {
        loads++;
        double[] powers = this.powers;
        bins.power(powers);
        for (int block = 0; block < blockPeaks.length; block++) {
            // Positive doubles are in the order of their upper 32 bits, and a maximum of ints needs no branch.
            int peak = 0;
            for (int i = 0; i < Grid.BLOCK; i++) {
                peak = max(peak, (int) (Double.doubleToRawLongBits(powers[block * Grid.BLOCK + i]) >> 32));
            }
            blockPeaks[block] = sqrt(Double.longBitsToDouble((peak + 1L) << 32));
        }
    }

    /** A mask of the bins in a block that reach a power. It takes sign bits, since a branch would be mispredicted. */
    int binsReaching(int block, double power) {
        int weaker = 0;
        for (int i = 0; i < Grid.BLOCK; i++) {
            weaker |= (int) (Double.doubleToRawLongBits(powers[block * Grid.BLOCK + i] - power) >>> 63) << i;
        }
        return ~weaker & ((1 << min(Grid.BLOCK, grid.bins - block * Grid.BLOCK)) - 1);
    }

    /**
     * Whether a power is reached at a bin or half a bin to either side, by a short interpolation that is off by at most
     * 2 % of the magnitudes around. Near the ends, where that cannot be done, the answer is yes.
     */
    boolean reachesAround(int bin, double power) {
        return powers[bin] >= power
                || bin < 3
                || bin + 3 >= bins.bins()
                || powerMidway(bin - 1) >= power
                || powerMidway(bin) >= power;
    }

    private double powerMidway(int below) {
        double x = midway(bins.re, below);
        double y = midway(bins.im, below);
        return x * x + y * y;
    }

    /** A six-tap minimax interpolator for the band that 1.6-fold oversampling leaves. */
    private static double midway(double[] values, int below) {
        return 0.6122 * (values[below] + values[below + 1])
                - 0.1470 * (values[below - 1] + values[below + 2])
                + 0.0423 * (values[below - 2] + values[below + 3]);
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
        if (madeFor[point] != loads) {
            madeFor[point] = loads;
            grid.interpolation.evaluate(bins, point, re, im);
        }
    }
}
