package org.rydchirp.estimation.internal.search;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Finds where one more echo would explain most of a residual. Not thread-safe.
 *
 * <p>By Cauchy and Schwarz, a cell's coherent sum cannot exceed its power, so a cell whose power cannot win is passed
 * over. At a high SNR that is nearly every cell, and at a low SNR none. There, the first search's heights are kept, and
 * later searches sum a cell again only if the echoes that have been removed since could have raised it enough.
 */
final class ToneSearch implements EchoSearch {
    private static final double POWER_SHARE = 0.7;
    private static final double COHERENT_SHARE = 0.5;
    private static final int FLOOR_BINS = 24;
    private static final CoherentSum.Heights UNUSED = (cell, height) -> {};

    /** With more cells than this, their heights would take too much memory. */
    private static final long MOST_KEPT = 1 << 24;

    private final SearchGrid grid;
    private final BeatSpectra spectra;
    private final Setup setup;
    private final int frames;
    private final int subcarriers;
    private final PowerTiles tiles;
    private final Supplier<CoherentSum> sums;

    /** By Doppler step and delay, a ceiling on the root of each cell's height with no echo removed. */
    private final Supplier<float[]> firstRoots;

    private boolean hasFirstRoots;
    private float firstBar;

    private final double[] removedInRow;

    ToneSearch(SearchGrid grid, BeatSpectra spectra) {
        this.grid = grid;
        this.spectra = spectra;
        setup = grid.setup;
        frames = setup.waveform().frames();
        subcarriers = setup.waveform().subcarriers();
        tiles = new PowerTiles(grid, spectra);
        sums = new Lazy<>(() -> new CoherentSum(grid, spectra));
        firstRoots = new Lazy<>(() -> new float[grid.dopplers * grid.delays]);
        removedInRow = new double[grid.coherent ? grid.delays : 0];
    }

    /** Over all slices of a grid, which share the spectra. */
    static EchoSearch of(SearchGrid grid, BeatSpectra spectra) {
        return EchoSearch.inSlices(grid, slice -> new ToneSearch(slice, spectra));
    }

    @Override
    public void restart() {
        spectra.forget();
        hasFirstRoots = false;
    }

    @Override
    public List<Peaks.Peak> beside(Fit fit) {
        spectra.leave(fit);
        if (!grid.coherent) {
            return byPower();
        }
        double[][] removed = spectra.removed();
        return fit.count() > 0 && hasFirstRoots && removed != null
                ? again(removed)
                : coherently(byPower(), fit.count() == 0 && removed != null);
    }

    /** The power per trace that a fit leaves around one echo's tones, by a median, so that other tones do not count. */
    @Override
    public double floorAround(Fit fit, int echo) {
        spectra.leave(fit);
        double sum = 0;
        for (int p = 0; p < frames; p++) {
            Echoes.Seen seen = fit.echoes().seen(setup, echo, p, 0);
            double[] around = spectra.powerAround(p, grid.bin(setup.beat(p, seen.delay(), seen.doppler())), FLOOR_BINS);
            Arrays.sort(around);
            sum += around[around.length / 2];
        }
        // The median of a sum of N noise powers is about N − 1/3 times the mean of one.
        return sum / frames / (subcarriers - 1.0 / 3);
    }

    private List<Peaks.Peak> byPower() {
        Peaks peaks = new Peaks(grid, spectra.floor(), POWER_SHARE);
        double atLeast = Math.nextDown(peaks.leastBeside(tiles.renew()));
        double[] row = tiles.row;
        tiles.above(() -> Math.max(atLeast, peaks.least()), (j, from, to) -> {
            double least = Math.max(atLeast, peaks.least());
            for (int i = from; i < to; i++) {
                if (row[i] > least
                        && (i == 0 || row[i] >= row[i - 1])
                        && (i == row.length - 1 || row[i] >= row[i + 1])) {
                    peaks.offer(row[i], grid.delay(i), grid.doppler(j));
                    least = Math.max(atLeast, peaks.least());
                }
            }
        });
        return peaks.list();
    }

    private List<Peaks.Peak> coherently(List<Peaks.Peak> strongest, boolean first) {
        Peaks peaks = new Peaks(grid, 0, COHERENT_SHARE);
        CoherentSum sum = sums.get();
        // The strongest cells go first, since a high peak lets more of the others be passed over.
        for (Peaks.Peak peak : strongest) {
            for (int i = -1; i <= 1; i++) {
                sum.add(0, peak.delay() + i * grid.delayStep, peak.doppler());
            }
        }
        sum.flush(peaks, UNUSED);

        // Heights are kept only at a low SNR. Otherwise most cells are passed over, and every search is quick.
        boolean keeps = first && (long) grid.delays * grid.dopplers <= MOST_KEPT && spectra.floor() > peaks.least();
        hasFirstRoots |= keeps;
        float[] roots = keeps ? firstRoots.get() : new float[0];

        CoherentSum.Heights heights = keeps ? (cell, height) -> roots[cell] = (float) sqrt(height) : UNUSED;
        Arrays.fill(roots, -1);
        tiles.above(peaks::least, (j, from, to) -> {
            double least = peaks.least();
            for (int i = from; i < to; i++) {
                if (tiles.row[i] > least && sum.add(j * grid.delays + i, grid.delay(i), grid.doppler(j))) {
                    sum.flush(peaks, heights);
                    least = peaks.least();
                }
            }
        });
        sum.flush(peaks, heights);
        // A cell was passed over because its power, which limits its height, lay below the least kept peak.
        firstBar = keeps ? (float) sqrt(peaks.least()) : firstBar;
        for (int cell = 0; cell < roots.length; cell++) {
            roots[cell] = roots[cell] < 0 ? firstBar : roots[cell];
        }
        return peaks.list();
    }

    /** By the triangle inequality, a cell's root can have risen by no more than what has been removed along its line. */
    private List<Peaks.Peak> again(double[][] removed) {
        Peaks peaks = new Peaks(grid, 0, COHERENT_SHARE);
        CoherentSum sum = sums.get();
        double perRemoved = 1 / sqrt(frames * (double) subcarriers);
        float[] roots = firstRoots.get();
        // As above, the cells that were high in the first search go first.
        for (int cell = 0; cell < roots.length; cell++) {
            if (roots[cell] > firstBar
                    && sum.add(0, grid.delay(cell % grid.delays), grid.doppler(Math.floorDiv(cell, grid.delays)))) {
                sum.flush(peaks, UNUSED);
            }
        }
        sum.flush(peaks, UNUSED);
        for (int j = 0; j < grid.dopplers; j++) {
            grid.gather(removed, j, 0, grid.delays, removedInRow);
            double least = sqrt(peaks.least());
            for (int i = 0; i < grid.delays; i++) {
                if (roots[j * grid.delays + i] + perRemoved * removedInRow[i] > least
                        && sum.add(0, grid.delay(i), grid.doppler(j))) {
                    sum.flush(peaks, UNUSED);
                    least = sqrt(peaks.least());
                }
            }
        }
        sum.flush(peaks, UNUSED);
        return peaks.list();
    }
}
