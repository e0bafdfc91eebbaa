package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.rint;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** The arrays of a file, and which one is the capture. */
final class ArrayRecording implements Recording {
    private static final int MOST_CHANNELS_SHOWN = 4096;

    private final String format;
    private final CaptureReader options;
    private final List<Variable> variables;
    private final Consumer<String> warn;

    ArrayRecording(String format, List<Variable> all, CaptureReader options, Consumer<String> warn) {
        this(format, all, Map.of(), options, warn);
    }

    /** {@code unread} gives, by name, why other entries of the file cannot be read. */
    ArrayRecording(
            String format,
            List<Variable> all,
            Map<String, String> unread,
            CaptureReader options,
            Consumer<String> warn) {
        this.options = options;
        if (options.sync.isEmpty() && (options.start.isPresent() || !options.channels.isEmpty())) {
            throw new CaptureException(
                    "holds arrays, and --start and --channels are for text and other streams. Leave them out, or slice the array before you save it.");
        }
        String wanted = wanted(options);
        this.format = format;
        this.warn = warn;
        List<Variable> named = all.stream()
                .filter(variable -> variable.name().replace('/', '.').equals(wanted))
                .toList();
        if (named.isEmpty()) {
            unread.forEach((name, why) -> {
                if (all.isEmpty() || (wanted + ".").startsWith(name + ".")) {
                    throw new CaptureException("the variable " + name + " cannot be read: " + sentence(why));
                }
            });
            if (options.variable.isPresent()) {
                throw new CaptureException("has no numeric variable " + wanted + ". It has " + list(all) + ".");
            }
            unread.entrySet().stream()
                    .limit(3)
                    .forEach(entry -> warn.accept(
                            "the variable " + entry.getKey() + " is passed over: " + sentence(entry.getValue())));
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

    /** The name to look for, with a point between the names of a path. */
    static String wanted(CaptureReader options) {
        return options.variable.orElse("voltage").replaceFirst("^/", "").replace('/', '.');
    }

    private static String list(List<Variable> variables) {
        return variables.isEmpty()
                ? "none"
                : variables.stream()
                        .limit(20)
                        .map(variable -> variable.name() + " " + variable.shape())
                        .collect(joining(", "));
    }

    @Override
    public Inspection inspect() {
        List<String> notes = new ArrayList<>(List.of("Format: " + format + "."));
        List<Inspection.Channel> channels = new ArrayList<>();
        for (Variable variable : variables) {
            notes.add("Shape of " + variable.title() + ": " + variable.shape()
                    + (variable.complex() ? ", complex." : "."));

            double[] data = variable.load();
            notFinite(variable, data).ifPresent(warn);
            int rank = variable.shape().size();
            int axis = rank >= 3 || variable.longAxes().length >= 2 ? rank - 2 : -1;
            int count = axis < 0 ? 1 : variable.shape().get(axis).intValue();
            int stride = axis < 0 ? 0 : variable.stride(axis);
            for (int c = 0; c < min(count, MOST_CHANNELS_SHOWN); c++) {
                int parts = variable.parts();
                for (int part = 0; part < parts; part++) {
                    channels.add(new Inspection.Channel(
                            (variables.size() > 1 ? variable.name() + " " : "")
                                    + (c + 1)
                                    + (parts == 1 ? "" : part == 0 ? " real" : " imaginary"),
                            data.length / parts / count,
                            Double.NaN,
                            data[c * stride * parts + part],
                            data[data.length - parts - (count - 1 - c) * stride * parts + part]));
                }
            }
            if (count > MOST_CHANNELS_SHOWN) {
                notes.add("Only the first " + MOST_CHANNELS_SHOWN + " of its " + count + " channels are listed.");
            }
        }
        return new Inspection(notes, channels);
    }

    private static Optional<String> notFinite(Variable variable, double[] data) {
        return IntStream.range(0, data.length)
                .filter(i -> !Samples.isValid(data[i]))
                .boxed()
                .findFirst()
                .map(i -> variable.title() + " has "
                        + Samples.fault(
                                data[i], "at index " + variable.indices(i / variable.parts()) + ", counted from 0"));
    }

    @Override
    public List<Capture> bursts(Expected expected) {
        Variable variable = chosen(expected);
        variable.check();
        if (!variable.name().isEmpty() && !variable.name().replace('/', '.').equals(wanted(options))) {
            warn.accept("it has no array named voltage, so " + variable.name() + " " + variable.shape()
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
        notFinite(variable, data).ifPresent(message -> {
            throw new CaptureException(message);
        });
        if (looksWrapped(data)) {
            warn.accept(
                    "its values crowd near 0 and near 65535, as signed 16-bit counts do that were stored as unsigned. They are read as they stand; subtract 65536 from those of 32768 and more.");
        }
        Waveform layout = expected.layout();
        int[] strides = axes.strides();
        int parts = variable.parts();
        return Expected.lazily(axes.bursts(), burst -> {
            Capture capture = Capture.zeros(layout);
            for (int p = 0; p < layout.frames(); p++) {
                for (int m = 0; m < layout.subcarriers(); m++) {
                    int first = (burst * strides[0] + p * strides[1] + m / parts * strides[2]) * parts + m % parts;
                    Arrays.setAll(capture.trace(p, m), s -> data[first + s * strides[3] * parts]);
                }
            }
            return capture;
        });
    }

    private static boolean looksWrapped(double[] data) {
        long high = Arrays.stream(data).filter(value -> value >= 57_344).count();
        return high > data.length / 10
                && high < 0.9 * data.length
                && Arrays.stream(data)
                        .allMatch(value ->
                                value >= 0 && value < 65_536 && value == rint(value) && abs(value - 32_768) > 8192);
    }

    private Variable chosen(Expected expected) {
        List<Variable> fitting = variables.size() == 1
                ? variables
                : variables.stream()
                        .filter(variable -> options.sync.isPresent()
                                ? variable.longAxes().length == 2
                                : ArrayAxes.fits(variable, expected, options.axes))
                        .toList();
        // A plain array comes before a copy in a struct or a group.
        List<Variable> plain = fitting.stream()
                .filter(variable -> !variable.name().contains("."))
                .toList();
        if (fitting.size() != 1 && plain.size() != 1) {
            throw new CaptureException((fitting.isEmpty() ? "no variable has" : "several variables have")
                    + " the setup's shape " + ArrayAxes.lengths(variables.get(0), expected) + ". It has "
                    + list(variables) + ". Pick one with --variable.");
        }
        return (fitting.size() == 1 ? fitting : plain).get(0);
    }

    /** An array with a trigger channel has two axes, of which the longer is time. */
    private SampleRecording stream(Variable variable) {
        int[] axes = Arrays.stream(variable.longAxes())
                .boxed()
                .sorted(Comparator.comparing(variable.shape()::get))
                .mapToInt(Integer::intValue)
                .toArray();
        if (axes.length != 2 || variable.complex()) {
            throw new CaptureException("--sync needs a real array with a row or a column for each channel, and "
                    + variable.title() + " has the shape " + variable.shape() + ".");
        }
        double[] data = variable.load();
        int count = variable.shape().get(axes[0]).intValue();
        int across = variable.stride(axes[0]);
        int along = variable.stride(axes[1]);
        return SampleRecording.interleaved(
                format,
                IntStream.range(0, data.length)
                        .mapToDouble(i -> data[i % count * across + i / count * along])
                        .toArray(),
                count,
                false,
                SampleClock.of(Double.NaN, List.of()),
                options,
                warn);
    }
}
