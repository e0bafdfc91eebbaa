package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.max;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.waveform.sensing.Interval;

/** The built-in keys of a definition, in the order in which they are written; {@link StageKeys} has those of stages. Frequencies are held in Hz, as users give them. */
final class Keys {
    private static final Map<String, DefinitionKey<?>> ALL = new LinkedHashMap<>();

    static final ValueKind<Double> RANGES = ValueKind.between(Dimension.LENGTH, 0, 1e9);
    static final ValueKind<Double> VELOCITIES = ValueKind.between(Dimension.VELOCITY, -1e6, 1e6);
    static final ValueKind<Double> SNRS = ValueKind.between(Dimension.DECIBEL, -200, 200);
    private static final ValueKind<Double> RATES = ValueKind.between(Dimension.RATE, -1e24, 1e24);
    private static final int MOST_FRAMES = 1 << 20;

    static final DefinitionKey<String> EXPERIMENT = key("experiment", ValueKind.name(), "");

    static final DefinitionKey<String> MODEL = key("receiver.model", ValueKind.name(), "linear");
    static final DefinitionKey<String> READOUT =
            key("receiver.readout", ValueKind.choice("closed-form", "master-equation"), "closed-form");
    static final DefinitionKey<Species> SPECIES = key("receiver.species", AtomNames.species(), "");
    static final DefinitionKey<String> TRANSITION = key("receiver.transition", AtomNames.transition(), "");
    static final DefinitionKey<Double> CELL_TEMPERATURE = key(
            "receiver.cell-temperature",
            ValueKind.quantity(
                    Dimension.TEMPERATURE,
                    value -> value >= 200 && value <= 550,
                    "a temperature such as 298 K or 25 degC: from 200 to 550"),
            "");
    static final DefinitionKey<Double> PROBE_WAIST = key("receiver.probe-waist", waist(), "");
    static final DefinitionKey<Double> COUPLING_POWER =
            key("receiver.coupling-power", ValueKind.positive(Dimension.POWER), "");
    static final DefinitionKey<Double> COUPLING_WAIST = key("receiver.coupling-waist", waist(), "");
    static final DefinitionKey<Double> CARRIER = key(
            "receiver.carrier",
            ValueKind.quantity(
                    Dimension.FREQUENCY, value -> value >= 1e3, "a frequency such as 62.76 GHz: 1000 or more"),
            "62.76 GHz");
    static final DefinitionKey<Double> BANDWIDTH =
            key("receiver.bandwidth", ValueKind.positive(Dimension.FREQUENCY), "10 MHz");
    static final DefinitionKey<Double> REFERENCE_RABI =
            key("receiver.reference-rabi", ValueKind.positive(Dimension.FREQUENCY), "4 MHz");
    static final DefinitionKey<Double> REFERENCE_DISTANCE =
            key("receiver.reference-distance", ValueKind.nonNegative(Dimension.LENGTH), "1 m");
    static final DefinitionKey<Double> ELECTRONIC_NOISE =
            key("receiver.electronic-noise", ValueKind.nonNegative(Dimension.NOISE), "0");
    static final DefinitionKey<Double> PROBE_RABI =
            key("receiver.probe-rabi", ValueKind.positive(Dimension.FREQUENCY), "5.8 MHz");
    static final DefinitionKey<Double> COUPLING_RABI =
            key("receiver.coupling-rabi", ValueKind.positive(Dimension.FREQUENCY), "1 MHz");
    static final DefinitionKey<Double> PROBE_WAVELENGTH =
            key("receiver.probe-wavelength", ValueKind.positive(Dimension.LENGTH), "852 nm");
    static final DefinitionKey<Double> COUPLING_WAVELENGTH =
            key("receiver.coupling-wavelength", ValueKind.positive(Dimension.LENGTH), "509 nm");
    static final DefinitionKey<Double> PROBE_POWER =
            key("receiver.probe-power", ValueKind.positive(Dimension.POWER), "120 uW");
    static final DefinitionKey<Double> PROBE_DIPOLE = key("receiver.probe-dipole", dipole(), "2.586 ea0");
    static final DefinitionKey<Double> RF_DIPOLE = key("receiver.rf-dipole", dipole(), "229 ea0");
    static final DefinitionKey<Double> GAMMA2 =
            key("receiver.gamma2", ValueKind.positive(Dimension.FREQUENCY), "5.2 MHz");
    static final DefinitionKey<Double> GAMMA3 = key("receiver.gamma3", ValueKind.nonNegative(Dimension.FREQUENCY), "0");
    static final DefinitionKey<Double> GAMMA4 = key("receiver.gamma4", ValueKind.nonNegative(Dimension.FREQUENCY), "0");
    static final DefinitionKey<Double> TRANSIT =
            key("receiver.transit", ValueKind.nonNegative(Dimension.FREQUENCY), "0");
    static final DefinitionKey<Double> DEPHASING =
            key("receiver.dephasing", ValueKind.nonNegative(Dimension.FREQUENCY), "0");
    static final DefinitionKey<Double> VAPOUR =
            key("receiver.vapour", ValueKind.nonNegative(Dimension.TEMPERATURE), "0 K");
    static final DefinitionKey<Double> DENSITY =
            key("receiver.density", ValueKind.positive(Dimension.DENSITY), "4.89e16");
    static final DefinitionKey<Double> CELL_LENGTH =
            key("receiver.cell-length", ValueKind.positive(Dimension.LENGTH), "2 cm");
    static final DefinitionKey<Double> EFFICIENCY = key(
            "receiver.quantum-efficiency",
            ValueKind.quantity(Dimension.NUMBER, value -> value > 0 && value <= 1, "above 0 and at most 1"),
            "0.8");
    static final DefinitionKey<Double> LOAD = key("receiver.load", ValueKind.positive(Dimension.RESISTANCE), "2 kohm");
    static final DefinitionKey<Double> TEMPERATURE =
            key("receiver.temperature", ValueKind.nonNegative(Dimension.TEMPERATURE), "290 K");

