package org.rydchirp.estimation.tones;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import org.rydchirp.physics.internal.values.Require;
import org.rydchirp.waveform.internal.numerics.Spectrum;
import org.rydchirp.waveform.sensing.Measurement;

/**
 * One trace's correlations with the grid's atoms, Eq. (50). One FFT gives coarse bins, and a point of the grid is
 * interpolated from them only when it is asked for. Not thread-safe.
 */
final class GridSpectrum {
    final Spectrum bins;

    /** The greatest magnitude in each block of bins. */
    final double[] blockPeaks;

    private final Grid grid;
    private final double[] trace;
    private final double[] re;
    private final double[] im;
    private final long[] madeFor;
    private long loads;

    GridSpectrum(Grid grid) {
        this.grid = grid;
        bins = new Spectrum(grid.samples, grid.size);
        blockPeaks = new double[grid.blocks];
        trace = new double[grid.samples];
        re = new double[grid.points];
        im = new double[grid.points];
        madeFor = new long[grid.points];
    }

    void load(Measurement measurement, int frame, int subcarrier) {
        Require.check(
                measurement.setup().waveform().samples() == grid.samples,
                "The number of samples in a trace",
                measurement.setup().waveform().samples(),
                "",
                "that of the finder's setup");
        measurement.weightedTrace(frame, subcarrier, trace);
        bins.transform(trace);
        loads++;
        for (int block = 0; block < blockPeaks.length; block++) {
            // Powers are ordered as their bits are, and a maximum of integers needs no branch.
            long peak = 0;
            for (int bin = block * Grid.BLOCK; bin < min(grid.bins, (block + 1) * Grid.BLOCK); bin++) {
                peak = max(peak, Double.doubleToRawLongBits(bins.power(bin)));
            }
            blockPeaks[block] = sqrt(Double.longBitsToDouble(peak));
        }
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
