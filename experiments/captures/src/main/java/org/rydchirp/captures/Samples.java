package org.rydchirp.captures;

import static java.lang.Math.abs;

import org.rydchirp.physics.internal.support.Numbers;

/** Tells a measured value from an instrument's mark for one that it lacks. */
final class Samples {
    private Samples() {}

    /** Oscilloscopes write ∞ or SCPI's 9.9e37 for a sample beyond their range, and NaN or 9.91e37 for none. */
    static boolean isValid(double value) {
        return abs(value) < 9e37;
    }

    /** The first place in a stretch that holds no valid value, or -1. */
    static int firstInvalid(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!isValid(values[i])) {
                return i;
            }
        }
        return -1;
    }

    /** What an invalid value is, where it stands, and the cure. */
    static String fault(double value, String place) {
        return Double.isNaN(value) || value == 9.91e37
                ? (TextColumn.isEmpty(value) ? "an empty cell" : Numbers.brief(value)) + " " + place
                        + ". Every sample must be a finite number."
                : Numbers.brief(value) + ", a mark for a sample out of range, " + place
                        + ", so the signal was clipped. Record it again with a wider input range.";
    }
}
