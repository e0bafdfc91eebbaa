package org.example.acceleration;

import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Shift;
import org.rydchirp.waveform.sensing.Target;

/** A steady acceleration towards the radar. A target's range and velocity are those at the start of the burst. */
public record Acceleration() implements Parameter {
    @Override
    public String name() {
        return "acceleration";
    }

    @Override
    public String unit() {
        return "m/s^2";
    }

    @Override
    public Shift shift(Setup setup, Target target, int frame, int element) {
        double time = setup.waveform().frameMiddle(frame);
        double acceleration = target.value(name());
        return Shift.none().withRange(-acceleration * time * time / 2).withVelocity(acceleration * time);
    }
}
