package org.rydchirp.physics.alkali;

import org.rydchirp.physics.internal.support.Numbers;

/**
 * A published constant of a species, in the unit of its source.
 *
 * @param quantity what it is, such as {@code mass} or the quantum defect {@code delta0}
 * @param subject the state, series, transition or phase that it belongs to, or nothing
 * @param value its value
 * @param unit its unit; frequencies and energies are in Hz here
 * @param source the work that it comes from
 */
public record AtomicConstant(String quantity, String subject, double value, String unit, String source) {
    @Override
    public String toString() {
        return (quantity + " " + subject).strip() + " = " + Numbers.exact(value) + (unit.equals("1") ? "" : " " + unit)
                + " (" + source + ")";
    }
}
