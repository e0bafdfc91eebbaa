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
import org.rydchirp.experiments.internal.Nearest;
import org.rydchirp.waveform.sensing.Interval;

/** Every key of a definition, in the order in which it is written. Frequencies are held in Hz, as users give them. */
final class Keys {
    private static final Map<String, Key<?>> ALL = new LinkedHashMap<>();

    static final Kind<Double> RANGES = Kind.between(Dimension.LENGTH, 0, 1e9);
    static final Kind<Double> VELOCITIES = Kind.between(Dimension.VELOCITY, -1e6, 1e6);
    static final Kind<Double> SNRS = Kind.between(Dimension.DECIBEL, -200, 200);
    private static final Kind<Double> RATES = Kind.between(Dimension.RATE, -1e24, 1e24);
    private static final int MOST_FRAMES = 1 << 20;

    static final Key<String> EXPERIMENT = key("experiment", Kind.name(), "");

    static final Key<String> MODEL = key("receiver.model", Kind.choice("linear", "nonlinear", "flat"), "linear");
    static final Key<String> READOUT =
            key("receiver.readout", Kind.choice("closed-form", "master-equation"), "closed-form");
    static final Key<Double> CARRIER = key(
            "receiver.carrier",
            Kind.quantity(Dimension.FREQUENCY, value -> value >= 1e3, "a frequency such as 62.76 GHz: 1000 or more"),
            "62.76 GHz");
    static final Key<Double> BANDWIDTH = key("receiver.bandwidth", Kind.positive(Dimension.FREQUENCY), "10 MHz");
    static final Key<Double> REFERENCE_RABI =
            key("receiver.reference-rabi", Kind.positive(Dimension.FREQUENCY), "4 MHz");
    static final Key<Double> REFERENCE_DISTANCE =
            key("receiver.reference-distance", Kind.nonNegative(Dimension.LENGTH), "1 m");
    static final Key<Double> ELECTRONIC_NOISE =
            key("receiver.electronic-noise", Kind.nonNegative(Dimension.NOISE), "0");
    static final Key<Double> PROBE_RABI = key("receiver.probe-rabi", Kind.positive(Dimension.FREQUENCY), "5.8 MHz");
    static final Key<Double> COUPLING_RABI = key("receiver.coupling-rabi", Kind.positive(Dimension.FREQUENCY), "1 MHz");
    static final Key<Double> PROBE_WAVELENGTH =
            key("receiver.probe-wavelength", Kind.positive(Dimension.LENGTH), "852 nm");
    static final Key<Double> COUPLING_WAVELENGTH =
            key("receiver.coupling-wavelength", Kind.positive(Dimension.LENGTH), "509 nm");
    static final Key<Double> PROBE_POWER = key("receiver.probe-power", Kind.positive(Dimension.POWER), "120 uW");
    static final Key<Double> PROBE_DIPOLE = key("receiver.probe-dipole", dipole(), "2.586 ea0");
    static final Key<Double> RF_DIPOLE = key("receiver.rf-dipole", dipole(), "229 ea0");
    static final Key<Double> GAMMA2 = key("receiver.gamma2", Kind.positive(Dimension.FREQUENCY), "5.2 MHz");
    static final Key<Double> GAMMA3 = key("receiver.gamma3", Kind.nonNegative(Dimension.FREQUENCY), "0");
    static final Key<Double> GAMMA4 = key("receiver.gamma4", Kind.nonNegative(Dimension.FREQUENCY), "0");
    static final Key<Double> TRANSIT = key("receiver.transit", Kind.nonNegative(Dimension.FREQUENCY), "0");
    static final Key<Double> VAPOUR = key("receiver.vapour", Kind.nonNegative(Dimension.TEMPERATURE), "0 K");
    static final Key<Double> DENSITY = key("receiver.density", Kind.positive(Dimension.DENSITY), "4.89e16");
    static final Key<Double> CELL_LENGTH = key("receiver.cell-length", Kind.positive(Dimension.LENGTH), "2 cm");
    static final Key<Double> EFFICIENCY = key(
            "receiver.quantum-efficiency",
            Kind.quantity(Dimension.NUMBER, value -> value > 0 && value <= 1, "above 0 and at most 1"),
            "0.8");
    static final Key<Double> LOAD = key("receiver.load", Kind.positive(Dimension.RESISTANCE), "2 kohm");
    static final Key<Double> TEMPERATURE =
            key("receiver.temperature", Kind.nonNegative(Dimension.TEMPERATURE), "290 K");

