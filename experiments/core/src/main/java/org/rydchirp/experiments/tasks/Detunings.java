package org.rydchirp.experiments.tasks;

import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Where a waveform takes the atom. */
final class Detunings {
    private static final int PER_TRACE = 32;

    private Detunings() {}

    /** A sample of the detunings that a waveform sweeps through, in rad/s, staggered from trace to trace. */
    static double[] sweptBy(Setup setup) {
        Waveform waveform = setup.waveform();
        return IntStream.range(0, waveform.traces() * PER_TRACE)
                .mapToDouble(i -> {
                    int trace = i / PER_TRACE;
                    return setup.detuning(
                            trace / waveform.subcarriers(),
                            trace % waveform.subcarriers(),
                            waveform.frameDuration() * (i % PER_TRACE + (0.5 + 0.618 * trace) % 1) / PER_TRACE);
                })
                .toArray();
    }
}
