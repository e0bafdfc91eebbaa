package org.rydchirp.experiments.internal.keys;

import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.Yaml;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The built-in keys of a definition, in the order in which they are written; {@link KeyTable} has those of stages. A key that
 * {@code sets} a value of the setup needs no other mention: it is read, swept, stored, documented and counted in a trial's
 * identity from here. Frequencies are held in Hz, as users give them.
 */
public final class Keys {
    private static final Map<String, DefinitionKey<?>> ALL = new LinkedHashMap<>();
    private static final List<Setter<?, ?>> SETTERS = new ArrayList<>();

    static final ValueKind<Double> RANGES = ValueKind.between(Dimension.LENGTH, 0, 1e9);
    static final ValueKind<Double> VELOCITIES = ValueKind.between(Dimension.VELOCITY, -1e6, 1e6);
    static final ValueKind<Double> SNRS = ValueKind.between(Dimension.DECIBEL, -200, 200);
    private static final ValueKind<Double> RATES = ValueKind.between(Dimension.RATE, -1e24, 1e24);
    private static final ValueKind<Double> CELL_TEMPERATURES = ValueKind.quantity(
            Dimension.TEMPERATURE,
            t -> t >= 200 && t <= 550,
            "a temperature such as 298 K or 25 degC: from 200 to 550");
    private static final ValueKind<Double> CARRIERS =
            ValueKind.quantity(Dimension.FREQUENCY, f -> f >= 1e3, "a frequency such as 62.76 GHz: 1000 or more");
    private static final ValueKind<Double> SHARES =
            ValueKind.quantity(Dimension.NUMBER, share -> share > 0 && share <= 1, "above 0 and at most 1");

    /** A bare 0.85 would be in m, which nobody means. */
    private static final ValueKind<Double> WAISTS = ValueKind.quantity(
            Dimension.LENGTH, w -> w >= 1e-6 && w <= 0.05, "a beam's 1/e^2 radius such as 0.85 mm: from 1e-6 to 0.05");

    /** A bare 229 would be in C·m, which nobody means. */
    private static final ValueKind<Double> DIPOLES = ValueKind.quantity(
            Dimension.DIPOLE, d -> d > 0 && d < 1e-20, "a dipole moment such as 229 ea0: above 0 and below 1e-20");

    private static final int MOST_FRAMES = 1 << 20;

    static final DefinitionKey<String> EXPERIMENT = key("experiment", "Experiment")
            .takes(ValueKind.name())
            .means("An installed experiment to start from, with its stages");

    public static final DefinitionKey<String> TASK = key("task", "Task")
            .takes(ValueKind.name())
            .means("An installed kind of trial to run in place of the radar's; a section of its name also chooses it");

