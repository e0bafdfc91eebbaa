package org.rydchirp.estimation.tones;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;

/** Eq. (46) on the grid: its highest local maxima, each at least one cell from those already taken. */
final class PeakPicker extends GridSearch {
    /** Within so many bins of a peak that is taken, its skirt may hide a lower one, so every point is examined. */
    private static final int SHADOW = 8;

    private final double cell;
    private int[] peaks = new int[0];
    private int taken;

    PeakPicker(Grid grid, double cell) {
        super(grid);
        this.cell = cell;
    }

    @Override
    void pick(double[] beats) {
        peaks = new int[beats.length];
        for (taken = 0; taken < beats.length; taken++) {
            peaks[taken] = strongest();
            if (peaks[taken] < 0) {
                return;
            }
            beats[taken] = peaks[taken] * grid.step;
        }
    }

    @Override
    void margins(double[] into) {
        Arrays.fill(into, 0);
        for (int i = 0; i < taken; i++) {
            int bin = grid.nearestBin(peaks[i]);
            int end = min(grid.blocks, (bin + SHADOW) / Grid.BLOCK + 1);
            Arrays.fill(into, max(0, bin - SHADOW) / Grid.BLOCK, end, Double.POSITIVE_INFINITY);
        }
    }

    @Override
    double binPower(int bin) {
        for (int i = 0; i < taken; i++) {
            if (abs(bin - grid.nearestBin(peaks[i])) <= SHADOW) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return spectrum.bins.power(bin);
    }

    @Override
    double pointPower(int point) {
        return isFree(point) && isPeak(point) ? power(point) : -1;
    }

    private boolean isFree(int point) {
        for (int i = 0; i < taken; i++) {
            if (abs(point - peaks[i]) * grid.step < cell * (1 - 1e-9)) {
                return false;
            }
        }
        return true;
    }

    private boolean isPeak(int point) {
        return (point == 0 || power(point) > power(point - 1))
                && (point == grid.points - 1 || power(point) >= power(point + 1));
    }

    private double power(int point) {
        return spectrum.re(point) * spectrum.re(point) + spectrum.im(point) * spectrum.im(point);
    }
}
