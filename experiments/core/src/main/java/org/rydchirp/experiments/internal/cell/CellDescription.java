package org.rydchirp.experiments.internal.cell;

import static java.lang.Math.exp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rydchirp.experiments.internal.keys.AtomNames;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.Derivation;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.yaml.Yaml;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Setup;

/** The vapour cell of a point: what it is, and where each of its values came from. */
public final class CellDescription {
    private final Document definition;
    private final Setup setup;

    public CellDescription(Document definition, Setup setup) {
        this.definition = definition;
        this.setup = setup;
    }

    /** Rows of an item, its value, the value's unit and its origin. The units are those that a laboratory would use. */
    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("species", AtomNames.species(definition).toString(), "", origin(Keys.SPECIES)));
        AtomNames.scheme(definition)
                .map(scheme -> scheme.probe().name() + "-" + scheme.rf().name())
                .ifPresent(levels -> rows.add(List.of("levels", levels, "", "given")));
        rows.add(row(Keys.CARRIER, "GHz"));
        rows.add(row(Keys.RF_DIPOLE, "ea0"));
        rows.add(row(Keys.REFERENCE_RABI, "MHz"));
        rows.add(row(Keys.PROBE_WAVELENGTH, "nm"));
        rows.add(row(Keys.PROBE_DIPOLE, "ea0"));
        rows.add(row(Keys.PROBE_RABI, "MHz"));
        rows.add(row(Keys.COUPLING_WAVELENGTH, "nm"));
        rows.add(row(Keys.COUPLING_RABI, "MHz"));
        rows.add(row(Keys.GAMMA2, "MHz"));
        rows.add(row(Keys.GAMMA3, "kHz"));
        rows.add(row(Keys.GAMMA4, "kHz"));
        rows.add(row(Keys.TRANSIT, "kHz"));
        rows.add(row(Keys.DEPHASING, "kHz"));
        rows.add(row(Keys.VAPOUR, "K"));
        rows.add(row(Keys.DENSITY, "/m^3"));
        rows.add(row(Keys.CELL_LENGTH, "cm"));

        rows.add(List.of(
                "probe transmission on resonance", 100 * transmission(0), "%", "derived, with the reference on"));
        rows.add(List.of("probe transmission over the sweep", 100 * meanTransmission(), "%", "derived, as a mean"));
        return rows;
    }

    private List<Object> row(DefinitionKey<Double> key, String unit) {
        return List.of(key.word(), definition.get(key) / key.read(Yaml.parse("1 " + unit)), unit, origin(key));
    }

    private String origin(DefinitionKey<?> key) {
        if (Derivation.value(key, definition).isPresent()) {
            return "derived from " + Derivation.origin(key, definition);
        }
        return definition.gives(key) ? "given" : "default";
    }

    private double transmission(double detuning) {
        Sensor sensor = setup.receiver().sensor();
        double absorption = MasterEquation.of(sensor.ladder())
                .vapourCoherence(setup.receiver().referenceRabi(), detuning, sensor.vapourTemperature())
                .im();
        return exp(-sensor.opticalDepthScale() * absorption);
    }

    double meanTransmission() {
        return Arrays.stream(Detunings.quantiles(setup, 16))
                .map(this::transmission)
                .average()
                .orElseThrow();
    }
}
