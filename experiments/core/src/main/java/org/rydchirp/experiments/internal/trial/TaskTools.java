package org.rydchirp.experiments.internal.trial;

import static java.lang.Math.max;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Pipeline;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.slf4j.LoggerFactory;

/** One thread's worker of a task, and the recorder of its trials. A misuse of the recorder throws, and so fails the trial. */
final class TaskTools implements Bench.Tools, TrialTask.Recorder {
    private final String name;
    private final Supplier<TrialTask.Worker> workers;
    private final List<OutcomeSlot> slots;
    private final Set<String> warnings = new LinkedHashSet<>();
    private TrialTask.@Nullable Worker worker;

    /** Of the trial under way; NaN where nothing is recorded. */
    private double[] values = {};

    TaskTools(String name, Supplier<TrialTask.Worker> workers, List<OutcomeSlot> slots) {
        this.name = name;
        this.workers = workers;
        this.slots = slots;
    }

    @Override
    public void run(
            SweepPoint point, Pipeline pipeline, long trial, IntPredicate wanted, List<List<Outcome>> outcomes) {
        values = Each.array(OutcomeSlot.size(slots), i -> Double.NaN);
        warnings.clear();
        String failure = "";
        long started = System.nanoTime();
        try {
            worker = worker == null ? requireNonNull(workers.get(), "the supplier of workers returned null") : worker;
            worker.run(TrialRandom.of(point.seed(), trial), this);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError fault) {
            LoggerFactory.getLogger(TaskTools.class).debug("{} failed", name, fault);
            failure = Causes.ofCode(fault);
            values = new double[0];
            release();
        }
        outcomes.get(0).add(Outcome.ofTask(trial, values, failure, (System.nanoTime() - started) / 1e9, warnings));
    }

    @Override
    public void release() {
        if (worker != null) {
            Bench.release(name, worker);
            worker = null;
        }
    }

    @Override
    public void record(TrialValue mean, double value) {
        once(mean.name(), Require.finite("The value " + mean.name(), value, mean.unit()));
    }

    @Override
    public void bound(TrialValue value, double bound) {
        once(
                value.name() + OutcomeSlot.BOUND,
                Require.check(!Double.isNaN(bound), "The bound on " + value.name(), bound, "", "a number"));
    }

    private void once(String column, double value) {
        int index = indexOf(column, false);
        if (!Double.isNaN(values[index])) {
            throw new IllegalArgumentException(column + " is recorded twice in one trial. Record the trial's mean.");
        }
        values[index] = value;
    }

    @Override
    public void count(TrialValue rate, long events, long cases) {
        int index = indexOf(rate.name(), true);
        if (events < 0 || events > cases) {
            throw new IllegalArgumentException(rate.name() + " counts " + events + " events in " + cases
                    + " cases. The events must be from 0 to the number of cases.");
        }
        if (cases > 0) {
            if (Double.isNaN(values[index])) {
                Arrays.fill(values, index, index + 3, 0);
            }
            values[index] += (double) events;
            values[index + 1] += (double) cases;
            values[index + 2] = max(values[index + 2], (double) cases);
        }
    }

    @Override
    public void warn(String warning) {
        if (!warning.isBlank()) {
            warnings.add(warning);
        }
    }

    private int indexOf(String column, boolean rate) {
        for (OutcomeSlot slot : slots) {
            if (slot.name().equals(column) && slot.rate() == rate) {
                return slot.index();
            }
        }
        throw new IllegalArgumentException(
                "The task's values() have no " + (rate ? "rate" : "mean or bound") + " called " + column
                        + ". Use record for a mean and count for a rate, and declare a bound with withBound.");
    }
}