    static final DefinitionKey<String> SCHEDULE = key("waveform.schedule", ValueKind.name(), "mc-ed");
    static final DefinitionKey<List<Double>> RATE_LIST = key("waveform.rates", ValueKind.listOf(RATES), "");
    static final DefinitionKey<Long> FRAMES = key("waveform.frames", ValueKind.whole(1, MOST_FRAMES), "16");
    static final DefinitionKey<Long> REPEATS = key("waveform.repeats", ValueKind.whole(1, MOST_FRAMES), "1");
    static final DefinitionKey<Long> SUBCARRIERS = key("waveform.subcarriers", ValueKind.whole(1, MOST_FRAMES), "8");
    static final DefinitionKey<Double> CHIP = key("waveform.chip", ValueKind.positive(Dimension.TIME), "10 ns");
    static final DefinitionKey<Double> FRAME = key("waveform.frame", ValueKind.positive(Dimension.TIME), "102.4 us");
    static final DefinitionKey<Double> GUARD = key("waveform.guard", ValueKind.nonNegative(Dimension.TIME), "8 us");
    static final DefinitionKey<Double> SAMPLE_INTERVAL =
            key("waveform.sample-interval", ValueKind.positive(Dimension.TIME), "50 ns");
    static final DefinitionKey<Double> MIN_RATE = key("waveform.min-rate", RATES, "4.65e10");
    static final DefinitionKey<Double> MAX_RATE = key("waveform.max-rate", RATES, "4.65e12");
    static final DefinitionKey<Double> RATE_STEP =
            key("waveform.rate-step", ValueKind.nonNegative(Dimension.RATE), "6.1e10");

