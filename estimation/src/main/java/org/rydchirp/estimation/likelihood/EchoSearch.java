package org.rydchirp.estimation.likelihood;

import java.util.List;

/** Finds where one more echo would explain most of what a fit leaves. */
interface EchoSearch {
    /** A new measurement has been loaded. */
    default void restart() {}

    /** The best places for an echo beside those of a fit, the best first. */
    List<Peaks.Peak> beside(Fit fit);

    /** The power of the noise that a fit leaves around one echo's tones, where whitened noise has 1. */
    double floorAround(Fit fit, int echo);
}
