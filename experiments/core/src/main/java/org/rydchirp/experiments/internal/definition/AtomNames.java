package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rydchirp.physics.alkali.LevelScheme;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.internal.support.RecentValues;

/** The names of species and transitions in a definition, and the atoms that they stand for. */
final class AtomNames {
    /** A sweep asks for the same few schemes and lifetimes at every point, and each takes milliseconds. */
    private static final RecentValues<List<Object>, LevelScheme> SCHEMES = new RecentValues<>(256);

    private static final RecentValues<List<Object>, Double> LIFETIMES = new RecentValues<>(512);

    private AtomNames() {}

    static ValueKind<Species> species() {
        return new ValueKind<>(
                (key, node) -> {
                    try {
                        return Species.parse(ValueKind.text(key, node, "one of Cs133, Rb85, Rb87."));
                    } catch (IllegalArgumentException e) {
                        throw node.error(key + ": " + e.getMessage());
                    }
                },
                Species::toString,
                Species::toString,
                ValueShape.choice(Stream.concat(Stream.of(Species.values()).map(Species::toString), Stream.of("Cs"))
                        .toList()));
    }

    /** The rules are the same for every species, but the words of a refusal are not, so that waits for {@link #scheme}. */
    static ValueKind<String> transition() {
        return new ValueKind<>(
                (key, node) -> {
                    String name = ValueKind.text(key, node, "two states, as in 60D5/2-63P3/2.");
                    try {
                        return scheme(Species.CS133, name).rf().name();
                    } catch (IllegalArgumentException e) {
                        return name;
                    }
                },
                Node::quote,
                Node::quote,
                ValueShape.text("two states, as in 60D5/2-63P3/2"));
    }

    /** The paper's atom is caesium. */
    static Species species(Document d) {
        return d.find(Keys.SPECIES).orElse(Species.CS133);
    }

    static Optional<LevelScheme> scheme(Document d) {
        try {
            return d.find(Keys.TRANSITION).map(name -> scheme(species(d), name));
        } catch (IllegalArgumentException e) {
            throw d.node(Keys.TRANSITION).error(Keys.TRANSITION.name() + ": " + e.getMessage());
        }
    }

    private static LevelScheme scheme(Species species, String name) {
        return SCHEMES.get(List.of(species, name), () -> LevelScheme.of(species, name));
    }

    static double lifetime(State state, double temperature) {
        return LIFETIMES.get(List.of(state, temperature), () -> state.lifetime(temperature));
    }
}