    static final DefinitionKey<String> MODEL = key("receiver.model", "Receiver model")
            .takes(ValueKind.name(), "linear")
            .means("How a field becomes voltages");
    public static final DefinitionKey<String> READOUT = key("receiver.readout", "Readout")
            .takes(ValueKind.choice("closed-form", "master-equation"), "closed-form")
            .means(
                    "Whether the atom's response comes from the paper's formula or from the master equation, which any key that needs it implies");
    public static final DefinitionKey<Species> SPECIES = key("receiver.species", "Atomic species")
            .takes(AtomNames.species())
            .means("The atom, from which its mass and the probe's keys are derived");
    public static final DefinitionKey<String> TRANSITION = key("receiver.transition", "Rydberg transition")
            .takes(AtomNames.transition())
            .means("The state that the coupling laser reaches, and then the one that the radio field reaches");
    public static final DefinitionKey<Double> CELL_TEMPERATURE = key("receiver.cell-temperature", "Cell temperature")
            .takes(CELL_TEMPERATURES)
            .means("The temperature from which density and vapour are derived");
    public static final DefinitionKey<Double> PROBE_WAIST = key("receiver.probe-waist", "Probe waist")
            .takes(WAISTS)
            .means("The probe beam's radius, from which probe-rabi and transit are derived");
    static final DefinitionKey<Double> COUPLING_POWER = key("receiver.coupling-power", "Coupling power")
            .takes(ValueKind.positive(Dimension.POWER))
            .means("The power of the coupling laser, from which coupling-rabi is derived");
    public static final DefinitionKey<Double> COUPLING_WAIST =
            key("receiver.coupling-waist", "Coupling waist").takes(WAISTS).means("The coupling beam's radius");
    public static final DefinitionKey<Double> CARRIER = key("receiver.carrier", "Carrier frequency")
            .takes(CARRIERS, "62.76 GHz")
            .sets(Sensor.class, angular(Sensor::withCarrier))
            .means(
                    "The radar's radio frequency. Without an atom, it is that at the middle of the sampled sweep, or at its start if scene.motion is moving and all ramps go one way");
    static final DefinitionKey<Double> BANDWIDTH = key("receiver.bandwidth", "Bandwidth")
            .takes(ValueKind.positive(Dimension.FREQUENCY), "10 MHz")
            .sets(Receiver.class, angular(Receiver::withBandwidth))
            .means("The highest beat that the receiver passes");
    public static final DefinitionKey<Double> REFERENCE_RABI = key(
                    "receiver.reference-rabi", "Reference Rabi frequency")
            .takes(ValueKind.positive(Dimension.FREQUENCY), "4 MHz")
            .sets(Receiver.class, angular(Receiver::withReferenceRabi))
            .means("The strength of the reference, which reaches the cell straight from the transmitter");
    static final DefinitionKey<Double> REFERENCE_DISTANCE = key("receiver.reference-distance", "Reference distance")
            .takes(ValueKind.nonNegative(Dimension.LENGTH), "1 m")
            .sets(Receiver.class, Receiver::withReferenceDistance)
            .means("The path from the transmitter to the cell");
    static final DefinitionKey<Double> ELECTRONIC_NOISE = key("receiver.electronic-noise", "Electronic noise")
            .takes(ValueKind.nonNegative(Dimension.NOISE), "0")
            .sets(Sensor.class, Sensor::withElectronicNoise)
            .means("The noise that the amplifier and the digitiser add");
    public static final DefinitionKey<Double> PROBE_RABI = key("receiver.probe-rabi", "Probe Rabi frequency")
            .takes(ValueKind.positive(Dimension.FREQUENCY), "5.8 MHz")
            .sets(Ladder.class, angular(Ladder::withProbeRabi))
            .means("The strength of the probe laser");
    public static final DefinitionKey<Double> COUPLING_RABI = key("receiver.coupling-rabi", "Coupling Rabi frequency")
            .takes(ValueKind.positive(Dimension.FREQUENCY), "1 MHz")
            .sets(Ladder.class, angular(Ladder::withCouplingRabi))
            .means("The strength of the coupling laser");
    public static final DefinitionKey<Double> PROBE_WAVELENGTH = key("receiver.probe-wavelength", "Probe wavelength")
            .takes(ValueKind.positive(Dimension.LENGTH), "852 nm")
            .sets(Ladder.class, Ladder::withProbeWavelength)
            .means("The wavelength of the laser whose absorption is measured");
    public static final DefinitionKey<Double> COUPLING_WAVELENGTH = key(
                    "receiver.coupling-wavelength", "Coupling wavelength")
            .takes(ValueKind.positive(Dimension.LENGTH), "509 nm")
            .sets(Ladder.class, Ladder::withCouplingWavelength)
            .means("The wavelength of the laser that lifts the atoms to the Rydberg state");
    static final DefinitionKey<Double> PROBE_POWER = key("receiver.probe-power", "Probe power")
            .takes(ValueKind.positive(Dimension.POWER), "120 uW")
            .sets(Sensor.class, Sensor::withProbePower)
            .means("The power of the probe laser before the cell");
    public static final DefinitionKey<Double> PROBE_DIPOLE = key("receiver.probe-dipole", "Probe dipole moment")
            .takes(DIPOLES, "2.586 ea0")
            .sets(Sensor.class, Sensor::withProbeDipole)
            .means("The dipole moment of the probe's transition");
    public static final DefinitionKey<Double> RF_DIPOLE = key("receiver.rf-dipole", "Radio-frequency dipole moment")
            .takes(DIPOLES, "229 ea0")
            .sets(Sensor.class, Sensor::withRfDipole)
            .means("The dipole moment of the transition between the two Rydberg states");
    public static final DefinitionKey<Double> GAMMA2 = key("receiver.gamma2", "Decay rate of level 2")
            .takes(ValueKind.positive(Dimension.FREQUENCY), "5.2 MHz")
            .sets(Ladder.class, angular(Ladder::withGamma2))
            .means("The decay rate of the state that the probe reaches, over 2 pi");
    public static final DefinitionKey<Double> GAMMA3 = key("receiver.gamma3", "Decay rate of level 3")
            .takes(ValueKind.nonNegative(Dimension.FREQUENCY), "0")
            .sets(Ladder.class, angular(Ladder::withGamma3))
            .means("The decay rate of the first Rydberg state, over 2 pi");
    public static final DefinitionKey<Double> GAMMA4 = key("receiver.gamma4", "Decay rate of level 4")
            .takes(ValueKind.nonNegative(Dimension.FREQUENCY), "0")
            .sets(Ladder.class, angular(Ladder::withGamma4))
            .means("The decay rate of the second Rydberg state, over 2 pi");
    public static final DefinitionKey<Double> TRANSIT = key("receiver.transit", "Transit rate")
            .takes(ValueKind.nonNegative(Dimension.FREQUENCY), "0")
            .sets(Ladder.class, angular(Ladder::withTransit))
            .means("The rate at which atoms leave the beams, over 2 pi");
    public static final DefinitionKey<Double> DEPHASING = key("receiver.dephasing", "Dephasing rate")
            .takes(ValueKind.nonNegative(Dimension.FREQUENCY), "0")
            .sets(Ladder.class, angular(Ladder::withDephasing))
            .means("The loss of coherence from the lasers' linewidth and from collisions, over 2 pi");
    public static final DefinitionKey<Double> VAPOUR = key("receiver.vapour", "Vapour temperature")
            .takes(ValueKind.nonNegative(Dimension.TEMPERATURE), "0 K")
            .sets(Sensor.class, Sensor::withVapourTemperature)
            .means("The temperature that sets the atoms' motion, but not their density");
    public static final DefinitionKey<Double> DENSITY = key("receiver.density", "Atomic density")
            .takes(ValueKind.positive(Dimension.DENSITY), "4.89e16")
            .sets(Sensor.class, Sensor::withDensity)
            .means("The number of atoms per volume");
    public static final DefinitionKey<Double> CELL_LENGTH = key("receiver.cell-length", "Cell length")
            .takes(ValueKind.positive(Dimension.LENGTH), "2 cm")
            .sets(Sensor.class, Sensor::withCellLength)
            .means("The length of the probe's path through the vapour");
    static final DefinitionKey<Double> EFFICIENCY = key("receiver.quantum-efficiency", "Quantum efficiency")
            .takes(SHARES, "0.8")
            .sets(Sensor.class, Sensor::withQuantumEfficiency)
            .means("The share of photons that the photodetector turns into electrons");
    static final DefinitionKey<Double> LOAD = key("receiver.load", "Load resistance")
            .takes(ValueKind.positive(Dimension.RESISTANCE), "2 kohm")
            .sets(Sensor.class, Sensor::withLoad)
            .means("The resistance that turns the photodetector's current into a voltage");
    static final DefinitionKey<Double> TEMPERATURE = key("receiver.temperature", "Background temperature")
            .takes(ValueKind.nonNegative(Dimension.TEMPERATURE), "290 K")
            .sets(Sensor.class, Sensor::withBackgroundTemperature)
            .means("The temperature of the blackbody radiation around the cell");

