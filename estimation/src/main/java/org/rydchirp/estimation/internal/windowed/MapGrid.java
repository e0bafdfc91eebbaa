package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The grid of delays (columns) and Doppler shifts (rows) on which the summed map is searched for peaks. It reaches
 * beyond the search region, to all ranges that the sampling allows and to targets at rest, since a strong echo out
 * there has sidelobes inside.
 */
final class MapGrid {
    private static final double STEPS_PER_CELL = 3;
    private static final double MOST_LOOKUPS = 4e9;

    /** One cell in delay, in s, and in Doppler shift, in rad/s. */
    final double delayCell;

    final double dopplerCell;
    private final double lookups;
    final SearchArea area;
    private final double firstDelay;
    private final double firstDoppler;
    /** The number of steps in delay and in Doppler shift. */
    final int columns;

    final int rows;

    MapGrid(Setup setup) {
        area = SearchArea.of(setup);
        Interval delays = area.delays();
        Interval dopplers = area.dopplers();
        Waveform waveform = setup.waveform();
        List<int[]> rates = FrameMeans.byRate(waveform.rates());
        double fastest =
                2 * Arrays.stream(waveform.rates()).map(Math::abs).max().orElseThrow() * waveform.sampleInterval();
        delayCell = 2 * PI / (fastest * waveform.samples());
        // Repeats of a rate resolve the Doppler shift by their span in time, and alias it by their spacing.
        double span = waveform.frameDuration();
        double period = 0;
        for (int[] frames : rates) {
            if (frames.length > 1) {
                span = max(span, waveform.frameStart(frames[frames.length - 1] + frames[1] - 2 * frames[0]));
                period = max(period, 2 * PI / waveform.frameStart(frames[1] - frames[0]));
            }
        }
        dopplerCell = 2 * PI / span;
        double margin = period > 0 ? period / 2 : 8 * dopplerCell;
        firstDelay = min(0, delays.low()) - 2 * delayCell;
        firstDoppler = KnownVelocity.of(setup) ? dopplers.low() : min(dopplers.low() - 2 * dopplerCell, -margin);
        double lastDelay = max(delays.high(), setup.channels().parts() * PI / fastest) + 2 * delayCell;
        double across = (lastDelay - firstDelay) / delayCell * STEPS_PER_CELL + 1;
        double lastDoppler = max(dopplers.high() + 2 * dopplerCell, margin);
        double up = KnownVelocity.of(setup) ? 1 : (lastDoppler - firstDoppler) / dopplerCell * STEPS_PER_CELL + 1;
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

    /** Whether a place lies within one step of the region, or within so many more columns and rows. */
    boolean isNear(double column, double row, double columnsAway, double rowsAway) {
        double delayMargin = (1 + columnsAway) * delayCell / STEPS_PER_CELL;
        return area.covers(delay(column), doppler(row), delayMargin, (1 + rowsAway) * dopplerCell / STEPS_PER_CELL);
    }

    double delay(double column) {
        return firstDelay + column * delayCell / STEPS_PER_CELL;
    }

    double doppler(double row) {
        return firstDoppler + row * dopplerCell / STEPS_PER_CELL;
    }
}
