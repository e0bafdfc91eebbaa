package org.rydchirp.captures;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * When the stored samples of a stream were taken. A tick counts sample intervals from the first sample, lost ones included.
 *
 * @param interval in s, or NaN if the file does not say
 * @param tolerance how far the interval may be off, as a share
 * @param gaps in order
 */
record SampleClock(double interval, double tolerance, List<Gap> gaps) {
    /** So many samples were lost before the stored sample {@code at}, which was taken at {@code tick}. */
    record Gap(long at, long lost, long tick) {
        @Override
        public String toString() {
            return "a gap of " + Numbers.count(lost, "sample") + " before sample " + at + ", counted from 0";
        }
    }

    /** A sound card's or a radio's clock is only so close to its nominal rate. */
    static SampleClock of(double interval, List<Gap> gaps) {
        return new SampleClock(interval, 1e-3, gaps);
    }

    long lost() {
        return lostBefore(Long.MAX_VALUE);
    }

    /** The place in the file of the sample at a tick or, if that was lost, of the next one. */
    long stored(long tick) {
        return gapWithin(tick, 1).map(Gap::at).orElse(tick - lostBefore(tick));
    }

    /** The first gap that takes some of so many ticks from one on. */
    Optional<Gap> gapWithin(long tick, long count) {
        return gaps.subList(ended(tick), gaps.size()).stream()
                .findFirst()
                .filter(gap -> gap.tick() - gap.lost() < tick + count);
    }

    private long lostBefore(long tick) {
        int ended = ended(tick);
        return ended == 0 ? 0 : gaps.get(ended - 1).tick() - gaps.get(ended - 1).at();
    }

    /** The number of gaps that are over at a tick. */
    private int ended(long tick) {
        int found = Collections.binarySearch(gaps, new Gap(0, 0, tick), Comparator.comparingLong(Gap::tick));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
