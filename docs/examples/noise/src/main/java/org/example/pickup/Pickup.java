package org.example.pickup;

import static java.lang.Math.PI;

import java.util.List;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.OperatingPoint;
import org.rydchirp.physics.readout.Spur;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;

/**
 * What a detector's cable and amplifier add: the tone of a switching power supply, and 1/f noise. An installed source is
 * part of every receiver, so it is silent until its keys are given.
 *
 * @param flicker the one-sided amplitude density at 1 MHz, in V/√Hz
 * @param spur the tone's peak, in V
 * @param spurFrequency in Hz
 */
public record Pickup(double flicker, double spur, double spurFrequency) implements NoiseSource, Configurable<Pickup> {
    static final Key<Double> FLICKER =
            Key.quantity("pickup.flicker", "V/sqrt(Hz)", 0, 0, 1e-3, "the 1/f noise at 1 MHz, one-sided");
    static final Key<Double> SPUR = Key.quantity("pickup.spur", "V", 0, 0, 10, "the peak of the spur");
    static final Key<Double> SPUR_FREQUENCY =
            Key.quantity("pickup.spur-frequency", "Hz", 1.3e6, 1, 1e9, "the frequency of the spur");

    /** The density levels off below this frequency in Hz, since 1/f would have infinite power. */
    private static final double LOWEST = 1e3;

    /** With the defaults, which is how it is installed. */
    public Pickup() {
        this(FLICKER.defaultValue(), SPUR.defaultValue(), SPUR_FREQUENCY.defaultValue());
    }

    @Override
    public String name() {
        return "pickup";
    }

    @Override
    public double density(double beat, OperatingPoint point) {
        double oneSided = flicker * flicker * 1e6 / Math.max(LOWEST, beat / (2 * PI));
        return oneSided / 2;
    }

    @Override
    public List<Spur> spurs() {
        return List.of(Spur.of(2 * PI * spurFrequency, spur));
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(FLICKER, SPUR, SPUR_FREQUENCY);
    }

    @Override
    public Pickup configured(KeyValues values) {
        return new Pickup(values.get(FLICKER), values.get(SPUR), values.get(SPUR_FREQUENCY));
    }
}
