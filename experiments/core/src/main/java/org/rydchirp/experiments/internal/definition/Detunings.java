package org.rydchirp.experiments.internal.definition;

import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Where a waveform takes the atom. */
public final class Detunings {
    private static final int PER_TRACE = 32;

    private Detunings() {}

    /** A sample of the detunings that a waveform sweeps through, in rad/s, staggered from trace to trace. */
    public static double[] sweptBy(Setup setup) {
        Waveform waveform = setup.waveform();
        return IntStream.range(0, waveform.traces() * PER_TRACE)
                .mapToDouble(i -> at(
                        setup,
                        i / PER_TRACE,
                        (i % PER_TRACE + (0.5 + 0.618 * Math.floorDiv(i, PER_TRACE)) % 1) / PER_TRACE))
                .toArray();
    }

    /** So many detunings in rad/s, in ascending order, of which each stands for an equal share of the burst. */
    public static double[] quantiles(Setup setup, int count) {
        int drawn = 32 * count;
        double[] all = IntStream.range(0, drawn)
                .mapToDouble(
                        i -> at(setup, (int) ((long) i * setup.waveform().traces() / drawn), (0.5 + 0.618034 * i) % 1))
                .sorted()
                .toArray();
        return IntStream.range(0, count).mapToDouble(i -> all[32 * i + 16]).toArray();
    }

    private static double at(Setup setup, int trace, double shareOfFrame) {
        Waveform waveform = setup.waveform();
        return setup.detuning(
                trace / waveform.subcarriers(),
                trace % waveform.subcarriers(),
                waveform.frameDuration() * shareOfFrame);
    }
}