    static final DefinitionKey<SymbolChoice> SYMBOLS = key("waveform.symbols", SymbolChoice.kind(), "chirp");
    static final DefinitionKey<Long> SYMBOL_SEED =
            key("waveform.symbol-seed", ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1");

    static final DefinitionKey<TargetList> TARGETS = key("scene.targets", TargetList.kind(), "3");
    static final DefinitionKey<Interval> RANGE = key("scene.range", ValueKind.interval(RANGES), "[10 m, 1000 m]");
    static final DefinitionKey<Interval> VELOCITY =
            key("scene.velocity", ValueKind.interval(VELOCITIES), "[50 m/s, 300 m/s]");
    static final DefinitionKey<Double> SNR = key("scene.snr", SNRS, "20 dB");
    static final DefinitionKey<Double> ECHO_FIELD = key("scene.echo-field", ValueKind.positive(Dimension.FIELD), "");
    static final DefinitionKey<Double> POWER_SPREAD =
            key("scene.power-spread", ValueKind.between(Dimension.DECIBEL, 0, 200), "0 dB");
    static final DefinitionKey<String> MOTION = key("scene.motion", ValueKind.choice("frozen", "moving"), "frozen");

    static final DefinitionKey<Interval> SEARCH_RANGE = key("search.range", ValueKind.interval(RANGES), "");
    static final DefinitionKey<Interval> SEARCH_VELOCITY = key("search.velocity", ValueKind.interval(VELOCITIES), "");
    static final DefinitionKey<OptionalInt> SEARCH_TARGETS = key("search.targets", ValueKind.countOrAuto(), "");

    static final DefinitionKey<String> CLUTTER = key("search.clutter", ValueKind.choice("keep", "remove"), "keep");

    static final DefinitionKey<List<EstimatorEntry>> ESTIMATORS = key("estimators", EstimatorEntry.kind(), "[omp]");
    static final DefinitionKey<String> BOUND = key("bound", ValueKind.name(), "closed-form");
    static final DefinitionKey<Long> TRIALS = key("trials", ValueKind.whole(1, 1_000_000_000_000L), "200");
    static final DefinitionKey<Long> SEED = key("seed", ValueKind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1");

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

    private static <T> DefinitionKey<T> key(String name, ValueKind<T> kind, String standard) {
        DefinitionKey<T> key = new DefinitionKey<>(
                name,
                kind,
                standard.isEmpty() ? Optional.empty() : Optional.of(kind.read(name, Yaml.parse(standard, line -> ""))));
        ALL.put(name, key);
        return key;
    }

    static Collection<DefinitionKey<?>> all() {
        return ALL.values();
    }

    /** The key of a name that is written at {@code where}. */
    static DefinitionKey<?> named(String name, Node where) {
        DefinitionKey<?> key = ALL.get(name);
        if (key == null) {
            throw unknown(name, where, Set.of());
        }
        return key;
    }

    /** Whether a stage could declare this name. One that looks like a slip for a built-in key cannot, so that it is refused at once. */
    static boolean isOpen(String name) {
        if (ALL.containsKey(name) || !name.matches("[a-z][a-z0-9-]*\\.[a-z][a-z0-9-]*")) {
            return false;
        }
        String section = name.substring(0, name.indexOf('.'));
        return SECTIONS.contains(section)
                ? ALL.keySet().stream()
                        .filter(each -> each.startsWith(section + "."))
                        .noneMatch(each ->
                                Nearest.isSlip(name.substring(section.length()), each.substring(section.length())))
                : isOpenSection(section);
    }

    static boolean isOpenSection(String name) {
        return name.matches("[a-z][a-z0-9-]*")
                && Stream.concat(
                                ALL.keySet().stream().map(each -> each.replaceAll("\\..*", "")),
                                Stream.of("sweep", "provenance"))
                        .noneMatch(each -> Nearest.isSlip(name, each));
    }

    /** The error for a name that is neither built in nor one of those that stages declare. */
    static BadInputException unknown(String name, Node where, Set<String> declared) {
        List<String> all =
                Stream.concat(ALL.keySet().stream(), declared.stream()).toList();
        String section = name.substring(0, max(0, name.indexOf('.')));
        String last = name.substring(name.lastIndexOf('.') + 1);
        List<String> siblings = all.stream()
                .filter(each -> each.startsWith(section + "."))
                .map(each -> each.substring(section.length() + 1))
                .toList();
        List<String> tops = Stream.concat(all.stream().map(each -> each.replaceAll("\\..*", "")), Stream.of("sweep"))
                .distinct()
                .toList();
        String hint = all.stream()
                .filter(each -> ("." + each).endsWith("." + last))
                .findFirst()
                .map(each -> " Did you mean " + each + "?")
                .orElseGet(() -> Nearest.hint(
                        name, Stream.concat(all.stream(), tops.stream()).toList()));
        return where.error(
                name + " is not a key." + hint + " The keys " + (siblings.isEmpty() ? "at the top" : "of " + section)
                        + " are " + String.join(", ", siblings.isEmpty() ? tops : siblings) + "."
                        + (hint.isEmpty() && isOpen(name) ? " A plugin's key needs --plugins." : ""));
    }
}
