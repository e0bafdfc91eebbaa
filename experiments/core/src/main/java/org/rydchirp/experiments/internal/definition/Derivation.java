package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.PI;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
record Derivation<T>(
        DefinitionKey<T> key,
        List<DefinitionKey<?>> sources,
        List<DefinitionKey<?>> others,
        Function<Document, Optional<T>> rule) {
    /** The rates and the motion that only the master equation has. */
    static final List<DefinitionKey<Double>> BEYOND_CLOSED_FORM =
            List.of(Keys.GAMMA3, Keys.GAMMA4, Keys.TRANSIT, Keys.DEPHASING, Keys.VAPOUR);

    private static final Map<String, Derivation<?>> ALL = Stream.<Derivation<?>>of(
                    ofSpecies(Keys.PROBE_WAVELENGTH, Transition::wavelength),
                    ofSpecies(Keys.PROBE_DIPOLE, Transition::dipole),
                    ofSpecies(Keys.GAMMA2, line -> 1 / (2 * PI * line.to().lifetime(0))),
                    ofTransition(Keys.CARRIER, scheme -> scheme.rf().frequency() / (2 * PI)),
                    ofTransition(Keys.RF_DIPOLE, scheme -> scheme.rf().dipole()),
                    ofTransition(
                            Keys.COUPLING_WAVELENGTH,
                            scheme -> scheme.coupling().wavelength()),
                    decay(Keys.GAMMA3, Transition::from),
                    decay(Keys.GAMMA4, Transition::to),
                    new Derivation<>(
                            Keys.DENSITY,
                            List.of(Keys.CELL_TEMPERATURE),
                            List.of(Keys.SPECIES),
                            d -> d.find(Keys.CELL_TEMPERATURE).map(AtomNames.species(d)::density)),
                    new Derivation<>(
                            Keys.VAPOUR, List.of(Keys.CELL_TEMPERATURE), List.of(), d -> d.find(Keys.CELL_TEMPERATURE)),
                    new Derivation<>(
                            Keys.PROBE_RABI,
                            List.of(Keys.PROBE_WAIST),
                            List.of(Keys.PROBE_POWER, Keys.PROBE_DIPOLE, Keys.SPECIES),
                            d -> d.find(Keys.PROBE_WAIST)
                                    .map(waist -> rabi(d.get(Keys.PROBE_DIPOLE), d.get(Keys.PROBE_POWER), waist))),
                    new Derivation<>(
                            Keys.TRANSIT,
                            List.of(Keys.PROBE_WAIST),
                            List.of(Keys.COUPLING_WAIST, Keys.VAPOUR, Keys.CELL_TEMPERATURE, Keys.SPECIES),
                            Derivation::transit),
                    new Derivation<>(
                            Keys.COUPLING_RABI,
                            List.of(Keys.COUPLING_POWER, Keys.COUPLING_WAIST),
                            List.of(Keys.TRANSITION, Keys.SPECIES),
                            Derivation::couplingRabi),
                    new Derivation<>(
                            Keys.READOUT,
                            Stream.<DefinitionKey<?>>concat(
                                            Stream.of(Keys.TRANSITION, Keys.CELL_TEMPERATURE),
                                            BEYOND_CLOSED_FORM.stream())
                                    .toList(),
                            List.of(),
                            d -> BEYOND_CLOSED_FORM.stream()
                                    .filter(key -> d.get(key) != 0)
                                    .findAny()
                                    .map(key -> "master-equation")))
            .collect(Collectors.toMap(each -> each.key.name(), each -> each));

    private static Derivation<Double> ofSpecies(DefinitionKey<Double> key, Function<Transition, Double> ofD2Line) {
        return new Derivation<>(
                key,
                List.of(Keys.SPECIES),
                List.of(),
                d -> d.find(Keys.SPECIES).map(Species::d2Line).map(ofD2Line));
    }

    private static Derivation<Double> ofTransition(DefinitionKey<Double> key, Function<LevelScheme, Double> value) {
        return new Derivation<>(
                key,
                List.of(Keys.TRANSITION),
                List.of(Keys.SPECIES),
                d -> AtomNames.scheme(d).map(value));
    }

    private static Derivation<Double> decay(DefinitionKey<Double> key, Function<Transition, State> level) {
        return new Derivation<>(
                key,
                List.of(Keys.TRANSITION),
                List.of(Keys.TEMPERATURE, Keys.SPECIES),
                d -> AtomNames.scheme(d)
                        .map(scheme ->
                                1 / (2 * PI * AtomNames.lifetime(level.apply(scheme.rf()), d.get(Keys.TEMPERATURE)))));
    }

    private static double rabi(double dipole, double power, double waist) {
        return new Beam(power, waist).rabi(dipole) / (2 * PI);
    }

    /** The narrower beam sets the time that an atom spends in both. */
    private static Optional<Double> transit(Document d) {
        return d.find(Keys.PROBE_WAIST)
                .filter(waist -> d.get(Keys.VAPOUR) > 0)
                .map(waist -> AtomNames.species(d)
                                .transitRate(
                                        d.get(Keys.VAPOUR),
                                        min(waist, d.find(Keys.COUPLING_WAIST).orElse(waist)))
                        / (2 * PI));
    }

    private static Optional<Double> couplingRabi(Document d) {
        List<DefinitionKey<?>> needed = List.of(Keys.COUPLING_POWER, Keys.COUPLING_WAIST, Keys.TRANSITION);
        return needed.stream()
                .limit(2)
                .filter(key -> d.gives(key.name()))
                .findFirst()
                .map(given -> {
                    String missing = needed.stream()
                            .map(DefinitionKey::name)
                            .filter(name -> !d.gives(name))
                            .collect(joining(" and "));
                    if (!missing.isEmpty()) {
                        throw d.node(given)
                                .error(given.name() + " gives a Rabi frequency only together with " + missing
                                        + ". Add that, or give receiver.coupling-rabi.");
                    }
                    return rabi(
                            AtomNames.scheme(d).orElseThrow().coupling().dipole(),
                            d.get(Keys.COUPLING_POWER),
                            d.get(Keys.COUPLING_WAIST));
                });
    }

    @SuppressWarnings("unchecked") // each is filed under its own key's name
    static <T> Optional<Derivation<T>> of(DefinitionKey<T> key) {
        return Optional.ofNullable((Derivation<T>) ALL.get(key.name()));
    }

    /** The value of a key that a definition derives rather than gives. */
    static <T> Optional<T> value(DefinitionKey<T> key, Document d) {
        return d.gives(key.name())
                ? Optional.empty()
                : of(key).flatMap(derivation -> derivation.rule.apply(d).map(derivation::rounded));
    }

    /** To ten digits in its usual unit, which is far finer than the constants are known, and short enough to read. */
    private T rounded(T value) {
        if (!(value instanceof Double number)) {
            return value;
        }
        boolean dipole = key.name().endsWith("dipole");
        String text =
                dipole ? Numbers.rounded(number / Constants.ATOMIC_DIPOLE, 10) + " ea0" : Numbers.rounded(number, 10);
        return key.kind().read(key.name(), new Node.Scalar(text, ""));
    }

    /** The given keys that a derived value rests on, without their section. */
    String origin(Document d) {
        return Stream.concat(sources.stream(), others.stream())
                .filter(each -> d.gives(each.name()) && !d.find(each).equals(each.standard()))
                .map(DefinitionKey::name)
                .map(name -> name.substring(name.indexOf('.') + 1))
                .collect(joining(", "));
    }

    /** Whether a definition gives or sweeps a key that can bring it about. */
    boolean isTouchedBy(Document d) {
        return sources.stream().anyMatch(source -> d.gives(source.name()) || d.sweep.containsKey(source.name()));
    }

    /** Whether it may have another value at each point of a definition's sweep. */
    boolean variesIn(Document d) {
        return isTouchedBy(d)
                && Stream.concat(Stream.of(key), Stream.concat(sources.stream(), others.stream()))
                        .anyMatch(each -> d.sweep.containsKey(each.name()));
    }
}
