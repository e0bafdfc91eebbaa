package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.Recent;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does blocks of trials: scene, measurement, estimates, bounds and scores. Thread-safe. */
public final class Trials {
    private static final Logger LOG = LoggerFactory.getLogger(Trials.class);

    static {
        // Trials already fill the cores; JTransforms would start threads of its own on long traces.
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final Job job;
    private final Recent<Integer, Site> sites = new Recent<>(2);
    private final Recent<String, Bench> benches = new Recent<>(2);

    private record Site(Point point, Bench bench) {}

    public Trials(Job job) {
        this.job = job;
    }

    /** For each estimator, the outcomes that the block wants. */
    public List<List<Outcome>> run(Block block) {
        Site site = sites.get(block.point(), () -> {
            Point point = job.sweep().point(block.point());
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
        return outcomes;
    }

    private void trial(Site site, Bench.Tools tools, Block block, int offset, List<List<Outcome>> outcomes) {
        Pipeline pipeline = job.pipeline();
        Setup setup = site.point().setup();
        long trial = block.firstTrial() + offset;
        TrialRandom random = TrialRandom.of(site.point().seed(), trial);
        Scene scene = pipeline.scenes().scene(site.point(), random);
        tools.measure(pipeline, scene, random);
        Map<String, SceneBound> bounds = new HashMap<>();
        for (int e = 0; e < outcomes.size(); e++) {
            if (!block.wants(e, offset)) {
                continue;
            }
            List<Estimate> estimates = List.of();
            String failure;
            try {
                estimates = tools.estimate(e, scene);
                failure = Outcome.fault(setup, estimates);
            } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
                LOG.debug("Trial {} failed", trial + 1, fault);
                failure = Causes.ofCode(fault);
            }
            SceneBound bound = bounds.computeIfAbsent(
                    site.bench().boundId(e), id -> site.bench().bound(id, scene));
            outcomes.get(e)
                    .add(Outcome.of(
                            trial,
                            pipeline.scoring().score(setup, scene, bound, failure.isEmpty() ? estimates : List.of()),
                            pipeline.metrics(),
                            failure,
                            tools.seconds()));
        }
    }
}
