package org.rydchirp.experiments.internal.run;

import static java.lang.Math.min;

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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.store.Store;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.trial.Block;

/**
 * Walks through the blocks of all points in order. What the store has is read, the rest goes to the dispatcher a few batches
 * ahead, and everything is tallied in trial order, so memory does not grow with the trials.
 */
final class Execution {
    private final Plan plan;
    private final Layout layout;
    private final IntFunction<Map<String, Object>> coordinates;
    private final RunOptions options;
    private final Store store;
    private final TrialTable table;
    private final Dispatcher dispatcher;
    private final RunProgress progress;
    private final List<Tally> tallies = new ArrayList<>();
    private final Deque<Step> steps = new ArrayDeque<>();
    private final List<Lane> open = new ArrayList<>();

    /** The lanes that are computing, by their digest. A later point with that digest waits, and then reads the store. */
    private final Map<String, Lane> computing = new HashMap<>();

    /**
     * One row of the summary while its point is open.
     *
     * @param twin the first of the point's lanes that has its digest, and computes for both
     * @param shown for a run that is only read, the row in its summary. It stopped where that says, whatever today's intervals are.
     */
    private record Lane(
            int twin,
            Tally tally,
            Store.Reader reader,
            Store.Writer writer,
            @Nullable Shown shown) {
        boolean stopped() {
            return tally.stopReason.equals("precision");
        }
    }

    /** A block with what the store had for each lane; {@code span} is the number of trials that it settles. */
    private record Step(
            Block block,
            List<Lane> lanes,
            List<SortedMap<Long, Outcome>> stored,
            Supplier<List<List<Finished>>> fresh,
            long span,
            boolean last) {}

    Execution(Plan plan, RunOptions options, Store store, TrialTable table, Dispatcher dispatcher) {
        this.plan = plan;
        this.options = options;
        this.store = store;
        this.table = table;
        this.dispatcher = dispatcher;
        layout = plan.layout();
        coordinates = plan.job().sweep()::coordinates;
        progress = new RunProgress(plan, options, dispatcher);
    }

    List<Tally> run() throws IOException {
        try {
            for (Plan.Point point : plan.points()) {
                walk(point);
            }
            while (!steps.isEmpty()) {
                settle(steps.remove());
            }
        } finally {
            close(List.copyOf(open));
        }
        progress.finish();
        return tallies;
    }

    private void walk(Plan.Point point) throws IOException {
        List<String> digests = point.rows().stream().map(ResultKey::digest).toList();
        while (digests.stream().anyMatch(computing::containsKey)) {
            settle(steps.remove());
        }
        List<Lane> lanes = new ArrayList<>();
        for (ResultKey key : point.rows()) {
            Shown shown = tallies.size() < plan.shown().size() ? plan.shown().get(tallies.size()) : null;
            Tally tally = new Tally(key, coordinates, layout);
            lanes.add(new Lane(digests.indexOf(key.digest()), tally, store.reader(key), store.writer(key), shown));
            tallies.add(tally);
        }
        open.addAll(lanes);
        Shard shard = options.shard;
        long before = point.blocksBefore();
        boolean last = false;
        for (long first = 0; !last; first += Block.SIZE) {
            dispatcher.stopIf(Thread.interrupted());
            long end = min(point.trials(), first + Block.SIZE);
            last = end == point.trials() || lanes.stream().allMatch(this::needsNoMore);
            long span = shard.share(before, last ? point.trials() : end) - shard.share(before, first);
            enqueue(lanes, first, shard.owns(before + first / Block.SIZE) ? end : first, span, last);
        }
        // A queued step needs no open file, and a sweep may have many points.
        for (Lane lane : lanes) {
            lane.reader.close();
        }
    }

    private boolean needsNoMore(Lane lane) {
        return lane.stopped() || (dispatcher.engine() == null && lane.reader.isExhausted());
    }

