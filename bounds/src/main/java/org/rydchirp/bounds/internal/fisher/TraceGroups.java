package org.rydchirp.bounds.internal.fisher;

import java.util.stream.IntStream;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Divides a burst's traces, in order of frame and then of channel, into groups in which an echo has one amplitude and one phase.
 *
 * @param of the group of each trace
 */
public record TraceGroups(int count, int[] of) {
    /** A group for each antenna. */
    public static TraceGroups coherent(Setup setup) {
        ChannelLayout channels = setup.channels();
        return new TraceGroups(
                channels.elements(),
                IntStream.range(0, setup.layout().traces())
                        .map(index -> channels.element(index % channels.count()))
                        .toArray());
    }

    /** A group for each trace, or for the two parts of a complex one. */
    public static TraceGroups free(Setup setup) {
        int parts = setup.channels().parts();
        return new TraceGroups(
                setup.layout().traces() / parts,
                IntStream.range(0, setup.layout().traces())
                        .map(index -> index / parts)
                        .toArray());
    }
}
