package org.rydchirp.experiments.internal.keys;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.ValueShape;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Target;

/** The value of {@code scene.targets}: a number of targets to draw, or the targets themselves. */
public record TargetList(int count, List<Listed> listed) {
    private static final int MOST = 64;
    private static final List<String> FIELDS = List.of("range", "velocity", "phase", "snr");
    private static final ValueKind<Double> PHASES = ValueKind.any(Dimension.ANGLE);

    /**
     * A listed target. What it leaves out is drawn anew in each trial.
     *
     * @param further its other fields as they were written, since only the installed parameters know their units
     */
    public record Listed(
            double range, double velocity, Optional<Double> phase, Optional<Double> snr, Map<String, Node> further) {
        static Listed of(Target target) {
            Map<String, Node> further = new TreeMap<>();
            target.parameters()
                    .forEach(name -> further.put(name, new Node.Scalar(Numbers.exact(target.value(name)), "")));
            return new Listed(
                    target.range(), target.velocity(), Optional.of(target.phase()), Optional.of(target.snr()), further);
        }

        String yaml() {
            StringJoiner fields = new StringJoiner(", ", "{", "}");
            fields.add("range: " + Dimension.LENGTH.format(range));
            fields.add("velocity: " + Dimension.VELOCITY.format(velocity));
            phase.ifPresent(value -> fields.add("phase: " + Numbers.exact(value)));
            snr.ifPresent(value -> fields.add("snr: " + Dimension.DECIBEL.format(value)));
            further.forEach((name, value) -> fields.add(name + ": " + value.yaml()));
            return fields.toString();
        }
    }

    static ValueKind<TargetList> kind() {
        return new ValueKind<>(TargetList::read, TargetList::yaml, TargetList::cell, shape(List.of()));
    }

    /** A number of targets, or {@code auto}. */
    static ValueKind<OptionalInt> countOrAuto() {
        ValueKind<Long> count = ValueKind.whole(0, MOST, ", or auto");
        return new ValueKind<>(
                (key, node) -> node.yaml().equalsIgnoreCase("auto")
                        ? OptionalInt.empty()
                        : OptionalInt.of(count.read(key, node).intValue()),
                value -> value.isEmpty() ? "auto" : String.valueOf(value.getAsInt()),
                value -> value.isEmpty() ? "auto" : (Object) (long) value.getAsInt(),
                count.shape().or(ValueShape.choice(List.of("auto"))));
    }

    static ValueShape shape(List<ParameterKeys> parameters) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("range", Keys.RANGES.shape().schema());
        fields.put("velocity", Keys.VELOCITIES.shape().schema());
        fields.put("phase", PHASES.shape().schema());
        fields.put("snr", Keys.SNRS.shape().schema());
        parameters.forEach(each -> fields.put(each.name(), each.kind().shape().schema()));
        String words = "{" + String.join(", ", fields.keySet()) + "}";
        ValueShape target = ValueShape.mapping(words, fields, List.of("range", "velocity"));
        return ValueShape.whole(0, MOST).or(target.list());
    }

    private static TargetList read(String key, Node node) {
        if (!(node instanceof Node.Sequence list)) {
            long count = ValueKind.whole(0, MOST, ", or a list of {range, velocity, phase, snr}")
                    .read(key, node);
            return new TargetList((int) count, List.of());
        }
        List<Node> items = list.items();
        if (items.size() > MOST) {
            throw node.error(key + " lists " + items.size() + " targets; the limit is " + MOST + ".");
        }
        return new TargetList(
                items.size(), items.stream().map(item -> target(key, item)).toList());
    }

    private static Listed target(String key, Node node) {
        Map<String, Node> fields = new TreeMap<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach((written, value) -> {
                String name = written.text();
                // What could be an installed parameter is judged by check.
                boolean open = name.matches("[a-z][a-z0-9]*")
                        && FIELDS.stream().noneMatch(field -> Nearest.isSlip(name, field));
                if (!open && !FIELDS.contains(name)) {
                    throw unknown(name, written, FIELDS);
                }
                fields.put(name, value);
            });
        }
        Node range = fields.remove("range");
        Node velocity = fields.remove("velocity");
        if (range == null || velocity == null) {
            throw node.refuse(
                    "a target in " + key, "like {range: 410 m, velocity: 75 m/s}, with phase and snr if you wish.");
        }
        return new Listed(
                Keys.RANGES.read(key + ".range", range),
                Keys.VELOCITIES.read(key + ".velocity", velocity),
                Optional.ofNullable(fields.remove("phase")).map(value -> PHASES.read(key + ".phase", value)),
                Optional.ofNullable(fields.remove("snr")).map(value -> Keys.SNRS.read(key + ".snr", value)),
                fields);
    }

    /** Refuses a field that is no installed parameter, or has a bad value. */
    void check(List<ParameterKeys> installed) {
        List<String> known = Stream.concat(FIELDS.stream(), installed.stream().map(ParameterKeys::name))
                .toList();
        for (Listed target : listed) {
            target.further.forEach((name, value) -> {
                if (!known.contains(name)) {
                    throw unknown(name, value, known);
                }
            });
            installed.forEach(parameter -> parameter.listedIn(target));
        }
    }

    private static BadInputException unknown(String field, Node where, List<String> known) {
        return where.error("'" + field + "' is not a key of a target in scene.targets." + Nearest.hint(field, known)
                + " The keys are " + String.join(", ", known) + ", and numbers take a decimal point.");
    }

    String yaml() {
        return listed.isEmpty()
                ? String.valueOf(count)
                : listed.stream().map(Listed::yaml).collect(joining(", ", "[", "]"));
    }

    private Object cell() {
        return listed.isEmpty() ? (Object) (long) count : yaml();
    }
}
