package org.rydchirp.experiments.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.physics.internal.support.RecentValues;

/** Does blocks of trials of any kind. Thread-safe. */
public final class TrialRunner implements AutoCloseable {
    static {
        // Trials already fill the cores; JTransforms would start threads of its own on long traces.
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final SweepGrid sweep;
    private final Pipeline stages;
    private final TrialKind kind;
    private final RecentValues<Integer, PreparedPoint> points = new RecentValues<>(2);
    private final RecentValues<String, Bench> benches = new RecentValues<>(2, Bench::close);

    private record PreparedPoint(SweepPoint point, Pipeline pipeline, String bench) {}

    public TrialRunner(SweepGrid sweep, Pipeline stages) {
        this.sweep = sweep;
        this.stages = stages;
        kind = TrialKind.of(sweep);
    }

    /** For each row, the outcomes that the block wants. */
    public List<List<Outcome>> run(Block block) {
        PreparedPoint prepared = points.get(block.point(), () -> {
            SweepPoint point = sweep.point(block.point());
            return new PreparedPoint(point, stages.at(point), kind.benchIdentity(point));
        });
        List<List<Outcome>> outcomes = Stream.<List<Outcome>>generate(ArrayList::new)
                .limit(block.wanted().length)
                .toList();
        Bench bench;
        Bench.Tools tools;
        // Together, so that no other thread can close the bench in between.
        synchronized (benches) {
            bench = benches.get(prepared.bench(), () -> kind.prepare(prepared.point()));
            tools = bench.borrow();
        }
        try {
            for (int offset = 0; offset < Block.SIZE; offset++) {
                trial(prepared, tools, block, offset, outcomes);
            }
            tools.requireUnchanged();
        } finally {
            bench.giveBack(tools);
        }
        sweep.vocabulary().files().requireUnchanged();
        return outcomes;
    }

    private static void trial(
            PreparedPoint prepared, Bench.Tools tools, Block block, int offset, List<List<Outcome>> outcomes) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        long trial = block.firstTrial() + offset;
        try {
            if (block.wants(offset)) {
                tools.run(prepared.point(), prepared.pipeline(), trial, row -> block.wants(row, offset), outcomes);
            }
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IllegalStateException(
                    "A stage of the pipeline failed at point " + (block.point() + 1) + ", trial " + (trial + 1) + ": "
                            + Causes.ofCode(e),
                    e);
        }
    }

    @Override
    public void close() {
        benches.clear();
    }
}
