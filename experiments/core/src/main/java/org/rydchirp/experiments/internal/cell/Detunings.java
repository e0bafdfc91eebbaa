package org.rydchirp.experiments.internal.cell;

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Where a waveform takes the atom. */
public final class Detunings {
    private static final int PER_TRACE = 32;

    private Detunings() {}

    /** A sample of the detunings that a waveform sweeps through, in rad/s, staggered from trace to trace. */
    public static double[] sweptBy(Setup setup) {
        Waveform waveform = setup.waveform();
        return Each.array(waveform.traces() * PER_TRACE, i -> {
            int trace = i / PER_TRACE;
            return at(setup, trace, (i % PER_TRACE + (0.5 + 0.618 * trace) % 1) / PER_TRACE);
        });
    }

    /** So many detunings in rad/s, in ascending order, of which each stands for an equal share of the burst. */
    public static double[] quantiles(Setup setup, int count) {
        int drawn = 32 * count;
        long traces = setup.waveform().traces();
        double[] all = Each.array(drawn, i -> at(setup, (int) (i * traces / drawn), (0.5 + 0.618034 * i) % 1));
        Arrays.sort(all);
        return Each.array(count, i -> all[32 * i + 16]);
    }

    private static double at(Setup setup, int trace, double shareOfFrame) {
        Waveform waveform = setup.waveform();
        return setup.detuning(
                trace / waveform.subcarriers(),
                trace % waveform.subcarriers(),
                waveform.frameDuration() * shareOfFrame);
    }
}
