package org.rydchirp.experiments.internal.cell;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.keys.AtomNames;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.physics.alkali.Beam;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.alkali.Transition;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;

/** Warns where a cell is probably not the one that was meant, or a formula is used outside the range in which it is known to hold. */
public final class Validity {
    /** Carriers are often quoted to 10 MHz, and an atom responds over about as much. In Hz. */
    private static final double CARRIER_TOLERANCE = 10e6;

    /** Alcock, Itkin and Horrigan fitted the vapour pressure from this temperature up, in K. */
    private static final double COLDEST_FITTED = 298;

    /** From this n up, quantum defects give energies to about 1 MHz. */
    private static final int LOWEST_PRECISE_N = 25;

    /** What a first-order formula takes to be small may be at most this share of what it is compared with. */
    private static final double SMALL = 0.1;

    private static final double OPAQUE = 0.01;

    private final Document definition;
    private final Setup setup;
    private final List<String> warnings = new ArrayList<>();

    private Validity(Document definition, Setup setup) {
        this.definition = definition;
        this.setup = setup;
    }

    /** Of the vapour pressure, the energies and the rotating-wave approximation. */
    public static List<String> ofCell(Document definition, Setup setup) {
        Validity validity = new Validity(definition, setup);
        validity.checkFormulas();
        return validity.warnings;
    }

    /** Those, and what is allowed in the cell's keys but probably not meant. */
    public static List<String> ofCellAndKeys(Document definition, Setup setup) {
        Validity validity = new Validity(definition, setup);
        AtomNames.scheme(definition).ifPresent(scheme -> validity.checkCarrier(scheme.rf()));
        if (setup.receiver().frontEnd().hasAtom()) {
            validity.checkFormulas();
            validity.checkSpecies();
            validity.checkBeams();
            validity.checkOpacity();
        }
        return validity.warnings;
    }

    private void warn(DefinitionKey<?> key, String warning) {
        warnings.add(definition.node(key).at(warning));
    }

    private void checkCarrier(Transition rf) {
        double carrier = definition.get(Keys.CARRIER);
        double resonance = rf.frequency() / (2 * PI);
        if (abs(carrier - resonance) > CARRIER_TOLERANCE) {
            String warning = "the carrier, " + Numbers.rounded(carrier / 1e9, 6)
                    + " GHz, is not that of the transition " + rf.name() + ", " + Numbers.rounded(resonance / 1e9, 6)
                    + " GHz. The model takes them to be equal, and a real atom would hardly respond. Leave receiver.carrier out, or choose a transition with 'atom find'.";
            warn(Keys.CARRIER, warning);
        }
    }

    private void checkFormulas() {
        double kelvin = definition.find(Keys.CELL_TEMPERATURE).orElse(COLDEST_FITTED);
        if (kelvin < COLDEST_FITTED && !definition.gives(Keys.DENSITY)) {
            String warning =
                    "the formula for the vapour pressure holds to 5 % from 298 K (25 degC) up, so the density at "
                            + Numbers.brief(kelvin)
                            + " K is extrapolated. Give receiver.density if you have measured it.";
            warn(Keys.CELL_TEMPERATURE, warning);
        }
        AtomNames.scheme(definition)
                .filter(scheme -> !definition.gives(Keys.CARRIER))
                .flatMap(scheme ->
                        ofEnergies(Stream.of(scheme.rf().from(), scheme.rf().to())))
                .ifPresent(doubt -> warn(Keys.TRANSITION, doubt + " Give receiver.carrier if you have measured it."));
        double carrier = setup.receiver().sensor().carrier();
        String rotating = " exceeds a tenth of the carrier, " + Numbers.hertz(carrier)
                + ". The atom's equations take it to be far smaller (the rotating-wave approximation), and leave out the other levels that it would reach. ";
        if (setup.receiver().referenceRabi() > SMALL * carrier) {
            warn(Keys.REFERENCE_RABI, "receiver.reference-rabi" + rotating + "Check its value and its unit.");
        }
        if (Arrays.stream(Detunings.quantiles(setup, 16)).anyMatch(detuning -> abs(detuning) > SMALL * carrier)) {
            warnings.add(
                    "The detuning that the waveform sweeps through" + rotating + "Use slower rates or shorter frames.");
        }
    }

