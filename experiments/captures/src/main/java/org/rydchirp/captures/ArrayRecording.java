package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** The arrays of a {@code .npy} or {@code .mat} file: which one is the capture, and which of its axes is which. */
final class ArrayRecording implements Recording {
    private static final int MOST_CHANNELS_SHOWN = 4096;

    private final String format;
    private final List<Variable> variables;
    private final Consumer<String> warn;

    ArrayRecording(String format, List<Variable> all, CaptureReader options, Consumer<String> warn) {
        if (options.start.isPresent() || !options.channels.isEmpty()) {
            throw new CaptureException(
                    "holds arrays, and --start and --channels are for text. Leave them out, or slice the array before you save it.");
        }
        Optional<String> wanted = options.variable;
        this.format = format;
        this.warn = warn;
        List<Variable> named = all.stream()
                .filter(variable -> variable.name().equals(wanted.orElse("voltage")))
                .toList();
        if (wanted.isPresent() && named.isEmpty()) {
            throw new CaptureException("has no numeric variable " + wanted.get() + ". It has " + list(all) + ".");
        }
        variables = (named.isEmpty() ? all : named)
                .stream().filter(variable -> variable.size() > 0).toList();
        if (variables.isEmpty()) {
            throw new CaptureException(
                    "holds no plain array with numbers in it. Structs, cells, tables, sparse matrices and objects are not read; save the voltages as a full array of their own.");
        }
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
            if (variable.complex() && variables.size() > 1) {
                continue;
            }
            double[] data = variable.load();
            notFinite(variable, data).ifPresent(warn);
            int rank = variable.shape().size();
            int axis = rank >= 3 || variable.longAxes().length >= 2 ? rank - 2 : -1;
            int count = axis < 0 ? 1 : variable.shape().get(axis).intValue();
            int stride = axis < 0 ? 0 : variable.stride(axis);
            for (int c = 0; c < min(count, MOST_CHANNELS_SHOWN); c++) {
                channels.add(new Inspection.Channel(
                        (variables.size() > 1 ? variable.name() + " " : "") + (c + 1),
                        data.length / count,
                        Double.NaN,
                        data[c * stride],
                        data[data.length - 1 - (count - 1 - c) * stride]));
            }
            if (count > MOST_CHANNELS_SHOWN) {
                notes.add("Only the first " + MOST_CHANNELS_SHOWN + " of its " + count + " channels are listed.");
            }
        }
        return new Inspection(notes, channels);
    }

    private static Optional<String> notFinite(Variable variable, double[] data) {
        return IntStream.range(0, data.length)
                .filter(i -> !Double.isFinite(data[i]))
                .boxed()
                .findFirst()
                .map(i -> variable.title() + " has " + Numbers.brief(data[i]) + " at index " + variable.indices(i)
                        + ", counted from 0. Every sample must be a finite number.");
    }

    @Override
    public Capture capture(Waveform waveform) {
        List<Long> expected =
                List.of((long) waveform.frames(), (long) waveform.subcarriers(), (long) waveform.samples());
        List<Variable> fitting = variables.size() == 1
                ? variables
                : variables.stream()
                        .filter(variable -> sorted(variable.shape()).equals(sorted(expected)))
                        .toList();
        if (fitting.size() != 1) {
            throw new CaptureException((fitting.isEmpty() ? "no variable has" : "several variables have")
                    + " the setup's shape " + expected + ". It has " + list(variables) + ". Pick one with --variable.");
        }
        Variable variable = fitting.get(0);
        variable.check();
        int[] strides = strides(variable, expected, waveform);
        double[] data = variable.load();
        notFinite(variable, data).ifPresent(message -> {
            throw new CaptureException(message);
        });
        Capture capture = Capture.zeros(waveform);
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                int first = p * strides[0] + m * strides[1];
                Arrays.setAll(capture.trace(p, m), s -> data[first + s * strides[2]]);
            }
        }
        return capture;
    }

    private static List<Long> squeezed(List<Long> shape) {
        return shape.stream().filter(length -> length != 1).toList();
    }

    private static List<Long> sorted(List<Long> shape) {
        return squeezed(shape).stream().sorted().toList();
    }

    /** The strides of frame, subcarrier and sample. */
    private static int[] strides(Variable variable, List<Long> expected, Waveform waveform) {
        List<Long> lengths = squeezed(variable.shape());
        String mismatch = variable.title() + " has the shape " + variable.shape() + ", but the setup has " + expected
                + " frames, subcarriers and samples. ";
        if (!sorted(lengths).equals(sorted(expected))) {
            throw new CaptureException(mismatch + cure(variable.shape(), waveform));
        }
        boolean inOrder = lengths.equals(squeezed(expected));
        if (!inOrder && Set.copyOf(lengths).size() < lengths.size()) {
            throw new CaptureException(
                    mismatch
                            + "Two axes are equally long, so their order cannot be told. Save it as [frame, subcarrier, sample].");
        }
        int[] strides = new int[3];
        int next = 0;
        for (int axis = 0; axis < 3; axis++) {
            strides[axis] = expected.get(axis) == 1
                    ? 0
                    : variable.stride(variable.longAxes()[inOrder ? next++ : lengths.indexOf(expected.get(axis))]);
        }
        return strides;
    }

    private static String cure(List<Long> shape, Waveform waveform) {
        if (shape.size() > 3 || shape.isEmpty()) {
            return "Save one burst as [frame, subcarrier, sample].";
        }
        long frames = shape.size() > 1 ? shape.get(0) : 1;
        long subcarriers = shape.size() == 3 ? shape.get(1) : 1;
        long samples = shape.get(shape.size() - 1);
        return "Give its setup with --setup, or mend it with"
                + (frames == waveform.frames() ? "" : " --set waveform.frames=" + frames)
                + (subcarriers == waveform.subcarriers() ? "" : " --set waveform.subcarriers=" + subcarriers)
                + (samples == waveform.samples()
                        ? ""
                        : " --set waveform.frame=" + Numbers.rounded(samples * waveform.sampleInterval() * 1e6, 9)
                                + "us");
    }
}
