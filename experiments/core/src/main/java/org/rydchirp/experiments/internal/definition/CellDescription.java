package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rydchirp.physics.alkali.Beam;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Setup;

/** The vapour cell of a point: what it is, where each of its values came from, and what is wrong with it. */
public final class CellDescription {
    /** Carriers are often quoted to 10 MHz, and an atom responds over about as much. In Hz. */
    private static final double CARRIER_TOLERANCE = 10e6;

    private static final double OPAQUE = 0.01;

    /** The keys that are shown, each with the unit that a laboratory would use. */
    private static final List<Map.Entry<DefinitionKey<Double>, String>> SHOWN = List.of(
            Map.entry(Keys.CARRIER, "GHz"),
            Map.entry(Keys.RF_DIPOLE, "ea0"),
            Map.entry(Keys.REFERENCE_RABI, "MHz"),
            Map.entry(Keys.PROBE_WAVELENGTH, "nm"),
            Map.entry(Keys.PROBE_DIPOLE, "ea0"),
            Map.entry(Keys.PROBE_RABI, "MHz"),
            Map.entry(Keys.COUPLING_WAVELENGTH, "nm"),
            Map.entry(Keys.COUPLING_RABI, "MHz"),
            Map.entry(Keys.GAMMA2, "MHz"),
            Map.entry(Keys.GAMMA3, "kHz"),
            Map.entry(Keys.GAMMA4, "kHz"),
            Map.entry(Keys.TRANSIT, "kHz"),
            Map.entry(Keys.DEPHASING, "kHz"),
            Map.entry(Keys.VAPOUR, "K"),
            Map.entry(Keys.DENSITY, "/m^3"),
            Map.entry(Keys.CELL_LENGTH, "cm"));

    private final Document definition;
    private final Setup setup;

    CellDescription(Document definition, Setup setup) {
        this.definition = definition;
        this.setup = setup;
    }

    /** Rows of an item, its value, the value's unit and its origin. */
    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("species", AtomNames.species(definition).toString(), "", origin(Keys.SPECIES)));
        AtomNames.scheme(definition)
                .ifPresent(scheme -> rows.add(List.of(
                        "levels", scheme.probe().name() + "-" + scheme.rf().name(), "", "given")));
        SHOWN.forEach(shown -> rows.add(List.of(
                shown.getKey().name().substring("receiver.".length()),
                definition.get(shown.getKey())
                        / shown.getKey().kind().read("", new Node.Scalar("1 " + shown.getValue(), "")),
                shown.getValue(),
                origin(shown.getKey()))));
        rows.add(List.of(
                "probe transmission on resonance", 100 * transmission(0), "%", "derived, with the reference on"));
        rows.add(List.of("probe transmission over the sweep", 100 * meanTransmission(), "%", "derived, as a mean"));
        return rows;
    }

    private String origin(DefinitionKey<?> key) {
        return definition.gives(key.name())
                ? "given"
                : Derivation.value(key, definition).isPresent()
                        ? "derived from " + Derivation.of(key).orElseThrow().origin(definition)
                        : "default";
    }

    private double transmission(double detuning) {
        Sensor sensor = setup.receiver().sensor();
        return exp(-sensor.opticalDepthScale()
                * MasterEquation.of(sensor.ladder())
                        .vapourCoherence(setup.receiver().referenceRabi(), detuning, sensor.vapourTemperature())
                        .im());
    }

    private double meanTransmission() {
        return Arrays.stream(Detunings.quantiles(setup, 16))
                .map(this::transmission)
                .average()
                .orElseThrow();
    }

    /** What is allowed but probably not meant. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        AtomNames.scheme(definition).ifPresent(scheme -> {
            double resonance = scheme.rf().frequency() / (2 * PI);
            if (abs(definition.get(Keys.CARRIER) - resonance) > CARRIER_TOLERANCE) {
                warnings.add(
                        at(
                                Keys.CARRIER,
                                "the carrier, " + Numbers.rounded(definition.get(Keys.CARRIER) / 1e9, 6)
                                        + " GHz, is not that of the transition "
                                        + scheme.rf().name() + ", " + Numbers.rounded(resonance / 1e9, 6)
                                        + " GHz. The model takes them to be equal, and a real atom would hardly respond. Leave receiver.carrier out, or choose a transition with 'atom find'."));
            }
        });
        if (setup.receiver().frontEnd().hasAtom()) {
            warnings.addAll(Validity.ofCell(definition, setup));
            checkSpecies(warnings);
            checkFocus("probe", Keys.PROBE_WAIST, Keys.PROBE_WAVELENGTH, warnings);
            checkFocus("coupling", Keys.COUPLING_WAIST, Keys.COUPLING_WAVELENGTH, warnings);
            if (definition.find(Keys.COUPLING_WAIST).orElse(1.0)
                    < definition.find(Keys.PROBE_WAIST).orElse(0.0)) {
                warnings.add(
                        at(
                                Keys.COUPLING_WAIST,
                                "the coupling beam is narrower than the probe, and the model takes every probed atom to see its full power. Make it at least as wide as receiver.probe-waist."));
            }
            checkOpacity(warnings);
        }
        return warnings;
    }

    private void checkSpecies(List<String> warnings) {
        Species species = AtomNames.species(definition);
        if (definition.get(Keys.VAPOUR) > 0
                && abs(definition.get(Keys.PROBE_WAVELENGTH) / species.d2Line().wavelength() - 1) > 0.06) {
            warnings.add(at(
                    Keys.PROBE_WAVELENGTH,
                    "the atoms move with the mass of " + species + ", whose probe would be at "
                            + Numbers.withPrefix(species.d2Line().wavelength(), "m")
                            + ". For another atom, give receiver.species."));
        }
        if (species != Species.CS133
                && !definition.gives(Keys.TRANSITION.name())
                && !definition.gives(Keys.COUPLING_WAVELENGTH.name())) {
            warnings.add(
                    at(
                            Keys.SPECIES,
                            "the carrier, the RF dipole and the coupling wavelength are still those of the paper's caesium. Give receiver.transition; 'atom find' lists the choices."));
        }
    }

    private void checkFocus(
            String name, DefinitionKey<Double> waist, DefinitionKey<Double> wavelength, List<String> warnings) {
        double length = definition.get(Keys.CELL_LENGTH);
        definition.find(waist).ifPresent(radius -> {
            double focused = 2 * new Beam(0, radius).rayleighRange(definition.get(wavelength));
            if (focused < length) {
                warnings.add(at(
                        waist,
                        "the " + name + " beam is too tightly focused: it stays narrow for "
                                + Numbers.withPrefix(focused, "m")
                                + " (twice its Rayleigh range), and the model takes it to stay so along the cell's "
                                + Numbers.withPrefix(length, "m") + ". Use a waist of at least "
                                + Numbers.withPrefix(1.001 * radius * sqrt(length / focused), "m")
                                + ", or a shorter receiver.cell-length."));
            }
        });
    }

    private void checkOpacity(List<String> warnings) {
        double mean = meanTransmission();
        if (mean < OPAQUE) {
            warnings.add(Setups.blame(definition, Keys.CELL_TEMPERATURE, Keys.DENSITY, Keys.CELL_LENGTH)
                    .error(
                            "the cell is opaque: over the sweep, " + Numbers.rounded(100 * mean, 2)
                                    + " % of the probe reaches the photodetector. Lower the cell's temperature or density, or shorten it.")
                    .getMessage());
        }
    }

    private String at(DefinitionKey<?> key, String warning) {
        return String.valueOf(definition.node(key).error(warning).getMessage());
    }
}
