package org.rydchirp.physics.alkali;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;

import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/**
 * A Gaussian laser beam.
 *
 * @param power P in W
 * @param waist w in m, the radius at which the intensity falls to 1/e²
 */
public record Beam(double power, double waist) {
    /** Checks that the power is not negative, and that the waist is above 0. */
    public Beam {
        Require.nonNegative("The beam's power", power, "W");
        Require.positive("The beam's waist", waist, "m");
    }

    /** The field's amplitude on the axis, √(4P/(π·w²·c·ε0)), in V/m. */
    public double field() {
        return sqrt(4 * power / (PI * Constants.SPEED_OF_LIGHT * Constants.PERMITTIVITY)) / waist;
    }

    /** The Rabi frequency in rad/s on the axis, for a dipole moment in C·m. It has no hyperfine factor. */
    public double rabi(double dipole) {
        return dipole * field() / Constants.HBAR;
    }

    /** The distance in m from the focus at which the beam's area has doubled, π·w²/λ, for a wavelength in m. */
    public double rayleighRange(double wavelength) {
        return PI * waist * waist / Require.positive("The wavelength", wavelength, "m");
    }

    /** Such as {@code 34 mW in a waist of 1 mm}. */
    @Override
    public String toString() {
        return Numbers.withPrefix(power, "W") + " in a waist of " + Numbers.withPrefix(waist, "m");
    }
}
