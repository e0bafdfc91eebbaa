package org.rydchirp.physics.alkali;

import static java.lang.Math.abs;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Require;

/**
 * The four levels of a Rydberg receiver. The probe drives the D2 line, the coupling laser goes on to a Rydberg state, and
 * the RF field to another, which may lie lower.
 */
public final class LevelScheme {
    /** The lowest principal quantum number of a Rydberg state here. Below it the energies are off by 10 MHz or more. */
    public static final int LOWEST_N = 15;

    private final Transition coupling;
    private final Transition rf;

    private LevelScheme(Transition rf) {
        this.rf = rf;
        coupling = Transition.between(rf.from().species().d2Line().to(), rf.from());
    }

    /** The scheme of a name such as {@code 60D5/2-63P3/2}: first the state that the coupling laser reaches. */
    public static LevelScheme of(Species species, String name) {
        String[] states = name.split("(?i)\\s*(-+>|[-–—→]|\\sto\\s)\\s*", -1);
        if (states.length != 2) {
            throw new IllegalArgumentException("'" + name
                    + "' is not a transition. Write two states with a hyphen between them, as in 60D5/2-63P3/2.");
        }
        return of(species.state(states[0]), species.state(states[1]));
    }

    /** The scheme in which the coupling laser reaches one state, and the RF field goes on to another. */
    public static LevelScheme of(State coupled, State driven) {
        for (State state : List.of(coupled, driven)) {
            if (state.n() < LOWEST_N) {
                throw new IllegalArgumentException(
                        state.name() + " is outside the method's range for a Rydberg state, which is n = " + LOWEST_N
                                + " to " + State.HIGHEST_N + ". The nearest is " + LOWEST_N
                                + state.series().term() + ".");
            }
        }
        State probed = coupled.species().d2Line().to();
        if (!probed.reaches(coupled)) {
            throw new IllegalArgumentException("The coupling laser cannot reach " + coupled.name() + " from "
                    + probed.name() + ": a dipole transition changes l by 1, and j by at most 1. "
                    + (probed.reaches(driven) && driven.reaches(coupled)
                            ? "Put the laser's state first: " + driven.name() + "-" + coupled.name()
                            : "The nearest allowed states are " + Transition.nearest(probed, coupled))
                    + ".");
        }
        return new LevelScheme(Transition.between(coupled, driven));
    }

    /**
     * Every scheme whose RF transition lies between two frequencies in rad/s, with the largest RF dipole first. Both Rydberg
     * states have an n from {@value #LOWEST_N} to {@value State#HIGHEST_N}.
     */
    public static List<LevelScheme> between(Species species, double lowest, double highest) {
        Require.nonNegative("The lowest frequency", lowest, "rad/s");
        Require.check(highest >= lowest, "The highest frequency", highest, "rad/s", "at least the lowest");
        RadialSolver solver = new RadialSolver(species);
        Map<State, double[]> waves = new HashMap<>();
        return pairs(species)
                .filter(pair -> pair.frequency() >= lowest && pair.frequency() <= highest)
                .map(pair -> {
                    double radial = RadialSolver.overlap(
                            waves.computeIfAbsent(pair.coupled, solver::solve),
                            waves.computeIfAbsent(pair.driven, solver::solve));
                    return new LevelScheme(new Transition(pair.coupled, pair.driven, () -> radial));
                })
                .sorted(Comparator.comparingDouble(scheme -> -scheme.rf.dipole()))
                .toList();
    }

    /** The scheme whose RF transition is nearest to a frequency in rad/s, however weak it is. */
    public static LevelScheme nearest(Species species, double frequency) {
        Require.positive("The frequency", frequency, "rad/s");
        Pair nearest = pairs(species)
                .min(Comparator.comparingDouble(pair -> abs(pair.frequency() - frequency)))
                .orElseThrow();
        return of(nearest.coupled, nearest.driven);
    }

    private record Pair(State coupled, State driven) {
        double frequency() {
            return abs(driven.energy() - coupled.energy());
        }
    }

    private static Stream<Pair> pairs(Species species) {
        return species.d2Line().to().series().reached().flatMap(series -> {
            List<State> driven =
                    series.reached().flatMap(LevelScheme::rydbergStates).toList();
            return rydbergStates(series).flatMap(coupled -> driven.stream().map(each -> new Pair(coupled, each)));
        });
    }

    private static Stream<State> rydbergStates(Series series) {
        return IntStream.rangeClosed(LOWEST_N, State.HIGHEST_N).mapToObj(series::state);
    }

    /** The isotope. */
    public Species species() {
        return rf.from().species();
    }

    /** From level 1 to level 2. */
    public Transition probe() {
        return species().d2Line();
    }

    /** From level 2 to level 3. */
    public Transition coupling() {
        return coupling;
    }

    /** From level 3 to level 4. */
    public Transition rf() {
        return rf;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LevelScheme that && rf.equals(that.rf);
    }

    @Override
    public int hashCode() {
        return rf.hashCode();
    }

    /** Such as {@code Cs133 6S1/2-6P3/2-60D5/2-63P3/2}. */
    @Override
    public String toString() {
        return species() + " " + probe().name() + "-" + rf.name();
    }
}
