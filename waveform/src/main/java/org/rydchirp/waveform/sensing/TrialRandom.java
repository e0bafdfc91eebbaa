package org.rydchirp.waveform.sensing;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * The randomness of one trial. It depends on the seed and the trial's index alone, and each purpose has a stream of its
 * own, so neither threads nor the order of calls can change a result.
 */
public final class TrialRandom {
    private final long seed;
    private final long trial;

    private TrialRandom(long seed, long trial) {
        this.seed = seed;
        this.trial = trial;
    }

    /** The randomness of a trial, counted from 0. */
    public static TrialRandom of(long seed, long trial) {
        return new TrialRandom(seed, trial);
    }

    /** A new generator at the start of the stream for a purpose, such as {@code "scene"} or {@code "noise"}. */
    public UniformRandomProvider stream(String purpose) {
        long key = mix(mix(mix(seed) + trial) + purpose.hashCode());
        return new XoShiRo256PlusPlus(mix(key + 1), mix(key + 2), mix(key + 3), mix(key + 4));
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
