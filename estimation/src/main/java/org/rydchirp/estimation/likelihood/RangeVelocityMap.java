package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.search.Observation;
import org.rydchirp.estimation.internal.search.SearchGrid;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.internal.windowed.WindowedBurst;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;

/** The power of a measurement over its search region, averaged over the traces: what {@code joint-ml} searches. For a radar without an atom it is the windowed map of {@code range-doppler}. Immutable. */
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
        Require.atLeast("The number of rows", mostRows, 1);
        Require.atLeast("The number of columns", mostColumns, 1);
        if (!(setup.signalModel().structure() instanceof EchoStructure.RealGain)
                || (!setup.noise().isKnown() && MapPeaks.obstacle(setup).isEmpty())) {
            return windowed(setup, measurement, mostColumns, mostRows);
        }
        SearchGrid grid = new SearchGrid(setup, false);
        Observation observation = new Observation(setup, () -> new GainSpectra(setup), false);
        observation.load(measurement);

        double[][] power = new double[min(grid.dopplers, mostRows)][min(grid.delays, mostColumns)];
        double[] line = new double[grid.delays];
        for (int j = 0; j < grid.dopplers; j++) {
            grid.gather(observation.spectra.framePower, j, 0, line.length, line);
            double[] row = power[cell(j, grid.dopplers, power.length)];
            for (int i = 0; i < line.length; i++) {
                int column = cell(i, line.length, row.length);
                row[column] = max(row[column], line[i] / setup.waveform().traces());
            }
        }
        return new RangeVelocityMap(setup.region(), power);
    }

    private static RangeVelocityMap windowed(Setup setup, Measurement measurement, int columns, int rows) {
        MapPeaks.obstacle(setup).ifPresent(reason -> {
            throw new UnsupportedSetupException("No range-velocity map can be drawn. " + reason);
        });
        WindowedBurst burst = new WindowedBurst(setup);
        burst.load(measurement);
        double floor = burst.floor();
        double[][] power = new double[rows][columns];
        Region region = setup.region();
        // At least two looks for each cell of the FFTs, so that no peak falls between the map's.
        int across =
                (int) max(columns, 2 * setup.highestBeat() / setup.waveform().frequencyResolution());
        int up = (int) max(
                rows,
                setup.dopplerOf(region.velocity().span())
                        * setup.waveform().frameStart(setup.waveform().frames())
                        / PI);
        for (int j = 0; j < up; j++) {
            for (int i = 0; i < across; i++) {
                double[] row = power[cell(j, up, rows)];
                int column = cell(i, across, columns);
                row[column] = max(
                        row[column],
                        burst.power(
                                        setup.delayOf(region.range().at(i / max(1.0, across - 1))),
                                        setup.dopplerOf(region.velocity().at(j / max(1.0, up - 1))))
                                / floor);
            }
        }
        return new RangeVelocityMap(region, power);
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
