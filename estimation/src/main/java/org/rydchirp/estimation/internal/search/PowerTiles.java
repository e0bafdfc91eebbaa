package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The residual's power over a {@link SearchGrid}, summed over the traces. The grid is cut into tiles, and the highest
 * power that each frame has under a tile gives a ceiling for it, so that most tiles are never looked at. The cells grow
 * as the square of the frame's length, so without this a long frame would be slow. Not thread-safe.
 */
final class PowerTiles {
    private static final int DELAYS = 32;
    private static final int DOPPLERS = 8;

    /** Bins are taken in blocks of 2^SHIFT. */
    private static final int SHIFT = 3;

    /** The power of the cells that were last shown to a {@link Visitor}, and of one more to each side, by delay. */
    final double[] row;

    private final SearchGrid grid;
    private final double[][] power;

    /** The leading bits of each block's highest power, whose maximum needs no branch. */
    private final int[][] blockPeaks;

    private final int across;
    private final float[][] ceilings;

    interface Visitor {
        void visit(int doppler, int fromDelay, int toDelay);
    }

    PowerTiles(SearchGrid grid, BeatSpectra spectra) {
        this.grid = grid;
        power = spectra.framePower;
        row = new double[grid.delays];
        blockPeaks = new int[power.length][power[0].length >> SHIFT];
        across = (grid.delays + DELAYS - 1) / DELAYS;
        ceilings = new float[(grid.dopplers + DOPPLERS - 1) / DOPPLERS][across];
    }

    /** Takes in the spectra as they are now, and returns a power that some cell reaches. */
    double renew() {
        for (int p = 0; p < power.length; p++) {
            double[] own = power[p];
            for (int block = 0; block < blockPeaks[p].length; block++) {
                int peak = 0;
                for (int i = 0; i < 1 << SHIFT; i++) {
                    peak = max(peak, (int) (Double.doubleToRawLongBits(own[(block << SHIFT) + i]) >> 32));
                }
                blockPeaks[p][block] = peak;
            }
        }
        int bestUp = 0;
        int bestTile = 0;
        for (int up = 0; up < ceilings.length; up++) {
            for (int tile = 0; tile < across; tile++) {
                ceilings[up][tile] = Math.nextUp((float) ceiling(up * DOPPLERS, tile * DELAYS));
                if (ceilings[up][tile] > ceilings[bestUp][bestTile]) {
                    bestUp = up;
                    bestTile = tile;
                }
            }
        }
        double reached = 0;
        int to = min(grid.delays, (bestTile + 1) * DELAYS);
        for (int j = bestUp * DOPPLERS; j < min(grid.dopplers, (bestUp + 1) * DOPPLERS); j++) {
            grid.gather(power, j, bestTile * DELAYS, to, row);
            reached =
                    max(reached, Arrays.stream(row, bestTile * DELAYS, to).max().orElseThrow());
        }
        return reached;
    }

    private double ceiling(int doppler, int delay) {
        double sum = 0;
        for (int p = 0; p < power.length; p++) {
            long corner = grid.position(p, delay, doppler);
            long along = grid.position(p, delay + DELAYS - 1, doppler) - corner;
            long up = grid.position(p, delay, doppler + DOPPLERS - 1) - corner;
            long low = corner + min(0, along) + min(0, up);
            int first = (int) (low >> (32 + SHIFT));
            int count =
                    (int) (((low & ((1L << (32 + SHIFT)) - 1)) + Math.abs(along) + Math.abs(up)) >> (32 + SHIFT)) + 1;
            int[] peaks = blockPeaks[p];
            int peak = 0;
            for (int i = 0; i < count; i++) {
                peak = max(peak, peaks[(first + i) & (peaks.length - 1)]);
            }
            sum += Double.longBitsToDouble((peak + 1L) << 32);
        }
        return sum;
    }

    /** Shows the visitor every stretch of cells that may exceed a bar, in order of Doppler step and then of delay. */
    void above(DoubleSupplier bar, Visitor visitor) {
        for (int j = 0; j < grid.dopplers; j++) {
            float[] own = ceilings[j / DOPPLERS];
            double least = bar.getAsDouble();
            int tile = 0;
            while (tile < across) {
                int first = tile++;
                if (own[first] > least) {
                    while (tile < across && own[tile] > least) {
                        tile++;
                    }
                    int to = min(grid.delays, tile * DELAYS);
                    grid.gather(power, j, max(0, first * DELAYS - 1), min(grid.delays, to + 1), row);
                    visitor.visit(j, first * DELAYS, to);
                }
            }
        }
    }
}