    private void enqueue(List<Lane> lanes, long first, long end, long span, boolean last) throws IOException {
        int[] wanted = new int[lanes.size()];
        List<SortedMap<Long, Outcome>> stored = new ArrayList<>();
        for (int row = 0; row < wanted.length; row++) {
            Lane lane = lanes.get(row);
            stored.add(lane.stopped() ? new TreeMap<>() : lane.reader.read(first, end));
            boolean computes = dispatcher.engine() != null && !lane.stopped() && lane.twin == row;
            for (long trial = first; computes && trial < end; trial++) {
                Outcome outcome = stored.get(row).get(trial);
                wanted[row] |= outcome == null || outcome.failed() ? 1 << (int) (trial - first) : 0;
            }
            if (wanted[row] != 0) {
                computing.put(lane.tally.resultKey.digest(), lane);
            }
        }
        Block block = new Block(lanes.get(0).tally.point(), first, wanted);
        steps.add(new Step(block, lanes, stored, dispatcher.add(block), span, last));
        while (!steps.isEmpty()
                && (steps.element().block.isEmpty() || steps.size() > dispatcher.capacity() * options.shard.count())) {
            settle(steps.remove());
        }
    }

    private void settle(Step step) throws IOException {
        List<List<Finished>> fresh = step.fresh.get();
        if (!fresh.isEmpty()) {
            plan.scripts().save();
        }
        for (int row = 0; row < step.lanes.size(); row++) {
            Lane lane = step.lanes.get(row);
            if (!fresh.isEmpty()) {
                lane.writer.append(fresh.get(row).stream().map(Finished::record).toList());
            }
            if (!lane.stopped()) {
                tally(lane.tally, step.stored.get(row), fresh.isEmpty() ? List.of() : fresh.get(lane.twin));
                if (isPrecise(lane, step.block.firstTrial() + Block.SIZE)) {
                    lane.tally.stopReason = "precision";
                }
            }
        }
        if (step.last) {
            close(step.lanes);
            progress.ended(step.lanes.stream()
                    .mapToLong(lane -> lane.tally.trials())
                    .max()
                    .orElse(0));
            for (Lane lane : step.lanes) {
                if (lane.tally.trials() < lane.tally.resultKey.trials() && !lane.stopped()) {
                    lane.tally.stopReason =
                            options.shard.count() > 1 && !dispatcher.interrupted() ? "shard" : "partial";
                }
            }
        }
        progress.settled(step.block.point(), step.span, !fresh.isEmpty());
    }

    /** In trial order. A fresh outcome stands in for a stored one. */
    private void tally(Tally tally, SortedMap<Long, Outcome> stored, List<Finished> fresh) throws IOException {
        Collection<Finished> all = fresh;
        if (!stored.isEmpty()) {
            SortedMap<Long, Finished> merged = new TreeMap<>();
            stored.forEach((trial, each) -> merged.put(trial, new Finished(each, new byte[0], layout.rows(each))));
            fresh.forEach(each -> merged.put(each.outcome().trial(), each));
            all = merged.values();
        }
        for (Finished each : all) {
            tally.add(each.outcome());
            table.add(tally, each.outcome(), each.rows());
        }
    }

    private boolean isPrecise(Lane lane, long blockEnd) {
        if (lane.shown != null && !lane.shown.stopReason().isEmpty()) {
            return lane.shown.stopReason().equals("precision") && lane.shown.trials() == lane.tally.trials();
        }
        // One block says too little about the variance to stop on.
        return options.precision > 0
                && blockEnd > Block.SIZE
                && lane.tally.trials() == blockEnd
                && lane.tally.isPrecise(options.precision);
    }

    private void close(List<Lane> lanes) throws IOException {
        open.removeAll(lanes);
        for (Lane lane : lanes) {
            computing.remove(lane.tally.resultKey.digest(), lane);
            lane.reader.close();
            lane.writer.close();
        }
    }
}
