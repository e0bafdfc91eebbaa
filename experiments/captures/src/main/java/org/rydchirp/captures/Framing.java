package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Waveform;

/** Finds the row at which each frame starts, with the guards between frames kept or cut. */
final class Framing {
    private final TimeAxis axis;
    private final Waveform waveform;
    private final ReadOptions options;
    private final double interval;
    private final int samples;

    /** From one frame's start to the next, in samples. */
    private final double period;

    private final long cutLength;
    private final long keptLength;

    Framing(TimeAxis axis, Waveform waveform, ReadOptions options) {
        this.axis = axis;
        this.waveform = waveform;
        this.options = options;
        interval = waveform.sampleInterval();
        samples = waveform.samples();
        period = waveform.frameStart(1) / interval;
        cutLength = (long) waveform.frames() * samples;
        keptLength = round((waveform.frames() - 1) * period) + samples;
    }

    int[] starts() {
        if (abs(axis.interval() / interval - 1) > axis.tolerance()) {
            throw new CaptureException("is sampled every " + Numbers.rounded(axis.interval(), 6)
                    + " s, but the setup says " + Numbers.rounded(interval, 6)
                    + " s. Check the unit in the time column's title, or --set waveform.sample-interval="
                    + Numbers.rounded(axis.interval(), 7));
        }
        if (abs(axis.interval() / interval - 1) > max(1e-3, axis.tolerance() - axis.rounding())) {
            options.warn("its header's sample interval, " + Numbers.withPrefix(axis.interval(), "s")
                    + ", has too few digits to confirm the setup's, " + Numbers.withPrefix(interval, "s")
                    + ", which is used.");
        }
        int first = firstRow(options.start);
        int available = axis.end - first;
        boolean jumps = waveform.frames() > 1 && available > samples && isGap(first + samples);
        boolean cut = jumps || !options.guardsKept.orElse(available != cutLength);
        if (available < (cut ? cutLength : keptLength)) {
            requireEven(first, min(available, samples));
            IntStream.range(first + 1, axis.end)
                    .filter(row -> isGap(row) && !(jumps && (row - first) % samples == 0))
                    .findFirst()
                    .ifPresent(row -> requireEven(row - 1, 2));
            throw new CaptureException("has " + Numbers.count(available, "row") + " from line " + axis.line(first)
                    + " on, but "
                    + Numbers.count(waveform.frames(), "frame") + " of " + samples + " samples would be " + cutLength
                    + " rows with the guards cut, or " + keptLength
                    + " with them kept. Give its setup with --setup, check --start, or --set waveform.frames"
                    + (available % samples == 0 ? "=" + available / samples : ", waveform.frame or waveform.guard."));
        }
        int[] starts = new int[waveform.frames()];
        Arrays.setAll(starts, p -> first + (int) (cut ? (long) p * samples : round(p * period)));
        if (jumps) {
            Arrays.stream(starts).forEach(row -> requireEven(row, samples));
            Arrays.stream(starts).skip(1).forEach(this::requireGuard);
        } else {
            requireEven(first, (int) (cut ? cutLength : keptLength));
        }
        if (!cut && waveform.frames() > 1 && abs(period - rint(period)) > 1e-3) {
            options.warn(
                    "frames start between samples, and each is read from the nearest. That upsets coherent-ml; make waveform.frame plus waveform.guard a whole number of samples.");
        }
        return starts;
    }

    private int firstRow(OptionalDouble start) {
        int rows = axis.end - axis.first;
        if (start.isEmpty() && (rows == cutLength || rows == keptLength || !axis.hasOrigin())) {
            return axis.first;
        }
        double offset = axis.hasOrigin() ? 0 : position(axis.first);
        double scale = Double.isNaN(axis.interval()) ? interval : axis.interval();
        double wanted = start.orElse(0) / scale + offset;
        OptionalInt row = IntStream.range(axis.first, axis.end)
                .filter(each -> abs(position(each) - wanted) <= 0.501)
                .findFirst();
        if (row.isEmpty() && start.isPresent()) {
            throw new CaptureException("has no row at --start " + Numbers.withPrefix(start.getAsDouble(), "s")
                    + ". Its times run from " + Numbers.withPrefix((position(axis.first) - offset) * scale, "s")
                    + " to " + Numbers.withPrefix((position(axis.end - 1) - offset) * scale, "s") + ".");
        }
        return row.orElse(axis.first);
    }

    private double position(int row) {
        return axis.position(row, interval);
    }

    private boolean isGap(int row) {
        return abs(position(row) - position(row - 1) - 1) >= TimeAxis.GAP;
    }

    private void requireEven(int first, int count) {
        for (int row = first + 1; row < first + count; row++) {
            if (isGap(row)) {
                throw new CaptureException("the time steps by " + Numbers.brief(position(row) - position(row - 1))
                        + " samples at line " + axis.line(row)
                        + ", where no guard was cut. Rows are missing or repeated, or the times need more digits. If a frame ends there, --set waveform.frame="
                        + Numbers.rounded((row - first) * interval * 1e6, 9) + "us");
            }
        }
    }

    /** The time either jumps by the guard, or starts again with each frame. */
    private void requireGuard(int row) {
        double actual = position(row) - position(row - samples);
        if (abs(actual) >= TimeAxis.GAP && abs(actual - period) > 0.5 + period * axis.tolerance()) {
            double guard = actual * interval - waveform.frameDuration();
            throw new CaptureException("the gap before line " + axis.line(row) + " is " + Numbers.withPrefix(guard, "s")
                    + ", but the setup's guard is " + Numbers.withPrefix(waveform.guard(), "s")
                    + ". If every gap is like it, --set waveform.guard=" + Numbers.rounded(guard * 1e6, 6) + "us");
        }
    }
}
