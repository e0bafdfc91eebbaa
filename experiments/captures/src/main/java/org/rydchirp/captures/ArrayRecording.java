package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.rint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.rydchirp.captures.SampleRecording.Channel;

/** The arrays of a file, and which one is the capture. */
final class ArrayRecording implements Recording {
    private static final int MOST_CHANNELS_SHOWN = 4096;

    private final String format;
    private final ReadOptions options;
    private final List<Variable> variables;

    /** {@code unread} gives, by name, why other entries of the file cannot be read. */
    ArrayRecording(String format, List<Variable> all, Map<String, String> unread, ReadOptions options) {
        this.options = options;
        if (options.sync.isEmpty() && (options.start.isPresent() || !options.channels.isEmpty())) {
            throw new CaptureException(
                    "holds arrays, and --start and --channels are for text and other streams. Leave them out, or slice the array before you save it.");
        }
        String wanted = options.wanted();
        this.format = format;
        List<Variable> named = all.stream().filter(each -> each.isNamed(wanted)).toList();
        if (named.isEmpty()) {
            unread.forEach((name, why) -> {
                if (all.isEmpty() || (wanted + ".").startsWith(name + ".")) {
                    throw new CaptureException("the variable " + name + " cannot be read: " + sentence(why));
                }
            });
            if (options.variable.isPresent()) {
                throw new CaptureException("has no numeric variable " + wanted + ". It has " + list(all) + ".");
            }
            for (String name : unread.keySet().stream().limit(3).toList()) {
                options.warn("the variable " + name + " is passed over: " + sentence(unread.getOrDefault(name, "")));
            }
        }
        variables = (named.isEmpty() ? all : named)
                .stream().filter(variable -> variable.size() > 0).toList();
        if (variables.isEmpty()) {
            throw new CaptureException(
                    "holds no plain array with numbers in it. Cells, tables, sparse matrices and objects are not read; save the voltages as a full array of their own.");
        }
    }

    /** A refusal is worded to follow the file's name, so some lack a subject. */
    private static String sentence(String refusal) {
        return refusal.matches("(is|has|uses|asks) .*") ? "the file " + refusal : refusal;
    }

    private static String list(List<Variable> variables) {
        StringJoiner list = new StringJoiner(", ").setEmptyValue("none");
        variables.stream().limit(20).forEach(variable -> list.add(variable.name() + " " + variable.shape()));
        return list.toString();
    }

    @Override
    public Inspection inspect() {
        List<String> notes = new ArrayList<>(List.of("Format: " + format + "."));
        List<Inspection.Channel> channels = new ArrayList<>();
        for (Variable variable : variables) {
            notes.add("Shape of " + variable.title() + ": " + variable.shape()
                    + (variable.complex() ? ", complex." : "."));

            double[] data = variable.load();
            int invalid = Samples.firstInvalid(data, 0, data.length);
            if (invalid >= 0) {
                options.warn(fault(variable, data, invalid));
            }
            int rank = variable.shape().size();
            int axis = rank >= 3 || variable.longAxes().length >= 2 ? rank - 2 : -1;
            int count = axis < 0 ? 1 : variable.shape().get(axis).intValue();
            int stride = axis < 0 ? 0 : variable.stride(axis);
            int parts = variable.parts();
            for (int c = 0; c < min(count, MOST_CHANNELS_SHOWN) * parts; c++) {
                String name = (variables.size() > 1 ? variable.name() + " " : "") + SampleRecording.name(c, parts == 2);
                int first = c / parts * stride * parts + c % parts;
                int last = first + data.length - parts - (count - 1) * stride * parts;
                channels.add(
                        new Inspection.Channel(name, data.length / parts / count, Double.NaN, data[first], data[last]));
            }
            if (count > MOST_CHANNELS_SHOWN) {
                notes.add("Only the first " + MOST_CHANNELS_SHOWN + " of its " + count + " channels are listed.");
            }
        }
        return new Inspection(notes, channels);
    }

