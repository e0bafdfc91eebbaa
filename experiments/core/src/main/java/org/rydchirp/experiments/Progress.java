package org.rydchirp.experiments;

import java.time.Duration;

/** Is told how far a run is, on the thread that started it. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports the trials of all points of one experiment; of a shard, only its own.
     *
     * @param settled how many need no more work
     * @param computed how many of those were computed now, rather than read from the folder or spared
     */
    void update(String experiment, long settled, long computed, long total);

    /**
     * Reports that an experiment has ended without being interrupted.
     *
     * @param done the trials in its results, which are fewer than {@code most} if it stopped at a precision
     * @param computed how many of those were computed now
     */
    default void finished(String experiment, long done, long computed, long most) {}

    /** Is also told how long a run has to go. For that, a long run does a few trials of its later points ahead, and drops them. */
    interface Timed extends Progress {
        /**
         * Reports the time that the experiment of the next {@link #update} still needs.
         *
         * @param atLeast whether too few of the later points have been timed, so that it may take far longer
         */
        void timeLeft(Duration left, boolean atLeast);
    }
}
