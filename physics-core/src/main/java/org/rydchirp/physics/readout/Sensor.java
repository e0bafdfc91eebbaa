package org.rydchirp.physics.readout;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.pow;

import java.util.List;
import java.util.function.Consumer;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Require;

/**
 * A vapour cell with its lasers and photodetector. Immutable; a value out of range is refused with
 * {@link IllegalArgumentException}.
 */
public final class Sensor {
    private final Values values;
    private final double blackbodyField;

    private Sensor(Values values) {
        this.values = values;
        double photons = 1 / expm1(Constants.HBAR * carrier() / (Constants.BOLTZMANN * backgroundTemperature()));
        double wavenumber = carrier() / Constants.SPEED_OF_LIGHT;
        blackbodyField = Constants.HBAR * pow(wavenumber, 3) / (PI * Constants.PERMITTIVITY) * (2 * photons + 1);
    }

    /** The paper's Table I, with a 2 kΩ load in a 290 K background. */
    public static Sensor defaults() {
        return new Sensor(new Values());
    }

    /** The atom and its lasers. */
    public Ladder ladder() {
        return values.ladder;
    }

    /** A copy with another {@link #ladder}. */
    public Sensor withLadder(Ladder ladder) {
        return with(copy -> copy.ladder = ladder);
    }

    /** ω_RF in rad/s; by default 2π·62.76 GHz. */
    public double carrier() {
        return values.carrier;
    }

    /** A copy with another {@link #carrier}. */
    public Sensor withCarrier(double carrier) {
        return with(copy -> copy.carrier = Require.positive("The carrier", carrier, "rad/s"));
    }

    /** P_in in W; by default 120 µW. */
    public double probePower() {
        return values.probePower;
    }

    /** A copy with another {@link #probePower}. */
    public Sensor withProbePower(double probePower) {
        return with(copy -> copy.probePower = Require.positive("The probe power", probePower, "W"));
    }

    /** μ12 in C·m; by default 2.586 e·a0. */
    public double probeDipole() {
        return values.probeDipole;
    }

    /** A copy with another {@link #probeDipole}. */
    public Sensor withProbeDipole(double probeDipole) {
        return with(copy -> copy.probeDipole = Require.positive("The probe dipole moment", probeDipole, "C m"));
    }

    /** μ34 in C·m; by default 229 e·a0. */
    public double rfDipole() {
        return values.rfDipole;
    }

    /** A copy with another {@link #rfDipole}. */
    public Sensor withRfDipole(double rfDipole) {
        return with(copy -> copy.rfDipole = Require.positive("The RF dipole moment", rfDipole, "C m"));
    }

    /** N0 in atoms per m³; by default 4.89e16. */
    public double density() {
        return values.density;
    }

    /** A copy with another {@link #density}. */
    public Sensor withDensity(double density) {
        return with(copy -> copy.density = Require.positive("The density", density, "per m^3"));
    }

    /** L in m; by default 2 cm. */
    public double cellLength() {
        return values.cellLength;
    }

    /** A copy with another {@link #cellLength}. */
    public Sensor withCellLength(double cellLength) {
        return with(copy -> copy.cellLength = Require.positive("The cell length", cellLength, "m"));
    }

    /** The temperature in K that sets the atoms' motion, and not their density; by default 0, at rest. */
    public double vapourTemperature() {
        return values.vapourTemperature;
    }

    /** A copy with another {@link #vapourTemperature}. */
    public Sensor withVapourTemperature(double vapourTemperature) {
        return with(
                copy -> copy.vapourTemperature = Require.nonNegative("The vapour temperature", vapourTemperature, "K"));
    }

    /** η; by default 0.8. */
    public double quantumEfficiency() {
        return values.quantumEfficiency;
    }

    /** A copy with another {@link #quantumEfficiency}. */
    public Sensor withQuantumEfficiency(double quantumEfficiency) {
        return with(copy -> copy.quantumEfficiency = Require.check(
                quantumEfficiency > 0 && quantumEfficiency <= 1,
                "The quantum efficiency",
                quantumEfficiency,
                "",
                "above 0 and at most 1"));
    }

    /** R_T in Ω; by default 2 kΩ. */
    public double load() {
        return values.load;
    }

    /** A copy with another {@link #load}. */
    public Sensor withLoad(double load) {
        return with(copy -> copy.load = Require.positive("The load", load, "ohm"));
    }

    /** T_E of the blackbody background in K; by default 290. */
    public double backgroundTemperature() {
        return values.backgroundTemperature;
    }

    /** A copy with another {@link #backgroundTemperature}. */
    public Sensor withBackgroundTemperature(double backgroundTemperature) {
        return with(copy -> copy.backgroundTemperature =
                Require.nonNegative("The background temperature", backgroundTemperature, "K"));
    }

    /** e_n in V/√Hz; by default 0. */
    public double electronicNoise() {
        return values.electronicNoise;
    }

    /** A copy with another {@link #electronicNoise}. */
    public Sensor withElectronicNoise(double electronicNoise) {
        return with(copy ->
                copy.electronicNoise = Require.nonNegative("The electronic noise", electronicNoise, "V/sqrt(Hz)"));
    }

    /** V_in in V, Eq. (7): the voltage behind a transparent cell. */
    public double inputVoltage() {
        double photonEnergy = Constants.HBAR * probeWavenumber() * Constants.SPEED_OF_LIGHT;
        return load() * Constants.CHARGE * quantumEfficiency() * probePower() / photonEnergy;
    }

    /** C0 of Eq. (6): the optical depth per unit of Im ρ12. */
    public double opticalDepthScale() {
        return 2
                * density()
                * probeDipole()
                * probeDipole()
                * probeWavenumber()
                * cellLength()
                / (Constants.PERMITTIVITY * Constants.HBAR * ladder().probeRabi());
    }

    /** The voltage in V behind a vapour with this mean Im ρ12, Eq. (7). */
    public double voltage(double absorption) {
        return inputVoltage() * exp(-opticalDepthScale() * absorption);
    }

    /** μ34/ħ, Eq. (1): the Rabi frequency in rad/s of a field of 1 V/m. */
    public double rabiPerField() {
        return rfDipole() / Constants.HBAR;
    }

    /** σ² in V²/Hz, Eq. (25) plus the electronic noise, at a bias Π in V and a slope Υ in V·s/rad. */
    public double noiseDensity(double bias, double slope) {
        return SensorNoise.total(OperatingPoint.of(this, bias, abs(rabiPerField() * slope)));
    }

    /** The terms of {@link #noiseDensity}: {@code shot}, {@code blackbody} and {@code electronic}. */
    public List<NoiseSource> noiseSources() {
        return SensorNoise.ALL;
    }

    /** ⟨E_I²⟩ of Eq. (24), in (V/m)²/Hz. */
    public double blackbodyField() {
        return blackbodyField;
    }

    private double probeWavenumber() {
        return 2 * PI / ladder().probeWavelength();
    }

    private Sensor with(Consumer<Values> change) {
        return new Sensor(values.copy(change));
    }

    private static final class Values extends Fields<Values> {
        Ladder ladder = Ladder.defaults();
        double carrier = 62_760 * Constants.MEGAHERTZ;
        double probePower = 120e-6;
        double probeDipole = 2.586 * Constants.ATOMIC_DIPOLE;
        double rfDipole = 229 * Constants.ATOMIC_DIPOLE;
        double density = 4.89e16;
        double cellLength = 0.02;
        double vapourTemperature;
        double quantumEfficiency = 0.8;
        double load = 2000;
        double backgroundTemperature = 290;
        double electronicNoise;
    }
}
