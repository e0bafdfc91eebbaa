package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Tells the user, when a command has been silent for some seconds, that it is still at work and how far it is. */
final class Heartbeat {
    private static final long SILENCE_NANOS = 5_000_000_000L;
    private static volatile long heard = System.nanoTime();
    private static volatile String work = "";

    private Heartbeat() {}

    static void start() {
        long started = System.nanoTime();
        heard();
        var unused = Executors.newSingleThreadScheduledExecutor(task -> {
                    Thread thread = new Thread(task, "rydchirp-heartbeat");
                    thread.setDaemon(true);
                    return thread;
                })
                .scheduleWithFixedDelay(
                        () -> {
                            long now = System.nanoTime();
                            // The lines thin out, so that a long job does not fill its log.
                            if (now - heard > max(SILENCE_NANOS, (now - started) / 5)) {
                                Console.note("Still working after "
                                        + ProgressDisplay.clock(Duration.ofNanos(now - started)) + work + ".");
                            }
                        },
                        1,
                        1,
                        TimeUnit.SECONDS);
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
