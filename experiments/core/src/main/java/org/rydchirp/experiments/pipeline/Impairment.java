package org.rydchirp.experiments.pipeline;

import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** A stage between the photodetector and the whitening, such as a digitiser. Several threads call it at once. */
@FunctionalInterface
public interface Impairment {
    /** Changes the voltages in place. All of its randomness must come from {@code random}. */
    void apply(Setup setup, Capture volts, TrialRandom random);
}
