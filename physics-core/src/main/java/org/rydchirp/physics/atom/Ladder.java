package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;

import java.util.function.Consumer;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.Transition;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Require;

/**
 * The four-level ladder and its two lasers: the probe drives 1→2, the coupling laser 2→3, and the RF field, which is not
 * part of this class, 3→4. Immutable; a value out of range is refused with {@link IllegalArgumentException}.
 */
public final class Ladder {
    private final Values values;

    private Ladder(Values values) {
        this.values = values;
    }

    /** Caesium with the lasers of the paper's Table I, on resonance and with no Rydberg decay. */
    public static Ladder defaults() {
        return new Ladder(new Values());
    }

    /** Ωp in rad/s, above 0; by default 2π·5.8 MHz. */
    public double probeRabi() {
        return values.probeRabi;
    }

    /** A copy with another {@link #probeRabi}. */
    public Ladder withProbeRabi(double probeRabi) {
        return with(copy -> copy.probeRabi = Require.positive("The probe Rabi frequency", probeRabi, "rad/s"));
    }

    /** Ωc in rad/s; by default 2π·1 MHz. */
    public double couplingRabi() {
        return values.couplingRabi;
    }

    /** A copy with another {@link #couplingRabi}. */
    public Ladder withCouplingRabi(double couplingRabi) {
        return with(
                copy -> copy.couplingRabi = Require.nonNegative("The coupling Rabi frequency", couplingRabi, "rad/s"));
    }

    /** Δp in rad/s; by default 0. */
    public double probeDetuning() {
        return values.probeDetuning;
    }

    /** A copy with another {@link #probeDetuning}. */
    public Ladder withProbeDetuning(double probeDetuning) {
        return with(copy -> copy.probeDetuning = Require.finite("The probe detuning", probeDetuning, "rad/s"));
    }

    /** Δc in rad/s; by default 0. */
    public double couplingDetuning() {
        return values.couplingDetuning;
    }

    /** A copy with another {@link #couplingDetuning}. */
    public Ladder withCouplingDetuning(double couplingDetuning) {
        return with(copy -> copy.couplingDetuning = Require.finite("The coupling detuning", couplingDetuning, "rad/s"));
    }

    /** The decay rate 2→1 in rad/s; by default 2π·5.2 MHz. */
    public double gamma2() {
        return values.gamma2;
    }

    /** A copy with another {@link #gamma2}. */
    public Ladder withGamma2(double gamma2) {
        return with(copy -> copy.gamma2 = Require.nonNegative("gamma2", gamma2, "rad/s"));
    }

    /** The decay rate 3→2 in rad/s; by default 0. */
    public double gamma3() {
        return values.gamma3;
    }

    /** A copy with another {@link #gamma3}. */
    public Ladder withGamma3(double gamma3) {
        return with(copy -> copy.gamma3 = Require.nonNegative("gamma3", gamma3, "rad/s"));
    }

    /** The decay rate 4→1 in rad/s; by default 0. */
    public double gamma4() {
        return values.gamma4;
    }

    /** A copy with another {@link #gamma4}. */
    public Ladder withGamma4(double gamma4) {
        return with(copy -> copy.gamma4 = Require.nonNegative("gamma4", gamma4, "rad/s"));
    }

    /** The rate in rad/s at which atoms in the ground state replace those in the beam; by default 0. */
    public double transit() {
        return values.transit;
    }

    /** A copy with another {@link #transit}. */
    public Ladder withTransit(double transit) {
        return with(copy -> copy.transit = Require.nonNegative("The transit rate", transit, "rad/s"));
    }

    /**
     * γd in rad/s, for laser linewidth and collisions: the rate at which the coherences between levels 1 or 2 and levels 3 or 4
     * decay, beside their other decay; by default 0.
     */
    public double dephasing() {
        return values.dephasing;
    }

    /** A copy with another {@link #dephasing}. */
    public Ladder withDephasing(double dephasing) {
        return with(copy -> copy.dephasing = Require.nonNegative("The dephasing rate", dephasing, "rad/s"));
    }

    /** λp in m; by default 852 nm. */
    public double probeWavelength() {
        return values.probeWavelength;
    }

    /** A copy with another {@link #probeWavelength}. */
    public Ladder withProbeWavelength(double probeWavelength) {
        return with(copy -> copy.probeWavelength = Require.positive("The probe wavelength", probeWavelength, "m"));
    }

    /** λc in m; by default 509 nm. */
    public double couplingWavelength() {
        return values.couplingWavelength;
    }

    /** A copy with another {@link #couplingWavelength}. */
    public Ladder withCouplingWavelength(double couplingWavelength) {
        return with(
                copy -> copy.couplingWavelength = Require.positive("The coupling wavelength", couplingWavelength, "m"));
    }

    /** The atom's mass in kg; by default that of caesium-133. */
    public double mass() {
        return values.mass;
    }

    /** A copy with another {@link #mass}. */
    public Ladder withMass(double mass) {
        return with(copy -> copy.mass = Require.positive("The atom's mass", mass, "kg"));
    }

    /** A copy with the mass of a species, and the wavelength and the decay rate of its D2 line. */
    public Ladder withSpecies(Species species) {
        Transition probe = species.d2Line();
        return withMass(species.mass())
                .withProbeWavelength(probe.wavelength())
                .withGamma2(1 / probe.to().lifetime(0));
    }

    /** The generator without an RF field, for an atom that moves along the probe at a velocity in m/s. */
    Liouvillian liouvillian(double velocity) {
        double[] decay = {0, gamma2(), gamma3(), gamma4()};
        return Liouvillian.of(probeRabi(), couplingRabi(), decay, transit(), dephasing())
                .withDetunings(
                        probeDetuning() - 2 * PI * velocity / probeWavelength(),
                        couplingDetuning() + 2 * PI * velocity / couplingWavelength());
    }

    /** The standard deviation in m/s of the atoms' velocity along the probe, √(k_B·T/m), at a temperature in K. */
    double thermalSpeed(double temperature) {
        return sqrt(Constants.BOLTZMANN * Require.nonNegative("The vapour temperature", temperature, "K") / mass());
    }

    private Ladder with(Consumer<Values> change) {
        return new Ladder(values.copy(change));
    }

    private static final class Values extends Fields<Values> {
        double probeRabi = 5.8 * Constants.MEGAHERTZ;
        double couplingRabi = Constants.MEGAHERTZ;
        double probeDetuning;
        double couplingDetuning;
        double gamma2 = 5.2 * Constants.MEGAHERTZ;
        double gamma3;
        double gamma4;
        double transit;
        double dephasing;
        double probeWavelength = 852e-9;
        double couplingWavelength = 509e-9;
        double mass = 132.905451961 * Constants.ATOMIC_MASS;
    }
}
