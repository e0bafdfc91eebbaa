package org.rydchirp.estimation.likelihood;

import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.values.Require;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;

/** The power of a measurement over its search region, averaged over the traces: what {@code joint-ml} searches. Immutable. */
public final class RangeVelocityMap {
    private final Region region;
    private final double[][] power;

    private RangeVelocityMap(Region region, double[][] power) {
        this.region = region;
        this.power = power;
    }

    /**
     * The map in at most so many columns of range and rows of velocity. Where the search has more steps, each cell holds
     * the highest of them.
     *
     * @throws UnsupportedSetupException if the region is too large to search
     */
    public static RangeVelocityMap of(Setup setup, Measurement measurement, int mostColumns, int mostRows) {
        if (!setup.signalModel().isGainTimesTone()) {
            throw new UnsupportedSetupException("No range-velocity map can be drawn for the receiver "
                    + setup.receiver().frontEnd().id() + ", whose echo is not a gain times a tone.");
        }
        SearchGrid grid = new SearchGrid(setup, false);
        Observation observation = new Observation(setup, false);
        observation.load(measurement);
        observation.leave(Fit.EMPTY);
        double[][] power = new double[min(grid.dopplers, Require.atLeast("The number of rows", mostRows, 1))]
                [min(grid.delays, Require.atLeast("The number of columns", mostColumns, 1))];
        double[] line = new double[grid.delays];
        for (int j = 0; j < grid.dopplers; j++) {
            grid.power(observation, j, line);
            double[] row = power[cell(j, grid.dopplers, power.length)];
            for (int i = 0; i < line.length; i++) {
                int column = cell(i, line.length, row.length);
                row[column] = max(row[column], line[i] / setup.waveform().traces());
            }
        }
        return new RangeVelocityMap(setup.region(), power);
    }

    private static int cell(int step, int steps, int cells) {
        return (int) round(step * (cells - 1.0) / max(1, steps - 1));
    }

    /** The search region that the map covers. Column 0 is its nearest range, and row 0 its lowest velocity. */
    public Region region() {
        return region;
    }

    /** The number of ranges. */
    public int columns() {
        return power[0].length;
    }

    /** The number of velocities. */
    public int rows() {
        return power.length;
    }

    /** The power over that of noise, in dB, with ranges and velocities counted from the lowest. */
    public double decibels(int column, int row) {
        return 10 * log10(power[row][column]);
    }
}
