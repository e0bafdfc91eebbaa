package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Does blocks of trials: scene, measurement, estimates, bounds and scores. Thread-safe. */
public final class Trials {

    static {
        // Trials already fill the cores; JTransforms would start threads of its own on long traces.
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final Job job;
    private final Recent<Integer, Site> sites = new Recent<>(2);
    private final Recent<String, Bench> benches = new Recent<>(2);

    private record Site(SweepPoint point, Bench bench) {}

    public Trials(Job job) {
        this.job = job;
    }

    /** For each estimator, the outcomes that the block wants. */
    public List<List<Outcome>> run(Block block) {
        Site site = sites.get(block.point(), () -> {
            SweepPoint point = job.sweep().point(block.point());
            return new Site(point, benches.get(Bench.identity(point), () -> new Bench(point)));
        });
        List<List<Outcome>> outcomes = Stream.<List<Outcome>>generate(ArrayList::new)
                .limit(block.wanted().length)
                .toList();
        Bench.Tools tools = site.bench().borrow();
        for (int offset = 0; offset < Block.SIZE; offset++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (block.wants(offset)) {
                try {
                    trial(site, tools, block, offset, outcomes);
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
        site.bench().giveBack(tools);
        job.pipeline().vocabulary().files().requireUnchanged();
        return outcomes;
    }

    private void trial(Site site, Bench.Tools tools, Block block, int offset, List<List<Outcome>> outcomes) {
        Pipeline pipeline = job.pipeline();
        Setup setup = site.point().setup();
        long trial = block.firstTrial() + offset;
        TrialRandom random = TrialRandom.of(site.point().seed(), trial);
        Scene scene = pipeline.scenes().scene(site.point(), random);
        tools.measure(pipeline, scene, random);
        Map<Function<Scene, SceneBound>, SceneBound> bounds = new HashMap<>();
        for (int e = 0; e < outcomes.size(); e++) {
            if (block.wants(e, offset)) {
                int estimator = e;
                Answer answer = Answer.of(setup, () -> tools.estimate(estimator, scene));
                double seconds = tools.seconds();
                SceneBound bound = bounds.computeIfAbsent(site.bench().bound(e), function -> function.apply(scene));
                outcomes.get(e).add(pipeline.judge(trial, setup, scene, bound, answer, seconds));
            }
        }
    }
}
