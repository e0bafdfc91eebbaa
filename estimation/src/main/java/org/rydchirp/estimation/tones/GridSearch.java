package org.rydchirp.estimation.tones;

import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

/**
 * Picks tones from one trace's spectrum, each at the grid point where what is left of it is strongest. That remainder is
 * the subclass's: {@link Omp}'s residual, or all but the peaks that {@link PeakPicker} has taken. By branch and bound, the
 * search skips each block, and then each bin, that is too weak to lie beside the winner. Not thread-safe.
 */
abstract class GridSearch {
    /** Within so many bins of an end of the band, a stronger tone outside it can make a winner's bin look weak. */
    private static final int EDGE = 4;

    /** Powers this close, relatively, are equal to within the interpolation's error. */
    private static final double TIE = 1e-10;

    final Grid grid;
    final GridSpectrum spectrum;
    private final double[] margins;
    private int best;
    private double bestPower;

    /** The magnitude that a bin needs for a point beside it to beat the best so far. */
    private double bar;

    /** The same for the highest of the bin and the half bins beside it. */
    private double fineBar;

    GridSearch(Grid grid) {
        this.grid = grid;
        spectrum = new GridSpectrum(grid);
        margins = new double[grid.blocks];
    }

    /** Writes the tones of the {@link #spectrum}, in rad/s. */
    abstract void pick(double[] beats);

    /** Writes, for each block, how far the remainder's magnitude may differ from the spectrum's, up to half a bin out. */
    abstract void margins(double[] into);

    /** The remainder's power at a bin; infinite to have the bin's points examined in any case. */
    abstract double binPower(int bin);

    /** The remainder's power at a point; negative to rule the point out. */
    abstract double pointPower(int point);

    /** The point of the greatest power, the lowest of equals, or −1 if all are ruled out. */
    int strongest() {
        best = -1;
        bestPower = 0;
        bar = 0;
        fineBar = 0;
        if (grid.leastShare == 0) {
            examine(0, grid.bins);
            return best;
        }
        margins(margins);
        int likeliest = likeliestBin();
        examine(likeliest, likeliest);
        if (peakAround(0) >= bar) {
            examine(0, EDGE);
        }
        if (peakAround(grid.bins) >= bar) {
            examine(grid.bins - EDGE, grid.bins);
        }
        for (int block = 0; block < margins.length; block++) {
            if (spectrum.blockPeaks[block] + margins[block] >= bar) {
                search(block, likeliest);
            }
        }
        return best;
    }

    /** The highest bin of the block with the highest lower limit. Starting there raises the bar at once. */
    private int likeliestBin() {
        int block = 0;
        double surest = 0;
        for (int other = 0; other < margins.length; other++) {
            if (spectrum.blockPeaks[other] - margins[other] > surest) {
                surest = spectrum.blockPeaks[other] - margins[other];
                block = other;
            }
        }
        int top = block * Grid.BLOCK;
        for (int bin = top + 1; bin < min(grid.bins, (block + 1) * Grid.BLOCK); bin++) {
            top = spectrum.powers[bin] > spectrum.powers[top] ? bin : top;
        }
        return top;
    }

    private void search(int block, int done) {
        double needed = max(0, bar - margins[block]);
        for (int left = spectrum.binsReaching(block, needed * needed); left != 0; left &= left - 1) {
            int bin = block * Grid.BLOCK + Integer.numberOfTrailingZeros(left);
            // The interpolation to half bins is good to 3 %, so the margin grows by that.
            double around = fineBar - 1.03 * margins[block];
            if (bin != done
                    && (around <= 0 || spectrum.reachesAround(bin, around * around))
                    && binPower(bin) >= bar * bar) {
                examine(bin, bin);
            }
        }
    }

    /** The spectrum's own highest magnitude on either side of an end of the band. */
    private double peakAround(int end) {
        double highest = 0;
        for (int bin = max(0, end - 2 * EDGE); bin < min(spectrum.bins.bins(), end + 2 * EDGE); bin++) {
            highest = max(highest, spectrum.powers[bin]);
        }
        return sqrt(highest);
    }

    /** Examines the points that are nearest to some bins and, since a peak lies between two, the next on each side. */
    private void examine(int firstBin, int lastBin) {
        int last = min(grid.points - 1, (int) ceil((lastBin + 0.5) / grid.binsPerPoint));
        for (int point = max(0, (int) ((firstBin - 0.5) / grid.binsPerPoint)); point <= last; point++) {
            double power = pointPower(point);
            if (power > bestPower * (1 + TIE) || (power >= bestPower * (1 - TIE) && (best < 0 || point < best))) {
                bestPower = power;
                best = point;
            }
        }
        bar = grid.leastShare * sqrt(bestPower);
        fineBar = grid.leastFineShare * sqrt(bestPower);
    }
}
