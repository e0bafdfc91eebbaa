package org.rydchirp.waveform.echo;

import org.rydchirp.physics.internal.support.Require;

/**
 * What each channel of a capture is. The channels of one element, which is an antenna or a cell, lie together. Within them
 * the subcarriers are in order, and a complex trace has its real part before its imaginary part. Immutable.
 */
public final class ChannelLayout {
    private final int count;
    private final int elements;
    private final int parts;

    private ChannelLayout(int count, int elements, int parts) {
        this.count = count;
        this.elements = elements;
        this.parts = parts;
    }

    /**
     * So many channels, shared evenly among some elements.
     *
     * @throws IllegalArgumentException if they cannot be shared so
     */
    public static ChannelLayout of(int count, int elements, boolean complex) {
        int parts = complex ? 2 : 1;
        int unit = Require.atLeast("The number of antennas", elements, 1) * parts;
        Require.check(
                count > 0 && count % unit == 0,
                "The number of channels",
                count,
                "",
                "a multiple of " + unit + ", the antennas times the parts of a sample");
        return new ChannelLayout(count, elements, parts);
    }

    /** The number of channels. */
    public int count() {
        return count;
    }

    /** The number of elements. */
    public int elements() {
        return elements;
    }

    /** The channels that one trace takes: 2 if its samples are complex, and else 1. */
    public int parts() {
        return parts;
    }

    /** The element of a channel. All are counted from 0. */
    public int element(int channel) {
        return channel / (count / elements);
    }

    /** The subcarrier of a channel. If the subcarriers share one trace, it is 0. */
    public int subcarrier(int channel) {
        return channel % (count / elements) / parts;
    }

    /** 1 for a channel of imaginary parts, and else 0. */
    public int part(int channel) {
        return channel % parts;
    }
}
