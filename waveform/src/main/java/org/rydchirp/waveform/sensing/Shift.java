package org.rydchirp.waveform.sensing;

import org.rydchirp.physics.internal.support.Require;

/** What a {@link Parameter} adds to a target in the middle of one frame. It holds for that whole frame. Immutable. */
public final class Shift {
    private static final Shift NONE = new Shift(0, 0, 0);

    final double range;
    final double velocity;
    final double phase;

    private Shift(double range, double velocity, double phase) {
        this.range = Require.finite("A shift in range", range, "m");
        this.velocity = Require.finite("A shift in velocity", velocity, "m/s");
        this.phase = Require.finite("A shift in phase", phase, "rad");
    }

    /** No shift. */
    public static Shift none() {
        return NONE;
    }

    /** A copy in which the target is so many m further away. The carrier's phase over the longer path follows from this. */
    public Shift withRange(double range) {
        return new Shift(range, velocity, phase);
    }

    /** A copy in which it approaches so many m/s faster. That changes the echo's beat, but not its phase in the middle of the frame. */
    public Shift withVelocity(double velocity) {
        return new Shift(range, velocity, phase);
    }

    /** A copy with so many rad more in the echo's own phase θ. */
    public Shift withPhase(double phase) {
        return new Shift(range, velocity, phase);
    }
}
