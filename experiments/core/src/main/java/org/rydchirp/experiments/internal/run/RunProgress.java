package org.rydchirp.experiments.internal.run;

import static java.lang.Math.min;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;

/** Counts the trials of one plan, and tells the user's {@link Progress} how far they are. */
final class RunProgress {
    private final String name;
    private final Progress listener;
    private final Dispatcher dispatcher;
    private final @Nullable Forecast forecast;
    private final long started = System.nanoTime();
    private final long total;
    private long settled;
    private long computed;
    private long done;

    RunProgress(Plan plan, RunOptions options, Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        name = plan.name();
        listener = options.progress;
        List<Plan.Point> points = plan.points();
        long[] shares =
                points.stream().mapToLong(point -> point.shareOf(options.shard)).toArray();
        total = Arrays.stream(shares).sum();
        forecast = dispatcher.engine() != null && listener instanceof Progress.Timed timed
                ? new Forecast(points.stream().map(Plan.Point::rows).toList(), shares, options.threads, timed)
                : null;
    }

    /** Some trials of a point need no more work. If they are {@code fresh}, their first block was computed now. */
    void settled(int point, long trials, boolean fresh) {
        settled += trials;
        computed += fresh ? min(Block.SIZE, trials) : 0;
        Engine engine = dispatcher.engine();
        if (forecast != null && engine != null) {
            forecast.settled(point, trials, 1e-9 * (System.nanoTime() - started), engine, fresh);
        }
        if (!dispatcher.interrupted() && trials > 0) {
            listener.update(name, settled, computed, total);
        }
    }

    /** A point has ended with so many trials. */
    void ended(long trials) {
        done += trials;
    }

    void finish() {
        if (!dispatcher.interrupted() && total > 0) {
            listener.finished(name, done, min(computed, done), total);
        }
    }
}
