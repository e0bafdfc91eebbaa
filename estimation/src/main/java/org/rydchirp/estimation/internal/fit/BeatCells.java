package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.abs;

import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Setup;

/** Distances between echoes, in a trace's resolution. */
public final class BeatCells {
    private BeatCells() {}

    /** How far apart the tones of two echoes lie at most, given their difference in delay in s and in Doppler shift in rad/s. */
    public static double between(Setup setup, double delay, double doppler) {
        return IntStream.range(0, setup.waveform().frames())
                        .mapToDouble(p -> abs(setup.beat(p, delay, doppler)))
                        .max()
                        .orElseThrow()
                / setup.waveform().frequencyResolution();
    }
}
