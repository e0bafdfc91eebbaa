package org.rydchirp.experiments.internal.run;

import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.internal.definition.RunOptions;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.store.Store;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/**
 * Walks through the blocks of all points in order. What the store has is read, the rest goes to the engine a few batches
 * ahead, and everything is tallied in trial order, so memory does not grow with the trials.
 */
final class Execution {
    private final WiredExperiment job;
    private final IntFunction<Map<String, Object>> coordinates;
    private final List<String> metrics;
    private final RunOptions options;
    private final Store store;
    private final ScriptVersions scripts;
    private final TrialTable table;
    private final List<Tally> tallies = new ArrayList<>();
    private final Deque<Step> steps = new ArrayDeque<>();
    private final List<Lane> open = new ArrayList<>();
    private @Nullable Engine engine;
    private @Nullable Forecast forecast;
    private final long started = System.nanoTime();
    private Batch filling = new Batch();
    private boolean interrupted;
    private long total;
    private long settled;
    private long computed;
    private long done;

    /** The lanes that are computing, by their result key's key. A later point with that key waits, and then reads the store. */
    private final Map<String, Lane> computing = new HashMap<>();

    /** For a run that is only read, its summary's rows. It stopped where they say, whatever today's intervals are. */
    private List<Shown> shown = List.of();

    /** One estimator at one point, with its row of the summary and the first of the point's lanes that has its key. */
    private record Lane(int row, int twin, Tally tally, Store.Reader reader, Store.Writer writer) {
        boolean stopped() {
            return tally.stopReason.equals("precision");
        }
    }

    /** A block with what the store had for each lane; {@code span} is the number of trials that it settles. */
    private record Step(
            Block block,
            List<Lane> lanes,
            List<SortedMap<Long, Outcome>> outcomes,
            Batch batch,
            int indexInBatch,
            long span,
            boolean last) {}

    private static final class Batch {
        final List<Block> blocks = new ArrayList<>();

        @Nullable
        Future<List<List<List<Finished>>>> result;
    }

    /** Without an engine, it tallies only what is stored. */
    Execution(
            WiredExperiment job,
            List<String> metrics,
            RunOptions options,
            Store store,
            ScriptVersions scripts,
            TrialTable table,
            @Nullable Engine engine) {
        this.job = job;
        coordinates = job.sweep()::coordinates;
        this.metrics = metrics;
        this.options = options;
        this.store = store;
        this.scripts = scripts;
        this.table = table;
        this.engine = engine;
    }

    /** Whether the thread was interrupted. Its flag is left clear, so that the results can still be written. */
    boolean interrupted() {
        return interrupted;
    }

    List<Tally> run(List<ResultKey> resultKeys, List<Shown> shown) throws IOException {
        this.shown = shown;
        Collection<List<ResultKey>> points = resultKeys.stream()
                .collect(Collectors.groupingBy(ResultKey::point, TreeMap::new, Collectors.toList()))
                .values();
        long blocks = 0;
        long[] shares = new long[points.size()];
        for (List<ResultKey> point : points) {
            shares[point.get(0).point()] =
                    options.shard.share(blocks, point.get(0).trials());
            total += shares[point.get(0).point()];
            blocks += Block.count(point.get(0).trials());
        }
        if (engine != null && options.progress instanceof Progress.Timed listener) {
            forecast = new Forecast(points, shares, options.threads, listener);
        }
        try {
            long blocksBefore = 0;
            for (List<ResultKey> point : points) {
                walk(point, blocksBefore);
                blocksBefore += Block.count(point.get(0).trials());
            }
            while (!steps.isEmpty()) {
                settle(steps.remove());
            }
        } finally {
            close(List.copyOf(open));
        }
        if (!interrupted && total > 0) {
            options.progress.finished(job.experiment().name(), done, min(computed, done), total);
        }
        return tallies;
    }

    private void walk(List<ResultKey> point, long blocksBefore) throws IOException {
        long trials = point.get(0).trials();
        List<String> keys = point.stream().map(ResultKey::digest).toList();
        while (keys.stream().anyMatch(computing::containsKey)) {
            settle(steps.remove());
        }
        List<Lane> lanes = new ArrayList<>();
        for (ResultKey resultKey : point) {
            Tally tally = new Tally(resultKey, coordinates, metrics);
            lanes.add(new Lane(
                    tallies.size(),
                    keys.indexOf(resultKey.digest()),
                    tally,
                    store.reader(resultKey),
                    store.writer(resultKey)));
            tallies.add(tally);
        }
        open.addAll(lanes);
        for (long first = 0; first < trials; first += Block.SIZE) {
            stopIf(Thread.interrupted());
            long end = min(trials, first + Block.SIZE);
            boolean last = end == trials
                    || lanes.stream()
                            .allMatch(lane -> lane.stopped()
                                    || (engine == null && lane.reader().isExhausted()));
            boolean owned = options.shard.owns(blocksBefore + first / Block.SIZE);
            long span =
                    options.shard.share(blocksBefore, last ? trials : end) - options.shard.share(blocksBefore, first);
            enqueue(lanes, first, owned ? end : first, span, last);
            if (last) {
                // A queued step needs no open file, and a sweep may have many points.
                for (Lane lane : lanes) {
                    lane.reader().close();
                }
                return;
            }
        }
    }