    private static String fault(Variable variable, double[] data, int invalid) {
        String place = "at index " + variable.indices(invalid / variable.parts()) + ", counted from 0";
        return variable.title() + " has " + Samples.fault(data[invalid], place);
    }

    @Override
    public Bursts bursts(Expected expected) {
        Variable variable = chosen(expected);
        variable.check();
        if (!variable.name().isEmpty() && !variable.isNamed(options.wanted())) {
            options.warn("it has no array named voltage, so " + variable.name() + " " + variable.shape()
                    + " is read. Name the array with --variable to confirm it, or to pick another.");
        }
        if (variable.complex() && !expected.complex()) {
            throw new CaptureException(
                    variable.title()
                            + " is complex, and this receiver's samples are real. Use --set receiver.model=iq, or save its real part.");
        }
        if (options.sync.isPresent()) {
            return stream(variable).bursts(expected);
        }
        if (!variable.complex() && expected.complex() && !ArrayAxes.fits(variable, expected, options.axes)) {
            throw new CaptureException(
                    variable.title()
                            + " is real, and an iq receiver's samples are complex. Save I + jQ, or use --set receiver.model=flat.");
        }
        ArrayAxes axes = ArrayAxes.of(variable, expected, options.axes);
        double[] data = variable.load();
        int invalid = Samples.firstInvalid(data, 0, data.length);
        if (invalid >= 0) {
            throw new CaptureException(fault(variable, data, invalid));
        }
        if (looksWrapped(data)) {
            options.warn(
                    "its values crowd near 0 and near 65535, as signed 16-bit counts do that were stored as unsigned. They are read as they stand; subtract 65536 from those of 32768 and more.");
        }
        int[] strides = axes.strides();
        int parts = variable.parts();
        return new Bursts(axes.bursts(), (burst, p, m, trace) -> {
            int first = (burst * strides[0] + p * strides[1] + m / parts * strides[2]) * parts + m % parts;
            Arrays.setAll(trace, s -> data[first + s * strides[3] * parts]);
        });
    }

    private static boolean looksWrapped(double[] data) {
        long high = Arrays.stream(data).filter(value -> value >= 57_344).count();
        DoublePredicate nearAnEnd =
                value -> value >= 0 && value < 65_536 && value == rint(value) && abs(value - 32_768) > 8192;
        return high > data.length / 10
                && high < 0.9 * data.length
                && Arrays.stream(data).allMatch(nearAnEnd);
    }

    private Variable chosen(Expected expected) {
        Predicate<Variable> fits = each ->
                options.sync.isPresent() ? each.longAxes().length == 2 : ArrayAxes.fits(each, expected, options.axes);
        List<Variable> fitting = variables.size() == 1
                ? variables
                : variables.stream().filter(fits).toList();
        // A plain array comes before a copy in a struct or a group.
        List<Variable> plain =
                fitting.stream().filter(each -> !each.name().contains(".")).toList();
        if (fitting.size() != 1 && plain.size() != 1) {
            throw new CaptureException((fitting.isEmpty() ? "no variable has" : "several variables have")
                    + " the setup's shape " + ArrayAxes.lengths(variables.get(0), expected) + ". It has "
                    + list(variables) + ". Pick one with --variable.");
        }
        return (fitting.size() == 1 ? fitting : plain).get(0);
    }

    /** An array with a trigger channel has two axes, of which the longer is time. */
    private SampleRecording stream(Variable variable) {
        int[] axes = variable.longAxes();
        if (axes.length != 2 || variable.complex()) {
            throw new CaptureException("--sync needs a real array with a row or a column for each channel, and "
                    + variable.title() + " has the shape " + variable.shape() + ".");
        }
        int shorter = variable.shape().get(axes[0]) <= variable.shape().get(axes[1]) ? 0 : 1;
        int count = variable.shape().get(axes[shorter]).intValue();
        List<Channel> channels = SampleRecording.split(
                variable.load(), count, variable.stride(axes[shorter]), variable.stride(axes[1 - shorter]), false);
        return new SampleRecording(format, channels, false, SampleClock.of(Double.NaN, List.of()), options);
    }
}
