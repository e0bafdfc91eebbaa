package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rydchirp.physics.internal.support.Numbers;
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

    /** One cell in delay, in s, and in Doppler shift, in rad/s. */
    final double delayCell;

    final double dopplerCell;
    private final double lookups;
    private final Interval delays;
    private final Interval dopplers;
    private final double firstDelay;
    private final double firstDoppler;
    /** The number of steps in delay and in Doppler shift. */
    final int columns;

    final int rows;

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
        firstDoppler = KnownVelocity.of(setup) ? dopplers.low() : min(dopplers.low() - 2 * dopplerCell, -margin);
        double across = (max(delays.high(), setup.channels().parts() * PI / fastest) + 2 * delayCell - firstDelay)
                        / delayCell
                        * STEPS_PER_CELL
                + 1;
        double up = KnownVelocity.of(setup)
                ? 1
                : (max(dopplers.high() + 2 * dopplerCell, margin) - firstDoppler) / dopplerCell * STEPS_PER_CELL + 1;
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

    /** Whether a place lies in the region, or within so many s and rad/s of it. */
    boolean covers(double delay, double doppler, double delayMargin, double dopplerMargin) {
        return abs(delay - delays.at(0.5)) <= delays.span() / 2 + delayMargin
                && abs(doppler - dopplers.at(0.5)) <= dopplers.span() / 2 + dopplerMargin;
    }

    /** Whether a place lies within one step of the region, or within so many more columns and rows. */
    boolean isNear(double column, double row, double columnsAway, double rowsAway) {
        return covers(
                delay(column),
                doppler(row),
                (1 + columnsAway) * delayCell / STEPS_PER_CELL,
                (1 + rowsAway) * dopplerCell / STEPS_PER_CELL);
    }

    double delay(double column) {
        return firstDelay + column * delayCell / STEPS_PER_CELL;
    }

    double doppler(double row) {
        return firstDoppler + row * dopplerCell / STEPS_PER_CELL;
    }
}
