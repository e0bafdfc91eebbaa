package org.rydchirp.experiments.internal.keys;

import static java.lang.Math.PI;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.physics.alkali.Beam;
import org.rydchirp.physics.alkali.LevelScheme;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.alkali.State;
import org.rydchirp.physics.alkali.Transition;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * How a key that the user leaves out follows from others, such as a Rabi frequency from a power and a waist.
 *
 * @param sources the keys that bring it about
 * @param others the further keys that its value depends on
 * @param rule its value, or nothing if it keeps its default
 */
public record Derivation<T>(
        DefinitionKey<T> key, List<DefinitionKey<?>> sources, List<DefinitionKey<?>> others, Rule<T> rule) {
    interface Rule<T> {
        public Optional<T> value(Document definition);
    }

    /** The rates and the motion that only the master equation has. */
    public static final List<DefinitionKey<Double>> BEYOND_CLOSED_FORM =
            List.of(Keys.GAMMA3, Keys.GAMMA4, Keys.TRANSIT, Keys.DEPHASING, Keys.VAPOUR);

    private static final Map<String, Derivation<?>> ALL = new HashMap<>();

    static {
        ofSpecies(Keys.PROBE_WAVELENGTH, Transition::wavelength);
        ofSpecies(Keys.PROBE_DIPOLE, Transition::dipole);
        ofSpecies(Keys.GAMMA2, line -> 1 / (2 * PI * line.to().lifetime(0)));
        ofTransition(Keys.CARRIER, scheme -> scheme.rf().frequency() / (2 * PI));
        ofTransition(Keys.RF_DIPOLE, scheme -> scheme.rf().dipole());
        ofTransition(Keys.COUPLING_WAVELENGTH, scheme -> scheme.coupling().wavelength());
        decay(Keys.GAMMA3, Transition::from);
        decay(Keys.GAMMA4, Transition::to);
        List<DefinitionKey<?>> warmth = List.of(Keys.CELL_TEMPERATURE);
        derive(Keys.DENSITY, Derivation::density, warmth, Keys.SPECIES);
        derive(Keys.VAPOUR, d -> d.find(Keys.CELL_TEMPERATURE), warmth);
        List<DefinitionKey<?>> waist = List.of(Keys.PROBE_WAIST);
        derive(Keys.PROBE_RABI, Derivation::probeRabi, waist, Keys.PROBE_POWER, Keys.PROBE_DIPOLE, Keys.SPECIES);
        derive(
                Keys.TRANSIT,
                Derivation::transit,
                waist,
                Keys.COUPLING_WAIST,
                Keys.VAPOUR,
                Keys.CELL_TEMPERATURE,
                Keys.SPECIES);
        List<DefinitionKey<?>> beam = List.of(Keys.COUPLING_POWER, Keys.COUPLING_WAIST);
        derive(Keys.COUPLING_RABI, Derivation::couplingRabi, beam, Keys.TRANSITION, Keys.SPECIES);
        List<DefinitionKey<?>> realism = new ArrayList<>(List.of(Keys.TRANSITION, Keys.CELL_TEMPERATURE));
        realism.addAll(BEYOND_CLOSED_FORM);
        derive(Keys.READOUT, Derivation::readout, realism);
    }

    private static <T> void derive(
            DefinitionKey<T> key, Rule<T> rule, List<DefinitionKey<?>> sources, DefinitionKey<?>... others) {
        ALL.put(key.name(), new Derivation<>(key, sources, List.of(others), rule));
    }

    private static void ofSpecies(DefinitionKey<Double> key, Function<Transition, Double> ofD2Line) {
        derive(key, d -> d.find(Keys.SPECIES).map(Species::d2Line).map(ofD2Line), List.of(Keys.SPECIES));
    }

    private static void ofTransition(DefinitionKey<Double> key, Function<LevelScheme, Double> value) {
        derive(key, d -> AtomNames.scheme(d).map(value), List.of(Keys.TRANSITION), Keys.SPECIES);
    }

    private static void decay(DefinitionKey<Double> key, Function<Transition, State> level) {
        Rule<Double> rate = d -> AtomNames.scheme(d)
                .map(scheme -> 1 / (2 * PI * AtomNames.lifetime(level.apply(scheme.rf()), d.get(Keys.TEMPERATURE))));
        derive(key, rate, List.of(Keys.TRANSITION), Keys.TEMPERATURE, Keys.SPECIES);
    }

    private static Optional<Double> density(Document d) {
        return d.find(Keys.CELL_TEMPERATURE).map(AtomNames.species(d)::density);
    }

    private static Optional<Double> probeRabi(Document d) {
        return d.find(Keys.PROBE_WAIST).map(waist -> rabi(d.get(Keys.PROBE_DIPOLE), d.get(Keys.PROBE_POWER), waist));
    }

    private static Optional<String> readout(Document d) {
        return BEYOND_CLOSED_FORM.stream().anyMatch(key -> d.get(key) != 0)
                ? Optional.of("master-equation")
                : Optional.empty();
    }

    private static double rabi(double dipole, double power, double waist) {
        return new Beam(power, waist).rabi(dipole) / (2 * PI);
    }

    /** The narrower beam sets the time that an atom spends in both. */
    private static Optional<Double> transit(Document d) {

        double kelvin = d.get(Keys.VAPOUR);
        return d.find(Keys.PROBE_WAIST)
                .filter(waist -> kelvin > 0)
                .map(waist -> min(waist, d.find(Keys.COUPLING_WAIST).orElse(waist)))
                .map(waist -> AtomNames.species(d).transitRate(kelvin, waist) / (2 * PI));
    }

    private static Optional<Double> couplingRabi(Document d) {
        DefinitionKey<?> given = d.gives(Keys.COUPLING_POWER) ? Keys.COUPLING_POWER : Keys.COUPLING_WAIST;
        if (!d.gives(given)) {
            return Optional.empty();
        }
        String missing = Stream.of(Keys.COUPLING_POWER, Keys.COUPLING_WAIST, Keys.TRANSITION)
                .filter(key -> !d.gives(key))
                .map(DefinitionKey::name)
                .collect(joining(" and "));
        if (!missing.isEmpty()) {
            throw d.error(
                    given,
                    given.name() + " gives a Rabi frequency only together with " + missing
                            + ". Add that, or give receiver.coupling-rabi.");
        }
        double dipole = AtomNames.scheme(d).orElseThrow().coupling().dipole();
        return Optional.of(rabi(dipole, d.get(Keys.COUPLING_POWER), d.get(Keys.COUPLING_WAIST)));
    }

    @SuppressWarnings("unchecked") // each is filed under its own key's name
    private static <T> Optional<Derivation<T>> of(DefinitionKey<T> key) {
        return Optional.ofNullable((Derivation<T>) ALL.get(key.name()));
    }

    /** The value of a key that a definition derives rather than gives. */
    public static <T> Optional<T> value(DefinitionKey<T> key, Document d) {
        return of(key).filter(each -> !d.gives(key))
                .flatMap(each -> each.rule.value(d).map(each::rounded));
    }

    /** To ten digits in its usual unit, which is far finer than the constants are known, and short enough to read. */
    private T rounded(T value) {
        if (!(value instanceof Double number)) {
            return value;
        }
        boolean dipole = key.name().endsWith("dipole");
        String text =
                dipole ? Numbers.rounded(number / Constants.ATOMIC_DIPOLE, 10) + " ea0" : Numbers.rounded(number, 10);
        return key.read(new Node.Scalar(text, ""));
    }

    /** The keys that a key's derived value may depend on. */
    private static Stream<DefinitionKey<?>> inputs(DefinitionKey<?> key) {
        return of(key).stream().flatMap(each -> Stream.concat(each.sources.stream(), each.others.stream()));
    }

    /** The given keys that a derived value rests on, without their section. */
    public static String origin(DefinitionKey<?> key, Document d) {
        return inputs(key)
                .filter(each -> d.gives(each) && !d.find(each).equals(each.standard()))
                .map(DefinitionKey::word)
                .collect(joining(", "));
    }

    /** Whether a definition gives or sweeps a key that can bring a key's derivation about. */
    static boolean isTouched(DefinitionKey<?> key, Document d) {
        return of(key).stream().flatMap(each -> each.sources.stream()).anyMatch(d::touches);
    }

    /** Whether a key may be derived with another value at each point of a definition's sweep. */
    static boolean varies(DefinitionKey<?> key, Document d) {
        return isTouched(key, d) && (d.sweeps(key) || inputs(key).anyMatch(d::sweeps));
    }
}
