package org.rydchirp.experiments.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A task that is prepared for one point, with a worker for each thread. */
final class TaskBench extends Bench {
    private static final Logger LOG = LoggerFactory.getLogger(TaskBench.class);

    private final String name;
    private final List<OutcomeSlot> slots;
    private final Supplier<TrialTask.Worker> workers;

    TaskBench(TrialTask task, Supplier<Setup> radar, List<OutcomeSlot> slots) {
        this.slots = slots;
        name = "The task " + task.id();
        workers = Preparation.of(name, IllegalArgumentException.class, () -> task.prepare(radar));
    }

    @Override
    Tools newTools() {
        return new TaskTools();
    }

    @Override
    void releaseShared() {
        release(name, workers);
    }

    private final class TaskTools implements Tools {
        private TrialTask.@Nullable Worker worker;

        @Override
        public void run(
                SweepPoint point, Pipeline pipeline, long trial, IntPredicate wanted, List<List<Outcome>> outcomes) {
            TaskRecorder recorder = new TaskRecorder(slots);
            String failure = "";
            long started = System.nanoTime();
            try {
                worker = worker == null
                        ? requireNonNull(workers.get(), "the supplier of workers returned null")
                        : worker;
                worker.run(TrialRandom.of(point.seed(), trial), recorder);
            } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
                LOG.debug("{} failed", name, fault);
                failure = Causes.ofCode(fault);
                release();
            }
            double[] values = failure.isEmpty() ? recorder.values : new double[0];
            outcomes.get(0)
                    .add(Outcome.ofTask(
                            trial, values, failure, (System.nanoTime() - started) / 1e9, recorder.warnings));
        }

        @Override
        public void release() {
            if (worker != null) {
                Bench.release(name, worker);
                worker = null;
            }
        }
    }
}
