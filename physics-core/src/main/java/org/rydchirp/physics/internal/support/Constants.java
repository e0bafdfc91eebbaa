package org.rydchirp.physics.internal.support;

import static java.lang.Math.PI;

/** Physical constants in SI units, CODATA 2022. */
public final class Constants {
    public static final double SPEED_OF_LIGHT = 299_792_458;
    public static final double CHARGE = 1.602176634e-19;
    public static final double HBAR = 6.62607015e-34 / (2 * PI);
    public static final double BOLTZMANN = 1.380649e-23;
    public static final double PERMITTIVITY = 8.8541878188e-12;
    public static final double ATOMIC_MASS = 1.66053906892e-27;

    /** The atomic unit of dipole moment, e·a0, in C·m. */
    public static final double ATOMIC_DIPOLE = CHARGE * 5.29177210544e-11;

    /** One megahertz in rad/s. */
    public static final double MEGAHERTZ = 2 * PI * 1e6;

    /** The fine-structure constant α. */
    public static final double FINE_STRUCTURE = 7.2973525643e-3;

    public static final double ELECTRON_MASS = 9.1093837139e-31;

    /** The atomic unit of energy over ħ, 2π·2·R∞·c, in rad/s. */
    public static final double HARTREE = 2 * PI * 6.5796839204999e15;

    private Constants() {}
}
