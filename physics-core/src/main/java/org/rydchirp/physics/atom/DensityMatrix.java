package org.rydchirp.physics.atom;

import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.internal.support.Require;

/** The state ρ of the ladder: Hermitian, positive and of trace 1. Levels count from 1. Immutable. */
public final class DensityMatrix {
    /** Laid out as {@link Liouvillian} says. */
    final double[] state;

    DensityMatrix(double[] state) {
        this.state = state;
    }

    /** All atoms in level 1. */
    public static DensityMatrix ground() {
        return inLevel(1);
    }

    /** All atoms in one level, from 1 to 4. */
    public static DensityMatrix inLevel(int level) {
        double[] state = new double[Liouvillian.SIZE];
        state[5 * index(level)] = 1;
        return new DensityMatrix(state);
    }

    /** The element in a row and a column. */
    public Coherence element(int row, int column) {
        return new Coherence(
                Liouvillian.re(state, index(row), index(column)), Liouvillian.im(state, index(row), index(column)));
    }

    /** ρ12, whose imaginary part is the probe's absorption. */
    public Coherence probeCoherence() {
        return element(1, 2);
    }

    /** The share of the atoms in a level. */
    public double population(int level) {
        return element(level, level).re();
    }

    private static int index(int level) {
        return (int) Require.check(level >= 1 && level <= 4, "The level", level, "", "from 1 to 4") - 1;
    }
}
