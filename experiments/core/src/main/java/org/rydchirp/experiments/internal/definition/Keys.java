package org.rydchirp.experiments.internal.definition;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.waveform.sensing.Interval;

/** The built-in keys of a definition, in the order in which they are written; {@link KeyTable} has those of stages. Frequencies are held in Hz, as users give them. */
final class Keys {
    private static final Map<String, DefinitionKey<?>> ALL = new LinkedHashMap<>();

    static final ValueKind<Double> RANGES = ValueKind.between(Dimension.LENGTH, 0, 1e9);
    static final ValueKind<Double> VELOCITIES = ValueKind.between(Dimension.VELOCITY, -1e6, 1e6);
    static final ValueKind<Double> SNRS = ValueKind.between(Dimension.DECIBEL, -200, 200);
    private static final ValueKind<Double> RATES = ValueKind.between(Dimension.RATE, -1e24, 1e24);
    private static final int MOST_FRAMES = 1 << 20;

    static final DefinitionKey<String> EXPERIMENT = key(
            "experiment", "Experiment", "An installed experiment to start from, with its stages", ValueKind.name(), "");

    static final DefinitionKey<String> TASK = key(
            "task",
            "Task",
            "An installed kind of trial to run in place of the radar's; a section of its name also chooses it",
            ValueKind.name(),
            "");

