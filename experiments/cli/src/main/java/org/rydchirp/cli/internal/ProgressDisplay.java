package org.rydchirp.cli.internal;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.tasks.Invocation;

/** A bar on a terminal, and a plain line every few seconds anywhere else. */
final class ProgressDisplay implements Progress.Timed, AutoCloseable {
    private static final Duration FIRST_LINES = Duration.ofSeconds(5);

    private final boolean terminal = isTerminal();
    private @Nullable ProgressBar bar;
    private String experiment = "";
    private long started = System.nanoTime();
    private long updated = started;
    private long printed;

    private volatile @Nullable Duration left;
    private String leftInWords = "";

    @SuppressWarnings("SystemConsoleNull") // only where there is no /proc to ask
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }

    @Override
    public void update(String name, long settled, long computed, long total) {
        if (!name.equals(experiment)) {
            close();
            experiment = name;
            started = updated;
            printed = 0;
        }
        updated = System.nanoTime();
        long elapsed = updated - started;

        if (terminal) {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(name)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setEtaFunction(state -> Optional.ofNullable(left))
                        .setConsumer(new DelegatingProgressBarConsumer(ProgressDisplay::redraw, 79))
                        .build();
            }
            bar.stepTo(settled);
            if (settled == total) {
                close();
            }
        } else if (settled < total && elapsed - printed > max(FIRST_LINES.toNanos(), elapsed / 20)) {
            printed = elapsed;
            Console.note(name + ": " + settled + " of " + total + " trials" + leftInWords);
        } else {
            Heartbeat.heard();
        }
    }

    private static void redraw(String line) {
        Heartbeat.heard();
        System.err.print("\r" + line);
    }

    @Override
    public void timeLeft(Duration time, boolean atLeast) {
        // The bar has no room for "at least", and so shows no time yet.
        left = atLeast ? null : time;
        leftInWords = (atLeast ? ", at least " : ", about ") + clock(time) + " left";
    }

    @Override
    public void finished(String name, long done, long computed, long most) {
        left = null;
        leftInWords = "";
        if (!terminal || done < most) {
            Console.note(Invocation.finished(name, done, computed, most) + ", in "
                    + clock(Duration.ofNanos(updated - started)));
        }
    }

    static String clock(Duration time) {
        return time.toHours() > 0
                ? time.toHours() + " h " + time.toMinutesPart() + " min"
                : time.toMinutes() > 0
                        ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
                        : time.toSeconds() + " s";
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            System.err.println();
            bar = null;
        }
    }
}
