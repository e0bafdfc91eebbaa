package org.rydchirp.estimation.tones;

import java.util.Arrays;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** The first stage: finds the tones of one trace. One thread uses it at a time, so it may keep scratch arrays. One that is {@link AutoCloseable} too is closed when it is no longer needed. */
@FunctionalInterface
public interface ToneFinder {
    /**
     * Finds up to {@code beats.length} tones, usually in {@link Measurement#weightedTrace}.
     *
     * @param beats receives their frequencies in rad/s, from 0 to Nyquist, in any order; it arrives filled with NaN,
     *     which stands for a tone not found
     */
    void find(Measurement measurement, int frame, int subcarrier, double[] beats);

    /** Whether it tells tones within a cell of each other apart. Otherwise the line fit corrects for their merging. */
    default boolean resolvesCloseTones() {
        return false;
    }

    /** Finds so many tones in every trace. */
    default Tones findAll(Measurement measurement, int count) {
        Waveform waveform = measurement.setup().waveform();
        double[][][] beats = new double[waveform.frames()][waveform.subcarriers()][count];
        for (int p = 0; count > 0 && p < beats.length; p++) {
            for (int m = 0; m < beats[p].length; m++) {
                Arrays.fill(beats[p][m], Double.NaN);
                find(measurement, p, m, beats[p][m]);
            }
        }
        return resolvesCloseTones() ? Tones.of(beats).asResolved() : Tones.of(beats);
    }
}
