package org.rydchirp.captures;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The shape that a setup gives a burst.
 *
 * @param layout has a subcarrier for each real channel
 * @param complex whether those come in pairs, a real part and an imaginary one
 * @param atom whether the middle axis can only be of subcarriers, rather than of antennas
 */
record Expected(Waveform layout, boolean complex, boolean atom) {
    /** The key that sets the length of the middle axis. */
    String middleKey() {
        return atom ? "waveform.subcarriers" : "receiver.antennas";
    }

    /** Bursts that are made when they are asked for, so that a long record takes no more memory than its file's values. */
    static List<Capture> lazily(int count, IntFunction<Capture> burst) {
        return new AbstractList<>() {
            @Override
            public Capture get(int index) {
                return burst.apply(Objects.checkIndex(index, count));
            }

            @Override
            public int size() {
                return count;
            }
        };
    }
}
