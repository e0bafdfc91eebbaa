package org.rydchirp.experiments.internal.definition;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.physics.internal.support.Numbers;

/** The value of {@code scene.targets}: a number of targets to draw, or the targets themselves. */
record TargetList(int count, List<Listed> listed) {
    private static final List<String> FIELDS = List.of("range", "velocity", "phase", "snr");

    /** A listed target. What it leaves out is drawn anew in each trial. */
    record Listed(double range, double velocity, Optional<Double> phase, Optional<Double> snr) {
        String yaml() {
            return "{range: " + Dimension.LENGTH.format(range) + ", velocity: " + Dimension.VELOCITY.format(velocity)
                    + phase.map(value -> ", phase: " + Numbers.exact(value)).orElse("")
                    + snr.map(value -> ", snr: " + Dimension.DECIBEL.format(value))
                            .orElse("") + "}";
        }
    }

    static ValueKind<TargetList> kind() {
        return new ValueKind<>(
                TargetList::read,
                TargetList::yaml,
                value -> value.listed.isEmpty() ? (Object) (long) value.count : value.yaml(),
                ValueShape.whole(0, ValueKind.MOST_TARGETS)
                        .or(ValueShape.mapping(
                                        "{range, velocity, phase, snr}",
                                        Map.of(
                                                "range",
                                                Keys.RANGES.shape().schema(),
                                                "velocity",
                                                Keys.VELOCITIES.shape().schema(),
                                                "phase",
                                                ValueKind.any(Dimension.ANGLE)
                                                        .shape()
                                                        .schema(),
                                                "snr",
                                                Keys.SNRS.shape().schema()),
                                        List.of("range", "velocity"))
                                .list()));
    }

    private static TargetList read(String key, Node node) {
        if (!(node instanceof Node.Sequence list)) {
            return new TargetList(
                    ValueKind.whole(0, ValueKind.MOST_TARGETS, ", or a list of {range, velocity, phase, snr}")
                            .read(key, node)
                            .intValue(),
                    List.of());
        }
        if (list.items().size() > ValueKind.MOST_TARGETS) {
            throw node.error(
                    key + " lists " + list.items().size() + " targets; the limit is " + ValueKind.MOST_TARGETS + ".");
        }
        return new TargetList(
                list.items().size(),
                list.items().stream().map(item -> target(key, item)).toList());
    }

    private static Listed target(String key, Node node) {
        Map<String, Node> fields = new HashMap<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach((name, value) -> {
                if (!FIELDS.contains(name.text())) {
                    throw name.error("'" + name.text() + "' is not a key of a target in " + key + "."
                            + Nearest.hint(name.text(), FIELDS) + " The keys are " + String.join(", ", FIELDS)
                            + ", and numbers take a decimal point.");
                }
                fields.put(name.text(), value);
            });
        }
        Node range = fields.get("range");
        Node velocity = fields.get("velocity");
        if (range == null || velocity == null) {
            throw node.refuse(
                    "a target in " + key, "like {range: 410 m, velocity: 75 m/s}, with phase and snr if you wish.");
        }
        return new Listed(
                Keys.RANGES.read(key + ".range", range),
                Keys.VELOCITIES.read(key + ".velocity", velocity),
                Optional.ofNullable(fields.get("phase"))
                        .map(value -> ValueKind.any(Dimension.ANGLE).read(key + ".phase", value)),
                Optional.ofNullable(fields.get("snr")).map(value -> Keys.SNRS.read(key + ".snr", value)));
    }

    String yaml() {
        return listed.isEmpty()
                ? String.valueOf(count)
                : listed.stream().map(Listed::yaml).collect(joining(", ", "[", "]"));
    }
}
