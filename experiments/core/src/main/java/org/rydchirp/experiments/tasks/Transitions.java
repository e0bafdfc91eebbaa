package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.cell.Validity;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.alkali.LevelScheme;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.alkali.Transition;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** Transitions of one species as tables, with frequencies in Hz. Immutable. */
public final class Transitions {
    private static final List<String> COLUMNS = List.of(
            "species",
            "lower",
            "upper",
            "frequency_hz",
            "dipole_ea0",
            "coupling_wavelength_m",
            "coupling_dipole_ea0",
            "lower_lifetime_s",
            "upper_lifetime_s");

    private final Species species;
    private final double temperature;
    private final Consumer<String> notes;

    private Transitions(Species species, double temperature, Consumer<String> notes) {
        this.species = species;
        this.temperature = temperature;
        this.notes = notes;
    }

    /** With lifetimes under blackbody radiation of a temperature in K. What a table leaves out goes to {@code notes}. */
    public static Transitions of(Species species, double temperature, Consumer<String> notes) {
        return new Transitions(species, Require.nonNegative("The temperature", temperature, "K"), notes);
    }

    /** One transition, from the state that the coupling laser reaches to the one that the RF field reaches. */
    public Table one(String lower, String upper) {
        Transition transition = Transition.between(species.state(lower), species.state(upper));
        try {
            var unused = LevelScheme.of(transition.from(), transition.to());
        } catch (IllegalArgumentException e) {
            notes.accept("This cannot be a receiver.transition. " + e.getMessage());
        }
        return table(List.of(transition));
    }

    /**
     * The strongest transitions near a carrier in rad/s, strongest first. The nearest one is always among them.
     *
     * @param tolerance how far from the carrier they may lie, as a share of it
     * @param most the number of the strongest to list
     */
    public Table near(double carrier, double tolerance, int most) {
        Require.atLeast("The number of transitions", most, 1);
        LevelScheme nearest = LevelScheme.nearest(species, carrier);
        List<LevelScheme> all =
                LevelScheme.between(species, max(0, carrier * (1 - tolerance)), carrier * (1 + tolerance));
        String window = " within " + Numbers.brief(100 * tolerance) + " % of " + Numbers.hertz(carrier);
        if (all.isEmpty()) {
            notes.accept("No transition of " + species + " with n from " + LevelScheme.LOWEST_N + " to "
                    + State.HIGHEST_N + " lies" + window + ". This is the nearest.");
        } else if (all.size() > most) {
            notes.accept("Of " + all.size() + " transitions" + window + ", these are the " + most + " strongest"
                    + (all.indexOf(nearest) < most ? "." : ", and the nearest."));
        }
        return table(Stream.concat(all.stream().limit(most), Stream.of(nearest))
                .distinct()
                .map(LevelScheme::rf)
                .toList());
    }

    private Table table(List<Transition> transitions) {
        Validity.ofEnergies(transitions.stream().flatMap(rf -> Stream.of(rf.from(), rf.to())))
                .ifPresent(notes);
        State probed = species.d2Line().to();
        Map<State, Double> lifetimes = new HashMap<>();
        List<List<Object>> rows = new ArrayList<>();
        for (Transition rf : transitions) {
            Optional<Transition> coupling =
                    Optional.of(rf.from()).filter(probed::reaches).map(state -> Transition.between(probed, state));
            rows.add(List.of(
                    species.toString(),
                    rf.from().name(),
                    rf.to().name(),
                    rf.frequency() / (2 * PI),
                    rf.dipole() / Constants.ATOMIC_DIPOLE,
                    coupling.map(Transition::wavelength).orElse(Double.NaN),
                    coupling.map(Transition::dipole).orElse(Double.NaN) / Constants.ATOMIC_DIPOLE,
                    lifetimes.computeIfAbsent(rf.from(), this::lifetime),
                    lifetimes.computeIfAbsent(rf.to(), this::lifetime)));
        }
        return Table.of("transitions", COLUMNS, rows);
    }

    private double lifetime(State state) {
        try {
            return state.lifetime(temperature);
        } catch (IllegalArgumentException e) {
            notes.accept(String.valueOf(e.getMessage()));
            return Double.NaN;
        }
    }
}