    static final DefinitionKey<String> MODEL =
            key("receiver.model", "Receiver model", "How a field becomes voltages", ValueKind.name(), "linear");
    static final DefinitionKey<String> READOUT = key(
            "receiver.readout",
            "Readout",
            "Whether the atom's response comes from the paper's formula or from the master equation, which any key that needs it implies",
            ValueKind.choice("closed-form", "master-equation"),
            "closed-form");
    static final DefinitionKey<Species> SPECIES = key(
            "receiver.species",
            "Atomic species",
            "The atom, from which its mass and the probe's keys are derived",
            AtomNames.species(),
            "");
    static final DefinitionKey<String> TRANSITION = key(
            "receiver.transition",
            "Rydberg transition",
            "The state that the coupling laser reaches, and then the one that the radio field reaches",
            AtomNames.transition(),
            "");
    static final DefinitionKey<Double> CELL_TEMPERATURE = key(
            "receiver.cell-temperature",
            "Cell temperature",
            "The temperature from which density and vapour are derived",
            ValueKind.quantity(
                    Dimension.TEMPERATURE,
                    value -> value >= 200 && value <= 550,
                    "a temperature such as 298 K or 25 degC: from 200 to 550"),
            "");
    static final DefinitionKey<Double> PROBE_WAIST = key(
            "receiver.probe-waist",
            "Probe waist",
            "The probe beam's radius, from which probe-rabi and transit are derived",
            waist(),
            "");
    static final DefinitionKey<Double> COUPLING_POWER = key(
            "receiver.coupling-power",
            "Coupling power",
            "The power of the coupling laser, from which coupling-rabi is derived",
            ValueKind.positive(Dimension.POWER),
            "");
    static final DefinitionKey<Double> COUPLING_WAIST =
            key("receiver.coupling-waist", "Coupling waist", "The coupling beam's radius", waist(), "");
    static final DefinitionKey<Double> CARRIER = key(
            "receiver.carrier",
            "Carrier frequency",
            "The radar's radio frequency. Without an atom, it is that at the middle of the sampled sweep, or at its start if scene.motion is moving and all ramps go one way",
            ValueKind.quantity(
                    Dimension.FREQUENCY, value -> value >= 1e3, "a frequency such as 62.76 GHz: 1000 or more"),
            "62.76 GHz");
    static final DefinitionKey<Double> BANDWIDTH = key(
            "receiver.bandwidth",
            "Bandwidth",
            "The highest beat that the receiver passes",
            ValueKind.positive(Dimension.FREQUENCY),
            "10 MHz");
    static final DefinitionKey<Double> REFERENCE_RABI = key(
            "receiver.reference-rabi",
            "Reference Rabi frequency",
            "The strength of the reference, which reaches the cell straight from the transmitter",
            ValueKind.positive(Dimension.FREQUENCY),
            "4 MHz");
    static final DefinitionKey<Double> REFERENCE_DISTANCE = key(
            "receiver.reference-distance",
            "Reference distance",
            "The path from the transmitter to the cell",
            ValueKind.nonNegative(Dimension.LENGTH),
            "1 m");
    static final DefinitionKey<Double> ELECTRONIC_NOISE = key(
            "receiver.electronic-noise",
            "Electronic noise",
            "The noise that the amplifier and the digitiser add",
            ValueKind.nonNegative(Dimension.NOISE),
            "0");
    static final DefinitionKey<Double> PROBE_RABI = key(
            "receiver.probe-rabi",
            "Probe Rabi frequency",
            "The strength of the probe laser",
            ValueKind.positive(Dimension.FREQUENCY),
            "5.8 MHz");
    static final DefinitionKey<Double> COUPLING_RABI = key(
            "receiver.coupling-rabi",
            "Coupling Rabi frequency",
            "The strength of the coupling laser",
            ValueKind.positive(Dimension.FREQUENCY),
            "1 MHz");
    static final DefinitionKey<Double> PROBE_WAVELENGTH = key(
            "receiver.probe-wavelength",
            "Probe wavelength",
            "The wavelength of the laser whose absorption is measured",
            ValueKind.positive(Dimension.LENGTH),
            "852 nm");
    static final DefinitionKey<Double> COUPLING_WAVELENGTH = key(
            "receiver.coupling-wavelength",
            "Coupling wavelength",
            "The wavelength of the laser that lifts the atoms to the Rydberg state",
            ValueKind.positive(Dimension.LENGTH),
            "509 nm");
    static final DefinitionKey<Double> PROBE_POWER = key(
            "receiver.probe-power",
            "Probe power",
            "The power of the probe laser before the cell",
            ValueKind.positive(Dimension.POWER),
            "120 uW");
    static final DefinitionKey<Double> PROBE_DIPOLE = key(
            "receiver.probe-dipole",
            "Probe dipole moment",
            "The dipole moment of the probe's transition",
            dipole(),
            "2.586 ea0");
    static final DefinitionKey<Double> RF_DIPOLE = key(
            "receiver.rf-dipole",
            "Radio-frequency dipole moment",
            "The dipole moment of the transition between the two Rydberg states",
            dipole(),
            "229 ea0");
    static final DefinitionKey<Double> GAMMA2 = key(
            "receiver.gamma2",
            "Decay rate of level 2",
            "The decay rate of the state that the probe reaches, over 2 pi",
            ValueKind.positive(Dimension.FREQUENCY),
            "5.2 MHz");
    static final DefinitionKey<Double> GAMMA3 = key(
            "receiver.gamma3",
            "Decay rate of level 3",
            "The decay rate of the first Rydberg state, over 2 pi",
            ValueKind.nonNegative(Dimension.FREQUENCY),
            "0");
    static final DefinitionKey<Double> GAMMA4 = key(
            "receiver.gamma4",
            "Decay rate of level 4",
            "The decay rate of the second Rydberg state, over 2 pi",
            ValueKind.nonNegative(Dimension.FREQUENCY),
            "0");
    static final DefinitionKey<Double> TRANSIT = key(
            "receiver.transit",
            "Transit rate",
            "The rate at which atoms leave the beams, over 2 pi",
            ValueKind.nonNegative(Dimension.FREQUENCY),
            "0");
    static final DefinitionKey<Double> DEPHASING = key(
            "receiver.dephasing",
            "Dephasing rate",
            "The loss of coherence from the lasers' linewidth and from collisions, over 2 pi",
            ValueKind.nonNegative(Dimension.FREQUENCY),
            "0");
    static final DefinitionKey<Double> VAPOUR = key(
            "receiver.vapour",
            "Vapour temperature",
            "The temperature that sets the atoms' motion, but not their density",
            ValueKind.nonNegative(Dimension.TEMPERATURE),
            "0 K");
    static final DefinitionKey<Double> DENSITY = key(
            "receiver.density",
            "Atomic density",
            "The number of atoms per volume",
            ValueKind.positive(Dimension.DENSITY),
            "4.89e16");
    static final DefinitionKey<Double> CELL_LENGTH = key(
            "receiver.cell-length",
            "Cell length",
            "The length of the probe's path through the vapour",
            ValueKind.positive(Dimension.LENGTH),
            "2 cm");
    static final DefinitionKey<Double> EFFICIENCY = key(
            "receiver.quantum-efficiency",
            "Quantum efficiency",
            "The share of photons that the photodetector turns into electrons",
            ValueKind.quantity(Dimension.NUMBER, value -> value > 0 && value <= 1, "above 0 and at most 1"),
            "0.8");
    static final DefinitionKey<Double> LOAD = key(
            "receiver.load",
            "Load resistance",
            "The resistance that turns the photodetector's current into a voltage",
            ValueKind.positive(Dimension.RESISTANCE),
            "2 kohm");
    static final DefinitionKey<Double> TEMPERATURE = key(
            "receiver.temperature",
            "Background temperature",
            "The temperature of the blackbody radiation around the cell",
            ValueKind.nonNegative(Dimension.TEMPERATURE),
            "290 K");