    public static final DefinitionKey<String> SCHEDULE = key("waveform.schedule", "Schedule")
            .takes(ValueKind.name(), "mc-ed")
            .means("The rule that gives each frame its chirp rate");
    public static final DefinitionKey<List<Double>> RATE_LIST = key("waveform.rates", "Chirp rates")
            .takes(RATES.list(false))
            .means("The chirp rate of each frame, in place of a schedule");
    public static final DefinitionKey<Long> FRAMES = key("waveform.frames", "Number of chirp rates")
            .takes(ValueKind.whole(1, MOST_FRAMES), "16")
            .means("The frames of a schedule, each with a rate of its own; sc and dc always have 2");
    public static final DefinitionKey<Long> REPEATS = key("waveform.repeats", "Number of repeats")
            .takes(ValueKind.whole(1, MOST_FRAMES), "1")
            .sets(Waveform.class, (waveform, times) -> waveform.repeated(times.intValue()))
            .means("How often the whole schedule is sent in one burst");
    public static final DefinitionKey<Long> SUBCARRIERS = key("waveform.subcarriers", "Number of subcarriers")
            .takes(ValueKind.whole(1, MOST_FRAMES), "8")
            .sets(Waveform.class, (waveform, count) -> waveform.withSubcarriers(count.intValue()))
            .means("The chirps that are sent side by side in each frame");
    static final DefinitionKey<Double> CHIP = key("waveform.chip", "Chip duration")
            .takes(ValueKind.positive(Dimension.TIME), "10 ns")
            .sets(Waveform.class, Waveform::withChip)
            .means("The inverse of the band that the subcarriers span together");
    public static final DefinitionKey<Double> FRAME = key("waveform.frame", "Frame duration")
            .takes(ValueKind.positive(Dimension.TIME), "102.4 us")
            .sets(Waveform.class, Waveform::withFrameDuration)
            .means("The time for which each frame is recorded");
    static final DefinitionKey<Double> GUARD = key("waveform.guard", "Guard interval")
            .takes(ValueKind.nonNegative(Dimension.TIME), "8 us")
            .sets(Waveform.class, Waveform::withGuard)
            .means("The time between frames, in which the furthest echo arrives");
    public static final DefinitionKey<Double> SAMPLE_INTERVAL = key("waveform.sample-interval", "Sample interval")
            .takes(ValueKind.positive(Dimension.TIME), "50 ns")
            .sets(Waveform.class, Waveform::withSampleInterval)
            .means("The time between samples of the voltage");
    public static final DefinitionKey<Double> MIN_RATE = key("waveform.min-rate", "Slowest chirp rate")
            .takes(RATES, "4.65e10")
            .means("The lower limit of a schedule's rates, which may also be a sweep such as 1.48 MHz/us");
    public static final DefinitionKey<Double> MAX_RATE = key("waveform.max-rate", "Fastest chirp rate")
            .takes(RATES, "4.65e12")
            .means("The upper limit of a schedule's rates");
    public static final DefinitionKey<Double> RATE_STEP = key("waveform.rate-step", "Step between chirp rates")
            .takes(ValueKind.nonNegative(Dimension.RATE), "6.1e10")
            .means("The distance between neighbouring rates of mc-ed and mc-sym");

