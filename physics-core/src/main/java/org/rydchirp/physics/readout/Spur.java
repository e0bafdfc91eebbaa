package org.rydchirp.physics.readout;

import org.rydchirp.physics.internal.support.Require;

/** A tone A·cos(ω·t + φ) at the detector's output. Its phase φ is unknown, and is another in each trace. Immutable. */
public final class Spur {
    private final double frequency;
    private final double amplitude;

    private Spur(double frequency, double amplitude) {
        this.frequency = Require.positive("A spur's frequency", frequency, "rad/s");
        this.amplitude = Require.nonNegative("A spur's amplitude", amplitude, "V");
    }

    /** A spur with a {@link #frequency} in rad/s and an {@link #amplitude} in V. */
    public static Spur of(double frequency, double amplitude) {
        return new Spur(frequency, amplitude);
    }

    /** ω in rad/s. */
    public double frequency() {
        return frequency;
    }

    /** The peak A in V. A spur of 0 V counts as none. */
    public double amplitude() {
        return amplitude;
    }
}