    private void checkSpecies() {
        Species species = AtomNames.species(definition);
        double line = species.d2Line().wavelength();
        if (definition.get(Keys.VAPOUR) > 0 && abs(definition.get(Keys.PROBE_WAVELENGTH) / line - 1) > 0.06) {
            String warning = "the atoms move with the mass of " + species + ", whose probe would be at "
                    + Numbers.withPrefix(line, "m") + ". For another atom, give receiver.species.";
            warn(Keys.PROBE_WAVELENGTH, warning);
        }
        if (species != Species.CS133
                && !definition.gives(Keys.TRANSITION)
                && !definition.gives(Keys.COUPLING_WAVELENGTH)) {
            warn(
                    Keys.SPECIES,
                    "the carrier, the RF dipole and the coupling wavelength are still those of the paper's caesium. Give receiver.transition; 'atom find' lists the choices.");
        }
    }

    private void checkBeams() {
        checkFocus("probe", Keys.PROBE_WAIST, Keys.PROBE_WAVELENGTH);
        checkFocus("coupling", Keys.COUPLING_WAIST, Keys.COUPLING_WAVELENGTH);
        if (definition.find(Keys.COUPLING_WAIST).orElse(1.0)
                < definition.find(Keys.PROBE_WAIST).orElse(0.0)) {
            warn(
                    Keys.COUPLING_WAIST,
                    "the coupling beam is narrower than the probe, and the model takes every probed atom to see its full power. Make it at least as wide as receiver.probe-waist.");
        }
    }

    private void checkFocus(String name, DefinitionKey<Double> waist, DefinitionKey<Double> wavelength) {
        double length = definition.get(Keys.CELL_LENGTH);
        definition.find(waist).ifPresent(radius -> {
            double focused = 2 * new Beam(0, radius).rayleighRange(definition.get(wavelength));
            if (focused < length) {
                String warning = "the " + name + " beam is too tightly focused: it stays narrow for "
                        + Numbers.withPrefix(focused, "m")
                        + " (twice its Rayleigh range), and the model takes it to stay so along the cell's "
                        + Numbers.withPrefix(length, "m")
                        + ". Use a waist of at least "
                        + Numbers.withPrefix(1.001 * radius * sqrt(length / focused), "m")
                        + ", or a shorter receiver.cell-length.";
                warn(waist, warning);
            }
        });
    }

    private void checkOpacity() {
        double mean = new CellDescription(definition, setup).meanTransmission();
        if (mean < OPAQUE) {
            String warning = "the cell is opaque: over the sweep, " + Numbers.rounded(100 * mean, 2)
                    + " % of the probe reaches the photodetector. Lower the cell's temperature or density, or shorten it.";
            warnings.add(definition
                    .blame(Keys.CELL_TEMPERATURE, Keys.DENSITY, Keys.CELL_LENGTH)
                    .at(warning));
        }
    }

    /** A sentence on the first of some states whose energy is neither measured nor well within the quantum defects' range. */
    public static Optional<String> ofEnergies(Stream<State> states) {
        String doubt = " lies below n = " + LOWEST_PRECISE_N
                + ", from which quantum defects give energies to about 1 MHz, so its frequencies may be further off.";
        return states.filter(state -> state.n() < LOWEST_PRECISE_N && !isMeasured(state))
                .findFirst()
                .map(state -> state.name() + doubt);
    }

    private static boolean isMeasured(State state) {
        return state.species().constants().stream()
                .anyMatch(each ->
                        each.quantity().equals("level_energy") && each.subject().equals(state.name()));
    }

    /** Of the first order in the echoes. A field that follows from an SNR would need the receiver's tables. */
    public static Optional<String> ofEchoes(Document definition, Receiver receiver) {
        double most = SMALL * receiver.referenceRabi() / receiver.sensor().rabiPerField();
        if (!receiver.frontEnd().hasAtom() || definition.find(Keys.ECHO_FIELD).orElse(0.0) <= most) {
            return Optional.empty();
        }
        String warning = "scene.echo-field exceeds " + Numbers.withPrefix(most, "V/m")
                + ", a tenth of the reference's field. Every estimator and bound takes echoes to be weak, and only the receivers nonlinear and one-cell-nonlinear simulate what strong ones do.";
        return Optional.of(definition.node(Keys.ECHO_FIELD).at(warning));
    }
}