    public static final DefinitionKey<SymbolChoice> SYMBOLS = key("waveform.symbols", "Symbols")
            .takes(SymbolChoice.kind(), "chirp")
            .means("What the subcarriers carry, which matters only when they share one cell");
    public static final DefinitionKey<Long> SYMBOL_SEED = key("waveform.symbol-seed", "Seed of the symbols")
            .takes(ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1")
            .means("The seed of the random data of qpsk");

    public static final DefinitionKey<TargetList> TARGETS = key("scene.targets", "Number of targets")
            .takes(TargetList.kind(), "3")
            .means("How many targets are drawn for each trial, or the targets themselves");
    public static final DefinitionKey<Interval> RANGE = key("scene.range", "Range of the targets")
            .takes(ValueKind.interval(RANGES), "[10 m, 1000 m]")
            .means("The ranges over which targets are drawn evenly");
    public static final DefinitionKey<Interval> VELOCITY = key("scene.velocity", "Velocity of the targets")
            .takes(ValueKind.interval(VELOCITIES), "[50 m/s, 300 m/s]")
            .means("The velocities over which targets are drawn evenly; a positive one approaches");
    public static final DefinitionKey<Double> SNR =
            key("scene.snr", "SNR").takes(SNRS, "20 dB").means("The signal-to-noise ratio of one target in one trace");
    public static final DefinitionKey<Double> ECHO_FIELD = key("scene.echo-field", "Echo field")
            .takes(ValueKind.positive(Dimension.FIELD))
            .means("An echo's field on one subcarrier, in place of snr");
    public static final DefinitionKey<Double> POWER_SPREAD = key("scene.power-spread", "Spread of echo powers")
            .takes(ValueKind.between(Dimension.DECIBEL, 0, 200), "0 dB")
            .means("The span over which the targets' powers are drawn, before they are scaled to the mean");
    public static final DefinitionKey<String> MOTION = key("scene.motion", "Motion")
            .takes(ValueKind.choice("frozen", "moving"), "frozen")
            .sets(Setup.class, (setup, word) -> setup.withMotion(Motion.valueOf(word.toUpperCase(Locale.ROOT))))
            .means(
                    "Whether a target's delay is frozen during the burst, as in the paper, or changes with its velocity");

    public static final DefinitionKey<Interval> SEARCH_RANGE = key("search.range", "Searched ranges")
            .takes(ValueKind.interval(RANGES), definition -> definition.get(RANGE))
            .means("Where estimators look; by default the scene's");
    public static final DefinitionKey<Interval> SEARCH_VELOCITY = key("search.velocity", "Searched velocities")
            .takes(ValueKind.interval(VELOCITIES), definition -> definition.get(VELOCITY))
            .means("Where estimators look; by default the scene's");
    public static final DefinitionKey<OptionalInt> SEARCH_TARGETS = key("search.targets", "Number of targets sought")
            .takes(
                    TargetList.countOrAuto(),
                    definition -> OptionalInt.of(definition.get(TARGETS).count()))
            .means("The number that estimators are told, or auto to let them count; by default the scene's");

    public static final DefinitionKey<String> CLUTTER = key("search.clutter", "Clutter")
            .takes(ValueKind.choice("keep", "remove"), "keep")
            .means("Whether to remove whatever is the same in every frame of a chirp rate");

    public static final DefinitionKey<List<EstimatorEntry>> ESTIMATORS = key("estimators", "Estimators")
            .takes(EstimatorEntry.kind(), "[omp]")
            .means("The estimators to run, each perhaps with options, a bound and a label");
    public static final DefinitionKey<String> BOUND = key("bound", "Bound")
            .takes(ValueKind.name(), "closed-form")
            .means("The Cramer-Rao bound that errors are held against");
    public static final DefinitionKey<Long> TRIALS = key("trials", "Number of trials")
            .takes(ValueKind.whole(1, 1_000_000_000_000L), "200")
            .means("The trials at each point of the sweep");
    public static final DefinitionKey<Long> SEED = key("seed", "Seed")
            .takes(ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1")
            .means("The seed of all scenes and noise");

    /** Keys of which a definition gives one or the other. */
    static final Map<String, String> ALTERNATIVES = Map.of(
            "scene.snr", "scene.echo-field",
            "scene.echo-field", "scene.snr",
            "waveform.schedule", "waveform.rates",
            "waveform.rates", "waveform.schedule");

    /** Those that cannot be swept. */
    static final Set<String> FIXED = Set.of(EXPERIMENT.name(), TASK.name());

    static final Set<String> SECTIONS = Set.of("receiver", "waveform", "scene", "search");

    /** Those that a receiver's tables may depend on. */
    public static final List<DefinitionKey<?>> HARDWARE = all().stream()
            .filter(key -> Set.of("receiver", "waveform").contains(key.section())
                    || SETTERS.stream().anyMatch(setter -> setter.key.name().equals(key.name())))
            .toList();

    private Keys() {}

    private static Named key(String name, String title) {
        return new Named(name, title);
    }

    private record Named(String name, String title) {
        <T> Declared<T> takes(ValueKind<T> kind) {
            return new Declared<>(this, kind, Optional.empty(), definition -> Optional.empty());
        }

        /** With a default that follows another key. */
        <T> Declared<T> takes(ValueKind<T> kind, Function<Document, T> otherwise) {
            return new Declared<>(this, kind, Optional.empty(), otherwise.andThen(Optional::of));
        }

        /** With a default, as YAML. */
        <T> Declared<T> takes(ValueKind<T> kind, String standard) {
            Optional<T> value = Optional.of(kind.read(name, Yaml.parse(standard)));
            return new Declared<>(this, kind, value, definition -> value);
        }
    }

    private record Declared<T>(
            Named named, ValueKind<T> kind, Optional<T> standard, Function<Document, Optional<T>> otherwise) {
        <P> Declared<T> sets(Class<P> part, BiFunction<P, T, P> wither) {
            SETTERS.add(new Setter<>(part, means(""), wither));
            return this;
        }

        DefinitionKey<T> means(String description) {
            DefinitionKey<T> key = new DefinitionKey<>(named.name, named.title, description, kind, standard, otherwise);
            ALL.put(named.name, key);
            return key;
        }
    }

    private record Setter<P, T>(Class<P> part, DefinitionKey<T> key, BiFunction<P, T, P> wither) {
        Object apply(Object before, Document definition) {
            return definition
                    .find(key)
                    .<Object>map(value -> wither.apply(part.cast(before), value))
                    .orElse(before);
        }
    }

    /** For a value that the setup holds in rad/s. */
    private static <P> BiFunction<P, Double, P> angular(BiFunction<P, Double, P> wither) {
        return (part, hertz) -> wither.apply(part, 2 * PI * hertz);
    }

    /** A part of a setup, with every value that a key sets in it. */
    public static <P> P applied(Class<P> type, P part, Document definition) {
        P result = part;
        for (Setter<?, ?> setter : SETTERS) {
            result = setter.part == type ? type.cast(setter.apply(result, definition)) : result;
        }
        return result;
    }

    public static Collection<DefinitionKey<?>> all() {
        return ALL.values();
    }

    /** Those of some sections. */
    public static List<DefinitionKey<?>> in(String... sections) {
        return all().stream()
                .filter(key -> List.of(sections).contains(key.section()))
                .toList();
    }

    public static Set<String> names() {
        return ALL.keySet();
    }

    /** The key of a name that is written at {@code where}. */
    static DefinitionKey<?> named(String name, Node where) {
        DefinitionKey<?> key = ALL.get(name);
        if (key != null) {
            return key;
        }
        if (KeyNames.isOption(name)) {
            if (name.endsWith(".id") || name.endsWith(".label")) {
                throw where.error(name + " is not an option. Give ids and labels in the list of estimators.");
            }
            return KeyAdapters.ofOption(name);
        }
        if (KeyNames.isOpen(name)) {
            return KeyAdapters.undeclared(name);
        }
        throw KeyNames.unknown(name, where, Set.of());
    }
}
