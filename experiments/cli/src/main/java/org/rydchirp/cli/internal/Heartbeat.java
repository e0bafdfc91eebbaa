package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Tells the user, when a command has been silent for some seconds, that it is still at work and how far it is. */
final class Heartbeat {
    private static final long SILENCE_NANOS = 5_000_000_000L;
    private static volatile long heard = System.nanoTime();
    private static volatile String work = "";

    private Heartbeat() {}

    static void start() {
        long started = System.nanoTime();
        heard();
        Thread thread = new Thread(() -> beat(started), "rydchirp-heartbeat");
        thread.setDaemon(true);
        thread.start();
    }

    private static void beat(long started) {
        while (true) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            long now = System.nanoTime();
            // The lines thin out, so that a long job does not fill its log.
            if (now - heard > max(SILENCE_NANOS, (now - started) / 5)) {
                Console.note(
                        "Still working after " + ProgressDisplay.clock(Duration.ofNanos(now - started)) + work + ".");
            }
        }
    }

    /** Something else has shown that the command is at work. */
    static void heard() {
        heard = System.nanoTime();
    }

    /** The command has done so many of its items, such as captures or points. */
    static void done(String items, long count, long computed, long total) {
        work = count == total || total == 1 ? "" : ": " + count + " of " + total + " " + items + " are done";
    }
}
