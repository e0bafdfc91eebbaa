package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.abs;

import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Setup;

/** Distances between echoes, in a trace's resolution. */
public final class BeatCells {
    private BeatCells() {}

    /** How far apart the tones of two echoes lie at most, given their difference in delay in s and in Doppler shift in rad/s. */
    public static double between(Setup setup, double delay, double doppler) {
        return Each.max(setup.waveform().frames(), p -> abs(setup.beat(p, delay, doppler)))
                / setup.waveform().frequencyResolution();
    }
}
