package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.max;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * The summed map's local maxima, highest first, found only as they are asked for. The map's cells grow as the square of a
 * frame's length, so it is cut into tiles, each with a ceiling on its power, and a tile is opened only when nothing
 * outside it can be higher. Strong targets are then found without a look at most of the map.
 */
final class PeakQueue {
    /** A peak outside the region must be this much stronger to go first: two targets' tones can pair into one there. */
    private static final double ADVANTAGE = 1.25;

    /** Only so many of the highest peaks are kept inside the region, and as many outside it. */
    private static final int MOST_PEAKS = 1500;

    /** A tile that spans fewer steps than this, each of a third of a cell of the beat, is searched whole. */
    private static final int SMALLEST = 16;

    private final WindowedBurst burst;
    private final MapGrid grid;

    /** How many rows move a beat as far as one column does. It is large where repeated frames resolve the Doppler shift finely. */
    private final double rowsPerColumn;

    private final PriorityQueue<Entry> entries =
            new PriorityQueue<>(Comparator.comparingDouble(Entry::rank).reversed());

    /** The highest powers that have been met, inside the region and outside it. Nothing below those is kept. */
    private final PriorityQueue<Double> highestNear = new PriorityQueue<>();

    private final PriorityQueue<Double> highestFar = new PriorityQueue<>();
    private boolean onlyNear;

    private sealed interface Entry {
        boolean near();

        double power();

        default double rank() {
            return PeakQueue.rank(power(), near());
        }
    }

    /** A local maximum at a delay in s and a Doppler shift in rad/s, which is {@code near} if it is in the search region or at its edge. */
    record Place(double delay, double doppler, double power, boolean near) implements Entry {}

    private record Tile(int column, int row, int columns, int rows, double power, boolean near) implements Entry {}

    PeakQueue(WindowedBurst burst, MapGrid grid) {
        this.burst = burst;
        this.grid = grid;
        rowsPerColumn = max(1, burst.setup.waveform().frequencyResolution() / grid.dopplerCell);
        addTile(0, 0, grid.columns, grid.rows);
    }

    /** The order in which peaks are taken. */
    static double rank(double power, boolean near) {
        return near ? ADVANTAGE * power : power;
    }

    /** From now on, peaks outside the region are passed over. */
    void keepOnlyNear() {
        onlyNear = true;
    }

    /** The highest peak that has not been given yet, if its rank is above a level. */
    Optional<Place> nextAbove(double level) {
        while (!entries.isEmpty() && entries.element().rank() > level) {
            Entry entry = entries.remove();
            if (entry instanceof Tile tile && (isKept(tile.power, false) || (tile.near && isKept(tile.power, true)))) {
                open(tile);
            } else if (entry instanceof Place place && isKept(place.power, place.near)) {
                return Optional.of(place);
            }
        }
        return Optional.empty();
    }

    private boolean isKept(double power, boolean near) {
        PriorityQueue<Double> highest = near ? highestNear : highestFar;
        return (near || !onlyNear) && (highest.size() < MOST_PEAKS || power >= highest.element());
    }

    private void addTile(int column, int row, int columns, int rows) {
        double lastDelay = grid.delay(column + columns - 1);
        double ceiling = 0;
        for (RateMap map : burst.maps) {
            ceiling += map.ceiling(grid.delay(column), lastDelay, grid.doppler(row), grid.doppler(row + rows - 1));
        }
        double across = (columns - 1) / 2.0;
        double up = (rows - 1) / 2.0;
        entries.add(new Tile(column, row, columns, rows, ceiling, grid.isNear(column + across, row + up, across, up)));
    }

    private void open(Tile tile) {
        if (tile.columns > max(SMALLEST, tile.rows / rowsPerColumn)) {
            addTile(tile.column, tile.row, tile.columns / 2, tile.rows);
            addTile(tile.column + tile.columns / 2, tile.row, tile.columns - tile.columns / 2, tile.rows);
        } else if (tile.rows > max(SMALLEST, 4 * rowsPerColumn)) {
            addTile(tile.column, tile.row, tile.columns, tile.rows / 2);
            addTile(tile.column, tile.row + tile.rows / 2, tile.columns, tile.rows - tile.rows / 2);
        } else {
            addMaxima(tile);
        }
    }

    private void addMaxima(Tile tile) {
        double[] before = row(tile, tile.row - 1);
        double[] own = row(tile, tile.row);
        for (int j = tile.row; j < tile.row + tile.rows; j++) {
            double[] after = row(tile, j + 1);
            for (int i = 1; i <= tile.columns; i++) {
                double power = own[i];
                if (power > own[i - 1]
                        && power >= own[i + 1]
                        && power > before[i - 1]
                        && power > before[i]
                        && power > before[i + 1]
                        && power >= after[i - 1]
                        && power >= after[i]
                        && power >= after[i + 1]) {
                    addPlace(tile.column + i - 1, j, power);
                }
            }
            before = own;
            own = after;
        }
    }

    private void addPlace(int column, int row, double power) {
        boolean near = grid.isNear(column, row, 0, 0);
        if (isKept(power, near)) {
            entries.add(new Place(grid.delay(column), grid.doppler(row), power, near));
            PriorityQueue<Double> highest = near ? highestNear : highestFar;
            highest.add(power);
            if (highest.size() > MOST_PEAKS) {
                highest.remove();
            }
        }
    }

    /** The powers in one row of a tile, and in one more column to each side. Rows beyond the grid have none. */
    private double[] row(Tile tile, int row) {
        double[] powers = new double[tile.columns + 2];
        if (row >= 0 && row < grid.rows) {
            for (RateMap map : burst.maps) {
                map.addPowers(grid.delay(tile.column - 1), grid.delay(1) - grid.delay(0), grid.doppler(row), powers);
            }
        }
        return powers;
    }
}
