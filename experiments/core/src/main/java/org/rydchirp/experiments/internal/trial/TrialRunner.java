package org.rydchirp.experiments.internal.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Does blocks of trials: scene, measurement, estimates, bounds and scores. Thread-safe. */
public final class TrialRunner implements AutoCloseable {

    static {
        // Trials already fill the cores; JTransforms would start threads of its own on long traces.
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final SweepGrid sweep;
    private final Pipeline stages;
    private final RecentValues<Integer, PreparedPoint> points = new RecentValues<>(2);
    private final RecentValues<String, EstimatorBench> benches = new RecentValues<>(2, EstimatorBench::close);

    private record PreparedPoint(SweepPoint point, Pipeline pipeline, String bench) {}

    public TrialRunner(SweepGrid sweep, Pipeline stages) {
        this.sweep = sweep;
        this.stages = stages;
    }

    /** For each estimator, the outcomes that the block wants. */
    public List<List<Finished>> run(Block block) {
        PreparedPoint prepared = points.get(block.point(), () -> {
            SweepPoint point = sweep.point(block.point());
            return new PreparedPoint(point, stages.at(point), EstimatorBench.identity(point));
        });
        List<List<Outcome>> outcomes = Stream.<List<Outcome>>generate(ArrayList::new)
                .limit(block.wanted().length)
                .toList();
        EstimatorBench bench;
        EstimatorBench.Tools tools;
        // Together, so that no other thread can close the bench in between.
        synchronized (benches) {
            bench = benches.get(prepared.bench(), () -> new EstimatorBench(prepared.point()));
            tools = bench.borrow();
        }
        try {
            trials(prepared, tools, block, outcomes);
        } finally {
            bench.giveBack(tools);
        }
        bench.requireSameScripts();
        sweep.vocabulary().files().requireUnchanged();
        return outcomes.stream()
                .map(own -> own.stream().map(Finished::of).toList())
                .toList();
    }

    @Override
    public void close() {
        benches.clear();
    }

    private void trials(PreparedPoint prepared, EstimatorBench.Tools tools, Block block, List<List<Outcome>> outcomes) {
        for (int offset = 0; offset < Block.SIZE; offset++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (block.wants(offset)) {
                try {
                    trial(prepared, tools, block, offset, outcomes);
                } catch (BadInputException e) {
                    throw e;
                } catch (RuntimeException e) {
                    throw new IllegalStateException(
                            "A stage of the pipeline failed at point " + (block.point() + 1) + ", trial "
                                    + (block.firstTrial() + offset + 1) + ": " + Causes.ofCode(e),
                            e);
                }
            }
        }
    }

    private void trial(
            PreparedPoint prepared, EstimatorBench.Tools tools, Block block, int offset, List<List<Outcome>> outcomes) {
        Pipeline pipeline = prepared.pipeline();
        Setup setup = prepared.point().setup();
        long trial = block.firstTrial() + offset;
        TrialRandom random = TrialRandom.of(prepared.point().seed(), trial);
        Scene scene = pipeline.scenes().scene(prepared.point(), random);
        tools.measure(pipeline, scene, random);
        Map<Function<Scene, SceneBound>, SceneBound> bounds = new HashMap<>();
        for (int e = 0; e < outcomes.size(); e++) {
            if (block.wants(e, offset)) {
                int estimator = e;
                EstimatorAnswer answer = EstimatorAnswer.of(setup, () -> tools.estimate(estimator, scene));
                double seconds = tools.seconds();
                SceneBound bound = bounds.computeIfAbsent(tools.bound(e), function -> function.apply(scene));
                outcomes.get(e)
                        .add(pipeline.judge(
                                trial,
                                setup,
                                scene,
                                bound,
                                answer.estimates(),
                                answer.failure(),
                                seconds,
                                answer.failed() ? new double[0] : tools.toneScores(e)));
            }
        }
    }
}
