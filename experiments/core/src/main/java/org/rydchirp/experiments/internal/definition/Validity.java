package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;

/** Warns where a formula still gives a number, but is used outside the range in which it is known to hold. */
public final class Validity {
    /** Alcock, Itkin and Horrigan fitted the vapour pressure from this temperature up, in K. */
    private static final double COLDEST_FITTED = 298;

    /** From this n up, quantum defects give energies to about 1 MHz. */
    private static final int LOWEST_PRECISE_N = 25;

    /** What a first-order formula takes to be small may be at most this share of what it is compared with. */
    private static final double SMALL = 0.1;

    private Validity() {}

    /** Of the vapour pressure, the energies and the rotating-wave approximation. */
    public static List<String> ofCell(Document definition, Setup setup) {
        List<String> warnings = new ArrayList<>();
        definition
                .find(Keys.CELL_TEMPERATURE)
                .filter(kelvin -> kelvin < COLDEST_FITTED && !definition.gives(Keys.DENSITY.name()))
                .ifPresent(kelvin -> warnings.add(at(
                        definition,
                        Keys.CELL_TEMPERATURE,
                        "the formula for the vapour pressure holds to 5 % from 298 K (25 degC) up, so the density at "
                                + Numbers.brief(kelvin)
                                + " K is extrapolated. Give receiver.density if you have measured it.")));
        AtomNames.scheme(definition)
                .filter(scheme -> !definition.gives(Keys.CARRIER.name()))
                .flatMap(scheme ->
                        ofEnergies(Stream.of(scheme.rf().from(), scheme.rf().to())))
                .ifPresent(doubt -> warnings.add(
                        at(definition, Keys.TRANSITION, doubt + " Give receiver.carrier if you have measured it.")));
        double carrier = setup.receiver().sensor().carrier();
        String rotating = " exceeds a tenth of the carrier, " + Numbers.hertz(carrier)
                + ". The atom's equations take it to be far smaller (the rotating-wave approximation), and leave out the other levels that it would reach. ";
        if (setup.receiver().referenceRabi() > SMALL * carrier) {
            warnings.add(at(
                    definition,
                    Keys.REFERENCE_RABI,
                    "receiver.reference-rabi" + rotating + "Check its value and its unit."));
        }
        if (Arrays.stream(Detunings.quantiles(setup, 16)).anyMatch(detuning -> abs(detuning) > SMALL * carrier)) {
            warnings.add(
                    "The detuning that the waveform sweeps through" + rotating + "Use slower rates or shorter frames.");
        }
        return warnings;
    }

    /** A sentence on the first of some states whose energy is neither measured nor well within the quantum defects' range. */
    public static Optional<String> ofEnergies(Stream<State> states) {
        return states.filter(state -> state.n() < LOWEST_PRECISE_N
                        && state.species().constants().stream()
                                .noneMatch(constant -> constant.quantity().equals("level_energy")
                                        && constant.subject().equals(state.name())))
                .findFirst()
                .map(
                        state -> state.name() + " lies below n = " + LOWEST_PRECISE_N
                                + ", from which quantum defects give energies to about 1 MHz, so its frequencies may be further off.");
    }

    /** Of the first order in the echoes. A field that follows from an SNR would need the receiver's tables. */
    static List<String> ofEchoes(Document definition, Receiver receiver) {
        double most = SMALL * receiver.referenceRabi() / receiver.sensor().rabiPerField();
        return receiver.frontEnd().hasAtom() && definition.find(Keys.ECHO_FIELD).orElse(0.0) > most
                ? List.of(
                        at(
                                definition,
                                Keys.ECHO_FIELD,
                                "scene.echo-field exceeds " + Numbers.withPrefix(most, "V/m")
                                        + ", a tenth of the reference's field. Every estimator and bound takes echoes to be weak, and only the receivers nonlinear and one-cell-nonlinear simulate what strong ones do."))
                : List.of();
    }

    private static String at(Document definition, DefinitionKey<?> key, String warning) {
        return String.valueOf(definition.node(key).error(warning).getMessage());
    }
}
