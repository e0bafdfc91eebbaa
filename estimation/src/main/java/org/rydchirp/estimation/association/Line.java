package org.rydchirp.estimation.association;

import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Setup;

/** A target as a line through the frames' beats: its delay τ − τ_l in s and its Doppler shift in rad/s. */
record Line(double delay, double doppler) {
    static Line of(Setup setup, Estimate estimate) {
        return new Line(setup.delayOf(estimate.range()), setup.dopplerOf(estimate.velocity()));
    }

    double beat(Setup setup, int frame) {
        return setup.beat(frame, delay, doppler);
    }
}
