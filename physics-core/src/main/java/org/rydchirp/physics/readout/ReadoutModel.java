package org.rydchirp.physics.readout;

/** A theory of the atom: it turns a sensor into its readout. */
@FunctionalInterface
public interface ReadoutModel {
    /**
     * The readout of a sensor.
     *
     * @throws IllegalArgumentException if this model cannot describe the sensor
     */
    Readout create(Sensor sensor);

    /** Eqs. (8) and (9): atoms at rest, with no Rydberg decay. */
    static ReadoutModel closedForm() {
        return ClosedFormReadout::new;
    }

    /**
     * Eq. (7) with ρ12 from the master equation, with Rydberg decay, transit and a warm vapour. It is tabulated as it is
     * used, to about 1e-7 of Im ρ12.
     */
    static ReadoutModel masterEquation() {
        return TabulatedReadout::new;
    }
}