    static final Key<String> SCHEDULE = key("waveform.schedule", Kind.name(), "mc-ed");
    static final Key<List<Double>> RATE_LIST = key("waveform.rates", Kind.listOf(RATES), "");
    static final Key<Long> FRAMES = key("waveform.frames", Kind.whole(1, MOST_FRAMES), "16");
    static final Key<Long> REPEATS = key("waveform.repeats", Kind.whole(1, MOST_FRAMES), "1");
    static final Key<Long> SUBCARRIERS = key("waveform.subcarriers", Kind.whole(1, MOST_FRAMES), "8");
    static final Key<Double> CHIP = key("waveform.chip", Kind.positive(Dimension.TIME), "10 ns");
    static final Key<Double> FRAME = key("waveform.frame", Kind.positive(Dimension.TIME), "102.4 us");
    static final Key<Double> GUARD = key("waveform.guard", Kind.nonNegative(Dimension.TIME), "8 us");
    static final Key<Double> SAMPLE_INTERVAL = key("waveform.sample-interval", Kind.positive(Dimension.TIME), "50 ns");
    static final Key<Double> MIN_RATE = key("waveform.min-rate", RATES, "4.65e10");
    static final Key<Double> MAX_RATE = key("waveform.max-rate", RATES, "4.65e12");
    static final Key<Double> RATE_STEP = key("waveform.rate-step", Kind.nonNegative(Dimension.RATE), "6.1e10");

    static final Key<TargetList> TARGETS = key("scene.targets", TargetList.kind(), "3");
    static final Key<Interval> RANGE = key("scene.range", Kind.interval(RANGES), "[10 m, 1000 m]");
    static final Key<Interval> VELOCITY = key("scene.velocity", Kind.interval(VELOCITIES), "[50 m/s, 300 m/s]");
    static final Key<Double> SNR = key("scene.snr", SNRS, "20 dB");
    static final Key<Double> ECHO_FIELD = key("scene.echo-field", Kind.positive(Dimension.FIELD), "");
    static final Key<Double> POWER_SPREAD = key("scene.power-spread", Kind.between(Dimension.DECIBEL, 0, 200), "0 dB");
    static final Key<String> MOTION = key("scene.motion", Kind.choice("frozen", "moving"), "frozen");

    static final Key<Interval> SEARCH_RANGE = key("search.range", Kind.interval(RANGES), "");
    static final Key<Interval> SEARCH_VELOCITY = key("search.velocity", Kind.interval(VELOCITIES), "");
    static final Key<OptionalInt> SEARCH_TARGETS = key("search.targets", Kind.countOrAuto(), "");

    static final Key<List<EstimatorEntry>> ESTIMATORS = key("estimators", EstimatorEntry.kind(), "[omp]");
    static final Key<String> BOUND = key("bound", Kind.name(), "closed-form");
    static final Key<Long> TRIALS = key("trials", Kind.whole(1, 1_000_000_000_000L), "200");
    static final Key<Long> SEED = key("seed", Kind.whole(Long.MIN_VALUE, Long.MAX_VALUE), "1");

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

    /** A bare 229 would be in C·m, which nobody means. */
    private static Kind<Double> dipole() {
        return Kind.quantity(
                Dimension.DIPOLE,
                value -> value > 0 && value < 1e-20,
                "a dipole moment such as 229 ea0: above 0 and below 1e-20");
    }

    private static <T> Key<T> key(String name, Kind<T> kind, String standard) {
        Key<T> key = new Key<>(
                name,
                kind,
                standard.isEmpty() ? Optional.empty() : Optional.of(kind.read(name, Yaml.parse(standard, line -> ""))));
        ALL.put(name, key);
        return key;
    }

    static Collection<Key<?>> all() {
        return ALL.values();
    }

    /** The key of a name that is written at {@code where}. */
    static Key<?> named(String name, Node where) {
        Key<?> key = ALL.get(name);
        if (key != null) {
            return key;
        }
        String section = name.substring(0, max(0, name.indexOf('.')));
        String last = name.substring(name.lastIndexOf('.') + 1);
        boolean inSection = SECTIONS.contains(section);
        List<String> allowed = inSection
                ? ALL.values().stream()
                        .filter(each -> each.section().equals(section))
                        .map(each -> each.name().substring(section.length() + 1))
                        .toList()
                : Stream.concat(ALL.keySet().stream().map(each -> each.replaceAll("\\..*", "")), Stream.of("sweep"))
                        .distinct()
                        .toList();
        String hint = ALL.keySet().stream()
                .filter(each -> ("." + each).endsWith("." + last))
                .findFirst()
                .map(each -> " Did you mean " + each + "?")
                .orElseGet(() -> Nearest.hint(
                        name,
                        Stream.of(ALL.keySet(), SECTIONS, Set.of("sweep"))
                                .flatMap(Set::stream)
                                .toList()));
        throw where.error(name + " is not a key." + hint + " The keys " + (inSection ? "of " + section : "at the top")
                + " are " + String.join(", ", allowed) + ".");
    }
}
