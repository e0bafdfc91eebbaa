package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The places at which the summed map is searched for peaks. It reaches beyond the search region, over all ranges that the
 * sampling allows and to still targets, since a strong echo out there has sidelobes inside.
 */
final class MapGrid {
    private static final double STEPS_PER_CELL = 3;
    private static final double MOST_LOOKUPS = 4e9;

    /** Of the peaks inside the region, and of those outside. */
    private static final int MOST_PEAKS = 1500;

    /** One cell in delay, in s, and in Doppler shift, in rad/s. */
    final double delayCell;

    final double dopplerCell;
    private final double lookups;
    private final Interval delays;
    private final Interval dopplers;
    private final double firstDelay;
    private final double firstDoppler;
    private final int columns;
    private final int rows;

    record Place(double delay, double doppler, double power) {}

    MapGrid(Setup setup) {
        Region region = setup.region();
        delays = new Interval(
                setup.delayOf(region.range().low()),
                setup.delayOf(region.range().high()));
        dopplers = new Interval(
                setup.dopplerOf(region.velocity().low()),
                setup.dopplerOf(region.velocity().high()));
        Waveform waveform = setup.waveform();
        List<int[]> rates = FrameMeans.byRate(waveform.rates());
        double fastest =
                2 * Arrays.stream(waveform.rates()).map(Math::abs).max().orElseThrow() * waveform.sampleInterval();
        delayCell = 2 * PI / (fastest * waveform.samples());
        List<int[]> repeated =
                rates.stream().filter(frames -> frames.length > 1).toList();
        dopplerCell = 2
                * PI
                / repeated.stream()
                        .mapToDouble(
                                frames -> waveform.frameStart(frames[frames.length - 1] + frames[1] - 2 * frames[0]))
                        .max()
                        .orElse(waveform.frameDuration());
        // A whole period of the phase step from frame to frame, or else some cells of the beat.
        double margin = repeated.stream()
                .mapToDouble(frames -> PI / waveform.frameStart(frames[1] - frames[0]))
                .max()
                .orElse(8 * dopplerCell);
        firstDelay = min(0, delays.low()) - 2 * delayCell;
        firstDoppler = min(dopplers.low() - 2 * dopplerCell, -margin);
        double across = (max(delays.high(), (setup.receiver().frontEnd().isComplex() ? 2 : 1) * PI / fastest)
                                + 2 * delayCell
                                - firstDelay)
                        / delayCell
                        * STEPS_PER_CELL
                + 1;
        double up = (max(dopplers.high() + 2 * dopplerCell, margin) - firstDoppler) / dopplerCell * STEPS_PER_CELL + 1;
        lookups = across < 1 << 24 ? across * up * rates.size() : Double.POSITIVE_INFINITY;
        columns = (int) across;
        rows = (int) up;
    }

    static Optional<String> obstacle(Setup setup) {
        MapGrid grid = new MapGrid(setup);
        return grid.lookups <= MOST_LOOKUPS
                ? Optional.empty()
                : Optional.of("The map would have " + Numbers.brief(grid.columns) + " steps in range and "
                        + Numbers.brief(grid.rows)
                        + " in velocity, too many to search. Narrow search.range or search.velocity.");
    }

    /** The number of cells in the search region. */
    double cells() {
        return (1 + delays.span() / delayCell) * (1 + dopplers.span() / dopplerCell);
    }

    /** Whether a place lies in the region, or within so many s and rad/s of it. */
    boolean covers(double delay, double doppler, double delayMargin, double dopplerMargin) {
        return abs(delay - delays.at(0.5)) <= delays.span() / 2 + delayMargin
                && abs(doppler - dopplers.at(0.5)) <= dopplers.span() / 2 + dopplerMargin;
    }

    boolean isNear(double delay, double doppler) {
        return covers(delay, doppler, delayCell / STEPS_PER_CELL, dopplerCell / STEPS_PER_CELL);
    }

    /** The highest local maxima. */
    List<Place> peaks(WindowedBurst burst) {
        List<PriorityQueue<Place>> kept = Stream.generate(
                        () -> new PriorityQueue<>(Comparator.comparingDouble(Place::power)))
                .limit(2)
                .toList();
        double[] before = new double[columns + 2];
        double[] row = row(burst, 0);
        for (int j = 0; j < rows; j++) {
            double[] after = j + 1 < rows ? row(burst, j + 1) : new double[columns + 2];
            for (int i = 1; i <= columns; i++) {
                if (row[i] > row[i - 1]
                        && row[i] >= row[i + 1]
                        && row[i] > max(before[i], max(before[i - 1], before[i + 1]))
                        && row[i] >= max(after[i], max(after[i - 1], after[i + 1]))) {
                    Place place = new Place(delay(i - 1), doppler(j), row[i]);
                    PriorityQueue<Place> queue = kept.get(isNear(place.delay, place.doppler) ? 0 : 1);
                    queue.add(place);
                    if (queue.size() > MOST_PEAKS) {
                        queue.remove();
                    }
                }
            }
            before = row;
            row = after;
        }
        return kept.stream().flatMap(Collection::stream).toList();
    }

    private double delay(int column) {
        return firstDelay + column * delayCell / STEPS_PER_CELL;
    }

    private double doppler(int row) {
        return firstDoppler + row * dopplerCell / STEPS_PER_CELL;
    }

    /** With a 0 at each end. */
    private double[] row(WindowedBurst burst, int row) {
        double[] powers = new double[columns + 2];
        for (int i = 0; i < columns; i++) {
            powers[i + 1] = burst.power(delay(i), doppler(row));
        }
        return powers;
    }
}
