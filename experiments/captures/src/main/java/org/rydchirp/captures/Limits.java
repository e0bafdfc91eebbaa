package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.lang.Math.round;

import org.rydchirp.physics.internal.support.Numbers;

/** The size of a capture, checked before memory is taken for it. */
final class Limits {
    static final long MOST_SAMPLES = 1 << 27;

    /** The file's own bytes, the values, and the capture made of them. */
    private static final int BYTES_PER_SAMPLE = 3 * Double.BYTES;

    private Limits() {}

    static void check(String what, double samples) {
        checkDeclared(what, samples);
        long heap = Runtime.getRuntime().maxMemory();
        if (samples * BYTES_PER_SAMPLE > heap) {
            throw new CaptureException(what + " " + Numbers.brief(samples) + " samples, which need about "
                    + round(samples * BYTES_PER_SAMPLE / (1 << 20)) + " MB; the Java heap has " + (heap >> 20)
                    + " MB. Raise it with -Xmx (JAVA_OPTS for the launcher), or cut the record down to the burst.");
        }
    }

    static void checkDeclared(String what, double samples) {
        if (samples > MOST_SAMPLES) {
            throw new CaptureException(what + " " + Numbers.brief(samples) + " samples; the limit is 2^27 ("
                    + MOST_SAMPLES + "). Cut the record down to the burst.");
        }
    }

    /** The most that one array may take. */
    static double mostBytes() {
        return min((double) MOST_SAMPLES, (double) Runtime.getRuntime().maxMemory() / BYTES_PER_SAMPLE) * Double.BYTES;
    }
}