    static final DefinitionKey<String> SCHEDULE = key(
            "waveform.schedule",
            "Schedule",
            "The rule that gives each frame its chirp rate",
            ValueKind.name(),
            "mc-ed");
    static final DefinitionKey<List<Double>> RATE_LIST = key(
            "waveform.rates",
            "Chirp rates",
            "The chirp rate of each frame, in place of a schedule",
            ValueKind.listOf(RATES),
            "");
    static final DefinitionKey<Long> FRAMES = key(
            "waveform.frames",
            "Number of chirp rates",
            "The frames of a schedule, each with a rate of its own; sc and dc always have 2",
            ValueKind.whole(1, MOST_FRAMES),
            "16");
    static final DefinitionKey<Long> REPEATS = key(
            "waveform.repeats",
            "Number of repeats",
            "How often the whole schedule is sent in one burst",
            ValueKind.whole(1, MOST_FRAMES),
            "1");
    static final DefinitionKey<Long> SUBCARRIERS = key(
            "waveform.subcarriers",
            "Number of subcarriers",
            "The chirps that are sent side by side in each frame",
            ValueKind.whole(1, MOST_FRAMES),
            "8");
    static final DefinitionKey<Double> CHIP = key(
            "waveform.chip",
            "Chip duration",
            "The inverse of the band that the subcarriers span together",
            ValueKind.positive(Dimension.TIME),
            "10 ns");
    static final DefinitionKey<Double> FRAME = key(
            "waveform.frame",
            "Frame duration",
            "The time for which each frame is recorded",
            ValueKind.positive(Dimension.TIME),
            "102.4 us");
    static final DefinitionKey<Double> GUARD = key(
            "waveform.guard",
            "Guard interval",
            "The time between frames, in which the furthest echo arrives",
            ValueKind.nonNegative(Dimension.TIME),
            "8 us");
    static final DefinitionKey<Double> SAMPLE_INTERVAL = key(
            "waveform.sample-interval",
            "Sample interval",
            "The time between samples of the voltage",
            ValueKind.positive(Dimension.TIME),
            "50 ns");
    static final DefinitionKey<Double> MIN_RATE = key(
            "waveform.min-rate",
            "Slowest chirp rate",
            "The lower limit of a schedule's rates, which may also be a sweep such as 1.48 MHz/us",
            RATES,
            "4.65e10");
    static final DefinitionKey<Double> MAX_RATE =
            key("waveform.max-rate", "Fastest chirp rate", "The upper limit of a schedule's rates", RATES, "4.65e12");
    static final DefinitionKey<Double> RATE_STEP = key(
            "waveform.rate-step",
            "Step between chirp rates",
            "The distance between neighbouring rates of mc-ed and mc-sym",
            ValueKind.nonNegative(Dimension.RATE),
            "6.1e10");

