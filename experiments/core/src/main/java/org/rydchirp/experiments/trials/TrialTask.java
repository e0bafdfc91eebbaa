package org.rydchirp.experiments.trials;

import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/**
 * A kind of trial other than the radar's: a seeded computation that gives named values. A run sweeps, stores, resumes, shards
 * and draws it as it does the radar's trials. For keys of its own, a task also implements {@link Configurable}.
 *
 * <p>To install one, make it a public class with a public constructor without arguments, and name it in
 * {@code META-INF/services/org.rydchirp.experiments.trials.TrialTask}. A definition chooses it with {@code task: ID}, or by
 * having a section called ID. It is immutable.
 */
public interface TrialTask {
    /** The name that users type: lower-case letters, digits and hyphens. */
    String id();

    /** One line for {@code rydchirp list} and the report. */
    default String description() {
        return "";
    }

    /** What its trials record, in the order of the columns. The list must not depend on the task's keys. */
    List<TrialValue> values();

    /**
     * Does the work that all trials of a point share. It is called on the copy that has the point's keys.
     *
     * @param radar builds what the built-in keys describe, for a task that depends on the waveform or the receiver
     * @return the source of one worker for each thread, which may be asked by several at once. It and the workers are closed
     *     after use if they are {@link AutoCloseable}.
     * @throws IllegalArgumentException with the reason, if the point cannot be run
     */
    Supplier<Worker> prepare(Supplier<Setup> radar);

    /** Does trials on one thread at a time, so it may keep buffers. One that has thrown is not used again. */
    @FunctionalInterface
    interface Worker {
        /**
         * Does one trial. All of its randomness must come from {@code random}, and nothing may carry over from an earlier trial.
         * If it throws, the trial counts as failed and has no values.
         */
        void run(TrialRandom random, Recorder recorder);
    }

    /** Takes what one trial gives. A value that a trial does not record is an empty cell. Not for users to implement. */
    interface Recorder {
        /** Records a {@link TrialValue#mean}, once in a trial. It must be finite. */
        void record(TrialValue mean, double value);

        /**
         * Adds to a {@link TrialValue#rate} one group of cases, such as the bit errors among the bits of a block. Events may come in
         * bursts within a group. A trial may count several groups, if they are independent of each other.
         */
        void count(TrialValue rate, long events, long cases);

        /** Records this trial's bound on a value that is declared {@link TrialValue#withBound}, once in a trial. */
        void bound(TrialValue value, double bound);

        /** Notes a doubt about this trial. The run counts warnings that differ only in their numbers as one kind. */
        void warn(String warning);
    }
}
