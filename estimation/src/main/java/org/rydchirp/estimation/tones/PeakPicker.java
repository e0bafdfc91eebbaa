package org.rydchirp.estimation.tones;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.rydchirp.waveform.sensing.Measurement;

/** Eq. (46) on the grid: its highest local maxima, each at least one cell from those already taken. */
final class PeakPicker implements ToneFinder {
    /** So near a higher peak, the bins say too little about a lower one. */
    private static final int SHADOW = 8;

    private final Grid grid;
    private final GridSpectrum spectrum;
    private final double[] binPower;
    private final double cell;

    PeakPicker(Grid grid, double cell) {
        this.grid = grid;
        this.cell = cell;
        spectrum = new GridSpectrum(grid);
        binPower = new double[grid.bins];
    }

    @Override
    public void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
        spectrum.load(measurement, frame, subcarrier);
        Arrays.setAll(binPower, spectrum.bins::power);
        for (int found = 0; found < beats.length; found++) {
            int taken = found;
            int peak = spectrum.strongest(
                    binPower, point -> isFree(point, beats, taken) && isPeak(point) ? power(point) : -1);
            if (peak < 0) {
                return;
            }
            beats[found] = peak * grid.step;
            int bin = grid.binBelow(peak);
            Arrays.fill(binPower, max(0, bin - SHADOW), min(grid.bins, bin + SHADOW + 1), Double.POSITIVE_INFINITY);
        }
    }

    private boolean isFree(int point, double[] beats, int taken) {
        for (int i = 0; i < taken; i++) {
            if (abs(point * grid.step - beats[i]) < cell * (1 - 1e-9)) {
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
