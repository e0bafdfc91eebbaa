package org.rydchirp.experiments.internal.trial;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The unit of work: consecutive trials of one point.
 *
 * @param wanted for each row of the summary, in the order of their labels, a bit for each trial that it has to do
 */
public record Block(int point, long firstTrial, int[] wanted) implements Serializable {
    /** The trials in a block. Stored runs depend on it, through where they may stop and how shards share them. */
    public static final int SIZE = 20;

    /** The number of blocks that so many trials take. */
    public static long count(long trials) {
        return (trials + SIZE - 1) / SIZE;
    }

    public boolean wants(int row, int offset) {
        return (wanted[row] >> offset & 1) != 0;
    }

    public boolean wants(int offset) {
        return Arrays.stream(wanted).anyMatch(mask -> (mask >> offset & 1) != 0);
    }

    /** The number of trials that some row has to do. */
    public int trials() {
        return Integer.bitCount(Arrays.stream(wanted).reduce(0, (a, b) -> a | b));
    }

    public boolean isEmpty() {
        return Arrays.stream(wanted).allMatch(mask -> mask == 0);
    }
}