    static final DefinitionKey<SymbolChoice> SYMBOLS = key(
            "waveform.symbols",
            "Symbols",
            "What the subcarriers carry, which matters only when they share one cell",
            SymbolChoice.kind(),
            "chirp");
    static final DefinitionKey<Long> SYMBOL_SEED = key(
            "waveform.symbol-seed",
            "Seed of the symbols",
            "The seed of the random data of qpsk",
            ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE),
            "1");

    static final DefinitionKey<TargetList> TARGETS = key(
            "scene.targets",
            "Number of targets",
            "How many targets are drawn for each trial, or the targets themselves",
            TargetList.kind(),
            "3");
    static final DefinitionKey<Interval> RANGE = key(
            "scene.range",
            "Range of the targets",
            "The ranges over which targets are drawn evenly",
            ValueKind.interval(RANGES),
            "[10 m, 1000 m]");
    static final DefinitionKey<Interval> VELOCITY = key(
            "scene.velocity",
            "Velocity of the targets",
            "The velocities over which targets are drawn evenly; a positive one approaches",
            ValueKind.interval(VELOCITIES),
            "[50 m/s, 300 m/s]");
    static final DefinitionKey<Double> SNR =
            key("scene.snr", "SNR", "The signal-to-noise ratio of one target in one trace", SNRS, "20 dB");
    static final DefinitionKey<Double> ECHO_FIELD = key(
            "scene.echo-field",
            "Echo field",
            "An echo's field on one subcarrier, in place of snr",
            ValueKind.positive(Dimension.FIELD),
            "");
    static final DefinitionKey<Double> POWER_SPREAD = key(
            "scene.power-spread",
            "Spread of echo powers",
            "The span over which the targets' powers are drawn, before they are scaled to the mean",
            ValueKind.between(Dimension.DECIBEL, 0, 200),
            "0 dB");
    static final DefinitionKey<String> MOTION = key(
            "scene.motion",
            "Motion",
            "Whether a target's delay is frozen during the burst, as in the paper, or changes with its velocity",
            ValueKind.choice("frozen", "moving"),
            "frozen");

    static final DefinitionKey<Interval> SEARCH_RANGE = key(
            "search.range",
            "Searched ranges",
            "Where estimators look; by default the scene's",
            ValueKind.interval(RANGES),
            "");
    static final DefinitionKey<Interval> SEARCH_VELOCITY = key(
            "search.velocity",
            "Searched velocities",
            "Where estimators look; by default the scene's",
            ValueKind.interval(VELOCITIES),
            "");
    static final DefinitionKey<OptionalInt> SEARCH_TARGETS = key(
            "search.targets",
            "Number of targets sought",
            "The number that estimators are told, or auto to let them count; by default the scene's",
            ValueKind.countOrAuto(),
            "");

    static final DefinitionKey<String> CLUTTER = key(
            "search.clutter",
            "Clutter",
            "Whether to remove whatever is the same in every frame of a chirp rate",
            ValueKind.choice("keep", "remove"),
            "keep");

    static final DefinitionKey<List<EstimatorEntry>> ESTIMATORS = key(
            "estimators",
            "Estimators",
            "The estimators to run, each perhaps with options, a bound and a label",
            EstimatorEntry.kind(),
            "[omp]");
    static final DefinitionKey<String> BOUND =
            key("bound", "Bound", "The Cramer-Rao bound that errors are held against", ValueKind.name(), "closed-form");
    static final DefinitionKey<Long> TRIALS = key(
            "trials",
            "Number of trials",
            "The trials at each point of the sweep",
            ValueKind.whole(1, 1_000_000_000_000L),
            "200");
    static final DefinitionKey<Long> SEED = key(
            "seed", "Seed", "The seed of all scenes and noise", ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1");

    /** Keys of which a definition gives one or the other. */
    static final Map<String, String> ALTERNATIVES = Map.of(
            SNR.name(),
            ECHO_FIELD.name(),
            ECHO_FIELD.name(),
            SNR.name(),
            SCHEDULE.name(),
            RATE_LIST.name(),
            RATE_LIST.name(),
            SCHEDULE.name());

    static final Set<String> SECTIONS = Set.of("receiver", "waveform", "scene", "search");

    private Keys() {}

    /** A bare 0.85 would be in m, which nobody means. */
    private static ValueKind<Double> waist() {
        return ValueKind.quantity(
                Dimension.LENGTH,
                value -> value >= 1e-6 && value <= 0.05,
                "a beam's 1/e^2 radius such as 0.85 mm: from 1e-6 to 0.05");
    }

    /** A bare 229 would be in C·m, which nobody means. */
    private static ValueKind<Double> dipole() {
        return ValueKind.quantity(
                Dimension.DIPOLE,
                value -> value > 0 && value < 1e-20,
                "a dipole moment such as 229 ea0: above 0 and below 1e-20");
    }

    private static <T> DefinitionKey<T> key(
            String name, String title, String description, ValueKind<T> kind, String standard) {
        DefinitionKey<T> key = new DefinitionKey<>(
                name,
                title,
                description,
                kind,
                standard.isEmpty() ? Optional.empty() : Optional.of(kind.read(name, Yaml.parse(standard))));
        ALL.put(name, key);
        return key;
    }

    static Collection<DefinitionKey<?>> all() {
        return ALL.values();
    }

    /** Those of some sections. */
    static List<DefinitionKey<?>> in(String... sections) {
        return all().stream()
                .filter(key -> List.of(sections).contains(key.section()))
                .toList();
    }

    static Set<String> names() {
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
