package org.rydchirp.experiments;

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
}
