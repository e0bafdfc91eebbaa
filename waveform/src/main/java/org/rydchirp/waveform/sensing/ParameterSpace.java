package org.rydchirp.waveform.sensing;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The parameters that targets have beyond range and velocity, in the order of their names, with the interval in which each is sought. Immutable. */
public final class ParameterSpace {
    static final ParameterSpace EMPTY = new ParameterSpace(new TreeMap<>());

    /** Keys or columns have these names already. */
    private static final List<String> TAKEN =
            List.of("range", "velocity", "phase", "snr", "targets", "motion", "clutter");

    private final SortedMap<String, Axis> axes;
    private final List<Parameter> parameters;

    private record Axis(Parameter parameter, Interval interval) {}

    private ParameterSpace(SortedMap<String, Axis> axes) {
        this.axes = axes;
        parameters = axes.values().stream().map(Axis::parameter).toList();
    }

    ParameterSpace with(Parameter parameter, Interval interval) {
        String name = parameter.name();
        if (!name.matches("[a-z][a-z0-9]*") || TAKEN.contains(name)) {
            throw new IllegalArgumentException("A parameter cannot be called '" + name
                    + "'. Use lower-case letters and digits, and none of " + String.join(", ", TAKEN) + ".");
        }
        SortedMap<String, Axis> copy = new TreeMap<>(axes);
        copy.put(name, new Axis(parameter, interval));
        return new ParameterSpace(copy);
    }

    /** The further parameters; by default none. */
    public List<Parameter> further() {
        return parameters;
    }

    /**
     * Where estimators seek one of them, in its own unit.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public Interval interval(String name) {
        Axis axis = axes.get(name);
        if (axis == null) {
            throw new IllegalArgumentException(
                    "The setup has no parameter called " + name + ". Add it with Setup.withParameter.");
        }
        return axis.interval();
    }

    /**
     * Checks that it has every parameter to which a target gives a value other than 0.
     *
     * @throws IllegalArgumentException if not, since that value would be left out
     */
    public void requireKnown(Target target) {
        for (String name : target.parameters()) {
            if (target.value(name) != 0) {
                var unused = interval(name);
            }
        }
    }

    @Override
    public String toString() {
        return axes.entrySet().stream()
                .map(axis -> axis.getKey() + " " + axis.getValue().interval())
                .toList()
                .toString();
    }
}
