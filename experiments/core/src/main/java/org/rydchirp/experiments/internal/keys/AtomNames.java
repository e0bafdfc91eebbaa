package org.rydchirp.experiments.internal.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.ValueShape;
import org.rydchirp.physics.alkali.LevelScheme;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.internal.support.RecentValues;

/** The names of species and transitions in a definition, and the atoms that they stand for. */
public final class AtomNames {
    /** A sweep asks for the same few schemes and lifetimes at every point, and each takes milliseconds. */
    private static final RecentValues<List<Object>, LevelScheme> SCHEMES = new RecentValues<>(256);

    private static final RecentValues<List<Object>, Double> LIFETIMES = new RecentValues<>(512);

    private AtomNames() {}

    public static ValueKind<Species> species() {
        BiFunction<String, Node, Species> reader = (key, node) -> {
            try {
                return Species.parse(ValueKind.text(key, node, "one of Cs133, Rb85, Rb87."));
            } catch (IllegalArgumentException e) {
                throw node.error(key + ": " + e.getMessage());
            }
        };
        Stream<String> names = Stream.concat(Stream.of(Species.values()).map(Species::toString), Stream.of("Cs"));
        return new ValueKind<>(reader, Species::toString, Species::toString, ValueShape.choice(names.toList()));
    }

    /** Reading only normalises a valid name. A bad one is refused by {@link #scheme}, whose message names the right species. */
    static ValueKind<String> transition() {
        String words = "two states, as in 60D5/2-63P3/2";
        BiFunction<String, Node, String> reader = (key, node) -> {
            String name = ValueKind.text(key, node, words + ".");
            try {
                return scheme(Species.CS133, name).rf().name();
            } catch (IllegalArgumentException e) {
                return name;
            }
        };
        return new ValueKind<>(reader, Node::quote, Node::quote, ValueShape.text(words));
    }

    /** The paper's atom is caesium. */
    public static Species species(Document d) {
        return d.find(Keys.SPECIES).orElse(Species.CS133);
    }

    public static Optional<LevelScheme> scheme(Document d) {
        try {
            return d.find(Keys.TRANSITION).map(name -> scheme(species(d), name));
        } catch (IllegalArgumentException e) {
            throw d.error(Keys.TRANSITION, Keys.TRANSITION.name() + ": " + e.getMessage());
        }
    }

    private static LevelScheme scheme(Species species, String name) {
        return SCHEMES.get(List.of(species, name), () -> LevelScheme.of(species, name));
    }

    static double lifetime(State state, double temperature) {
        return LIFETIMES.get(List.of(state, temperature), () -> state.lifetime(temperature));
    }
}
