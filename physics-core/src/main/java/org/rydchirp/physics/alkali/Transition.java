package org.rydchirp.physics.alkali;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;

/** An electric dipole transition between two states. Its values are the same in both directions. */
public final class Transition {
    private final State from;
    private final State to;
    private final Supplier<Double> reducedDipole;

    /** {@code radial} gives the radial element in Bohr radii, and is asked at most once. */
    Transition(State from, State to, DoubleSupplier radial) {
        this.from = from;
        this.to = to;
        reducedDipole = new Lazy<>(() -> reducedDipole(from, to, radial) * Constants.ATOMIC_DIPOLE);
    }

    /**
     * The transition between two states of one species.
     *
     * @throws IllegalArgumentException if it is forbidden, with the rule and the nearest allowed transitions
     */
    public static Transition between(State from, State to) {
        if (from.species() != to.species()) {
            throw new IllegalArgumentException(
                    from + " and " + to + " are states of different species. Take both from one.");
        }
        if (!from.reaches(to)) {
            throw new IllegalArgumentException(from.name() + "-" + to.name()
                    + " is forbidden: a dipole transition changes l by 1, and j by at most 1. From " + from.name()
                    + ", the nearest allowed states are " + nearest(from, to) + ".");
        }
        return new Transition(from, to, () -> {
            RadialSolver solver = new RadialSolver(from.species());
            return RadialSolver.overlap(solver.solve(from), solver.solve(to));
        });
    }

    /** For an error: one state of each series that {@code from} reaches, with the n nearest to the wanted one. */
    static String nearest(State from, State wanted) {
        return from.series()
                .reached()
                .map(series -> max(wanted.n(), series.lowest().n()) + series.term())
                .collect(joining(", "));
    }

    /** D in e·a0: as published for a few low states, and else the radial element times its angular factor. */
    static double reducedDipole(State from, State to, DoubleSupplier radial) {
        ConstantTable table = from.species().table();
        double j = max(from.j(), to.j());
        double angular = sqrt(from.j() == to.j() ? (2 * j + 1) / (4 * j * (j + 1)) : (4 * j * j - 1) / (4 * j));
        return table.find("reduced_dipole", from.name() + "-" + to.name())
                .orElseGet(() -> table.find("reduced_dipole", to.name() + "-" + from.name())
                        .orElseGet(() -> abs(radial.getAsDouble()) * angular));
    }

    /** The state that it starts from, which may lie above the other. */
    public State from() {
        return from;
    }

    /** The state that it leads to. */
    public State to() {
        return to;
    }

    /** The frequency in rad/s, never negative. */
    public double frequency() {
        return abs(to.energy() - from.energy());
    }

    /** The wavelength in vacuum, in m. */
    public double wavelength() {
        return 2 * PI * Constants.SPEED_OF_LIGHT / frequency();
    }

    /** The size of the reduced dipole element ⟨j‖e·r‖j′⟩ in C·m, in the convention that is the same in both directions. */
    public double reducedDipole() {
        return reducedDipole.get();
    }

    /** The size of the dipole moment in C·m, for m_j = 1/2 and light polarised along the axis. */
    public double dipole() {
        double j = max(from.j(), to.j());
        return reducedDipole() / sqrt(from.j() == to.j() ? 4 * j * (j + 1) * (2 * j + 1) : 4 * j);
    }

    /** Such as {@code 60D5/2-63P3/2}. */
    public String name() {
        return from.name() + "-" + to.name();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transition that && from.equals(that.from) && to.equals(that.to);
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to);
    }

    /** Such as {@code Cs133 60D5/2-63P3/2 (62.75 GHz, 229 ea0)}. */
    @Override
    public String toString() {
        return from.species() + " " + name() + " (" + Numbers.hertz(frequency()) + ", "
                + Numbers.brief(dipole() / Constants.ATOMIC_DIPOLE) + " ea0)";
    }
}
