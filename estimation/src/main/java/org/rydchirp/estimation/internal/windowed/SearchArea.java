package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.abs;

import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Setup;

/** A setup's search region in the terms of the signal: delays τ − τ_l in s, and Doppler shifts in rad/s. */
public record SearchArea(Interval delays, Interval dopplers) {
    public static SearchArea of(Setup setup) {
        Interval range = setup.region().range();
        Interval velocity = setup.region().velocity();
        return new SearchArea(
                new Interval(setup.delayOf(range.low()), setup.delayOf(range.high())),
                new Interval(setup.dopplerOf(velocity.low()), setup.dopplerOf(velocity.high())));
    }

    /** Whether a delay and a Doppler shift lie inside, or within these margins. */
    public boolean covers(double delay, double doppler, double delayMargin, double dopplerMargin) {
        return abs(delay - delays.at(0.5)) <= delays.span() / 2 + delayMargin
                && abs(doppler - dopplers.at(0.5)) <= dopplers.span() / 2 + dopplerMargin;
    }
}
