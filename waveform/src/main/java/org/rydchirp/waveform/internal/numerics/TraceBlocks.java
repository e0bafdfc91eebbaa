package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rydchirp.physics.internal.support.Each;

/**
 * A trace cut into blocks of samples over which a {@link GainTable} hardly changes. A block of level j has 2^j samples,
 * and starts at a multiple of that. They are listed by level, not by time. Its arrays must not be changed.
 */
public final class TraceBlocks {
    public static final int LEVELS = 7;

    /** The samples of a block of the highest level. */
    public static final int LONGEST = 1 << (LEVELS - 1);

    /** A block spans at most so many of the table's knots, unless it is as short as {@link #SHORTEST}. */
    private static final int MOST_KNOTS = 10;

    private static final int SHORTEST = 4;

    /** A trace has at least about so many blocks, so that they resolve the time within it. */
    private static final int FEWEST = 32;

    final int samples;

    /** Each block's first sample. */
    public final int[] starts;

    /** The blocks of level j are those from {@code firstOfLevel[j]} up to {@code firstOfLevel[j + 1]}. */
    public final int[] firstOfLevel = new int[LEVELS + 1];

    /** Where each block's middle lies among the knots. */
    public final float[] middles;

    /** From where each sample lies among the knots. */
    public TraceBlocks(float[] places) {
        samples = places.length;
        List<int[]> blocks = new ArrayList<>();
        for (int start = 0; start < places.length; ) {
            int level = LEVELS - 1;
            while (level > 0 && !fits(places, start, 1 << level)) {
                level--;
            }
            blocks.add(new int[] {start, level});
            firstOfLevel[level + 1]++;
            start += 1 << level;
        }
        Arrays.parallelPrefix(firstOfLevel, Integer::sum);
        blocks.sort(Comparator.comparingInt(block -> block[1]));
        starts = blocks.stream().mapToInt(block -> block[0]).toArray();
        middles = new float[starts.length];
        for (int b = 0; b < starts.length; b++) {
            middles[b] = (places[starts[b]] + places[starts[b] + (1 << blocks.get(b)[1]) - 1]) / 2;
        }
    }

    private static boolean fits(float[] places, int start, int length) {
        return start % length == 0
                && start + length <= places.length
                && length * FEWEST <= places.length
                && (length <= SHORTEST || abs(places[start + length - 1] - places[start]) <= MOST_KNOTS);
    }

    /** The number of samples in a block. */
    public int length(int block) {
        int level = 0;
        while (block >= firstOfLevel[level + 1]) {
            level++;
        }
        return 1 << level;
    }

    /** Σ|G|² over this trace, which is that of a subcarrier. */
    public double energy(GainTable.Curve curve, int subcarrier, GainTable.Samples scratch) {
        double sum = 0;
        for (int b = 0, count = curve.atBlocks(subcarrier, scratch); b < count; b++) {
            sum += length(b) * (scratch.re[b] * scratch.re[b] + scratch.im[b] * scratch.im[b]);
        }
        return sum;
    }

    /** The mean over each block of a value at each sample. */
    public double[] means(double[] values) {
        return Each.array(starts.length, b -> Each.sum(length(b), i -> values[starts[b] + i]) / length(b));
    }

    /** The sample, perhaps between two, at a block's middle. */
    public double middle(int block) {
        return starts[block] + (length(block) - 1) / 2.0;
    }
}
