package org.rydchirp.physics.readout;

import java.util.List;

/**
 * One cause of noise at the detector's output: Gaussian noise with a smooth density, spurs, or both. Sources are
 * independent of each other, and from trace to trace. Several threads call a source at once.
 */
public interface NoiseSource {
    /** Its name in lists and in definitions, in lower case with hyphens, such as {@code flicker}. */
    String name();

    /**
     * The two-sided power density in V²/Hz, which is half of what a spectrum analyser shows. By default it is 0. That
     * of an added source must be a function of the beat times a function of the operating point.
     *
     * @param beat the frequency in rad/s, 0 or more
     * @param point the state of the sensor, which changes during a chirp
     */
    default double density(double beat, OperatingPoint point) {
        return 0;
    }

    /** Its tones. By default it has none. */
    default List<Spur> spurs() {
        return List.of();
    }
}
