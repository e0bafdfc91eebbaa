package org.rydchirp.estimation.internal.windowed;

import org.rydchirp.waveform.sensing.Setup;

/** One trace cannot tell delay from Doppler shift, but it gives the range if the search region allows only one velocity. */
public final class KnownVelocity {
    /** The cure for a setup with one trace. */
    public static final String ADVICE = "or give the velocity, such as search.velocity: [0, 0] for still targets.";

    private KnownVelocity() {}

    /** Whether estimators take the velocity from the search region, and estimate only the range. */
    public static boolean of(Setup setup) {
        return setup.waveform().traces() == 1 && setup.region().velocity().span() == 0;
    }
}
