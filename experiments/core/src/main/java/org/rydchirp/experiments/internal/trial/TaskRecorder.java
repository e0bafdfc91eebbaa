package org.rydchirp.experiments.internal.trial;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.physics.internal.support.Require;

/** Takes what one trial of a task gives. A misuse throws, and so fails the trial. */
final class TaskRecorder implements TrialTask.Recorder {
    /** NaN where nothing is recorded. */
    final double[] values;

    final Set<String> warnings = new LinkedHashSet<>();
    private final List<OutcomeSlot> slots;

    TaskRecorder(List<OutcomeSlot> slots) {
        this.slots = slots;
        values = new double[OutcomeSlot.size(slots)];
        Arrays.fill(values, Double.NaN);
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

    private void once(String name, double value) {
        int index = indexOf(name, false);
        if (!Double.isNaN(values[index])) {
            throw new IllegalArgumentException(name + " is recorded twice in one trial. Record the trial's mean.");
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

    private int indexOf(String name, boolean rate) {
        for (OutcomeSlot slot : slots) {
            if (slot.name().equals(name) && slot.rate() == rate) {
                return slot.index();
            }
        }
        throw new IllegalArgumentException(
                "The task's values() have no " + (rate ? "rate" : "mean or bound") + " called " + name
                        + ". Use record for a mean and count for a rate, and declare a bound with withBound.");
    }
}