    private void enqueue(List<Lane> lanes, long first, long end, long span, boolean last) throws IOException {
        int[] wanted = new int[lanes.size()];
        List<SortedMap<Long, Outcome>> outcomes = new ArrayList<>();
        for (int e = 0; e < wanted.length; e++) {
            Lane lane = lanes.get(e);
            SortedMap<Long, Outcome> stored =
                    lane.stopped() ? new TreeMap<>() : lane.reader().read(first, end);
            for (long trial = first; trial < end && engine != null && !lane.stopped() && lane.twin() == e; trial++) {
                Outcome outcome = stored.get(trial);
                wanted[e] |= outcome == null || outcome.failed() ? 1 << (int) (trial - first) : 0;
            }
            outcomes.add(stored);
            if (wanted[e] != 0) {
                computing.put(lane.tally().resultKey.digest(), lane);
            }
        }
        Block block = new Block(lanes.get(0).tally().point(), first, wanted);
        steps.add(new Step(block, lanes, outcomes, filling, filling.blocks.size(), span, last));
        if (engine != null && !block.isEmpty()) {
            filling.blocks.add(block);
            if (filling.blocks.size() >= engine.batchSize()) {
                submit();
            }
        }
        while (!steps.isEmpty()
                && (engine == null
                        || steps.element().block().isEmpty()
                        || steps.size()
                                > (long) engine.batchSize() * engine.batchesUnderWay() * options.shard.count())) {
            settle(steps.remove());
        }
    }

    private void submit() {
        filling.result = requireNonNull(engine).submit(filling.blocks);
        filling = new Batch();
    }

    private void stopIf(boolean interrupt) {
        if (interrupt) {
            interrupted = true;
            engine = null;
        }
    }

    private List<List<Finished>> await(Step step) {
        if (step.block().isEmpty()) {
            return List.of();
        }
        if (engine != null && step.batch().result == null) {
            submit();
        }
        Future<List<List<List<Finished>>>> result = step.batch().result;
        try {
            return result != null && (engine != null || result.isDone())
                    ? result.get().get(step.indexInBatch())
                    : List.of();
        } catch (InterruptedException e) {
            stopIf(true);
            return List.of();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    private void settle(Step step) throws IOException {
        List<List<Finished>> fresh = await(step);
        if (!fresh.isEmpty()) {
            scripts.save();
        }
        for (int e = 0; e < step.lanes().size(); e++) {
            Lane lane = step.lanes().get(e);
            if (!fresh.isEmpty()) {
                lane.writer().append(fresh.get(e).stream().map(Finished::record).toList());
            }
            if (!lane.stopped()) {
                tally(
                        lane,
                        merged(step.outcomes().get(e), fresh.isEmpty() ? List.of() : fresh.get(lane.twin())),
                        step.block().firstTrial() + Block.SIZE);
            }
        }
        if (step.last()) {
            close(step.lanes());
            done += step.lanes().stream()
                    .mapToLong(lane -> lane.tally().trials())
                    .max()
                    .orElse(0);
            step.lanes().stream()
                    .map(Lane::tally)
                    .filter(tally -> tally.trials() < tally.resultKey.trials() && tally.stopReason.equals("trials"))
                    .forEach(tally ->
                            tally.stopReason = options.shard.count() > 1 && !interrupted ? "shard" : "partial");
        }
        settled += step.span();
        computed += fresh.isEmpty() ? 0 : min(Block.SIZE, step.span());
        if (forecast != null && engine != null) {
            forecast.settled(
                    step.block().point(), step.span(), 1e-9 * (System.nanoTime() - started), engine, !fresh.isEmpty());
        }
        if (!interrupted && step.span() > 0) {
            options.progress.update(job.experiment().name(), settled, computed, total);
        }
    }

    /** In trial order. A new outcome stands in for a stored one. */
    private static List<Finished> merged(SortedMap<Long, Outcome> stored, List<Finished> fresh) {
        if (stored.isEmpty()) {
            return fresh;
        }
        SortedMap<Long, Finished> all = new TreeMap<>();
        fresh.forEach(each -> all.put(each.outcome().trial(), each));
        stored.forEach((trial, outcome) -> all.computeIfAbsent(trial, absent -> Finished.of(outcome)));
        return List.copyOf(all.values());
    }

    private void tally(Lane lane, List<Finished> outcomes, long blockEnd) throws IOException {
        Tally tally = lane.tally();
        outcomes.forEach(each -> tally.add(each.outcome()));
        table.add(tally, outcomes);
        Shown row =
                lane.row() < shown.size() && !shown.get(lane.row()).stopReason().isEmpty()
                        ? shown.get(lane.row())
                        : null;
        // One block says too little about the variance to stop on.
        if (row != null
                ? row.stopReason().equals("precision") && row.trials() == tally.trials()
                : options.precision > 0
                        && blockEnd > Block.SIZE
                        && tally.trials() == blockEnd
                        && tally.isPrecise(options.precision)) {
            tally.stopReason = "precision";
        }
    }

    private void close(List<Lane> lanes) throws IOException {
        open.removeAll(lanes);
        for (Lane lane : lanes) {
            computing.remove(lane.tally().resultKey.digest(), lane);
            lane.reader().close();
            lane.writer().close();
        }
    }
}
