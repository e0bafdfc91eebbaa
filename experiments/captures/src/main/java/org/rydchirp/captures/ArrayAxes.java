package org.rydchirp.captures;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Which axis of an array is which.
 *
 * @param strides of burst, frame, channel and sample, in values; 0 for an axis that is not there
 */
record ArrayAxes(int bursts, int[] strides) {
    static final List<String> NAMES = List.of("burst", "frame", "antenna", "sample");

    /** The lengths of frame, channel and sample that a variable must have. */
    static List<Long> lengths(Variable variable, Expected expected) {
        Waveform layout = expected.layout();
        long middle = layout.subcarriers() / (expected.complex() ? variable.parts() : 1);
        return List.of((long) layout.frames(), middle, (long) layout.samples());
    }

    static boolean fits(Variable variable, Expected expected, List<String> named) {
        try {
            return of(variable, expected, named).bursts() > 0;
        } catch (CaptureException e) {
            return false;
        }
    }

    /** From their names if the user gave them, and else from their lengths. Four axes are in the usual order. */
    static ArrayAxes of(Variable variable, Expected expected, List<String> named) {
        List<Long> wanted = lengths(variable, expected);
        List<Long> shape = variable.shape();
        if (!named.isEmpty()) {
            return byName(variable, wanted, named);
        }
        if (shape.size() == 4 && shape.subList(1, 4).equals(wanted)) {
            return byName(variable, wanted, NAMES);
        }
        List<Long> lengths = squeezed(shape);
        String mismatch = variable.title() + " has the shape " + shape + ", but the setup has " + wanted + " frames, "
                + (expected.atom() ? "subcarriers" : "antennas") + " and samples. ";
        if (!sorted(lengths).equals(sorted(squeezed(wanted)))) {
            throw new CaptureException(mismatch + cure(shape, wanted, expected));
        }
        if (!lengths.equals(squeezed(wanted)) && Set.copyOf(lengths).size() < lengths.size()) {
            throw new CaptureException(
                    mismatch
                            + "Two axes are equally long, so their order cannot be told. Name them, as in --axes frame,sample,antenna.");
        }
        // Each long axis takes the name of the first unused one of the setup that is as long.
        List<Long> unused = new ArrayList<>(wanted);
        List<String> names = new ArrayList<>();
        for (Long length : lengths) {
            names.add(NAMES.get(1 + unused.indexOf(length)));
            unused.set(unused.indexOf(length), 0L);
        }
        return byName(variable, wanted, names);
    }

    private static ArrayAxes byName(Variable variable, List<Long> wanted, List<String> named) {
        int[] axes = named.size() == variable.shape().size()
                ? IntStream.range(0, named.size()).toArray()
                : variable.longAxes();
        if (axes.length != named.size()) {
            throw new CaptureException(variable.title() + " has the shape " + variable.shape() + ", but --axes has "
                    + Numbers.count(named.size(), "name") + ". Give one for each axis.");
        }
        int[] strides = new int[4];
        long[] lengths = {1, 1, 1, 1};
        for (int i = 0; i < axes.length; i++) {
            int role = NAMES.indexOf(named.get(i));
            strides[role] = variable.stride(axes[i]);
            lengths[role] = variable.shape().get(axes[i]);
        }
        List<Long> found = List.of(lengths[1], lengths[2], lengths[3]);
        if (!found.equals(wanted)) {
            throw new CaptureException("by --axes, " + variable.title() + " has " + found
                    + " frames, antennas and samples, but the setup has " + wanted
                    + ". Check the names' order, and the setup.");
        }
        return new ArrayAxes((int) lengths[0], strides);
    }

    private static List<Long> squeezed(List<Long> shape) {
        return shape.stream().filter(length -> length != 1).toList();
    }

    private static List<Long> sorted(List<Long> lengths) {
        return lengths.stream().sorted().toList();
    }

    private static String cure(List<Long> shape, List<Long> wanted, Expected expected) {
        if (shape.size() > 3 || shape.isEmpty()) {
            return "Name its axes, as in --axes burst,frame,antenna,sample.";
        }
        long frames = shape.size() > 1 ? shape.get(0) : 1;
        long middle = shape.size() == 3 ? shape.get(1) : 1;
        long samples = shape.get(shape.size() - 1);
        Waveform layout = expected.layout();
        int rates = ChirpDesign.distinctRates(layout.rates()).length;
        String cure = squeezed(shape.subList(1, shape.size())).equals(squeezed(wanted))
                ? "If its first axis counts bursts, name its axes, as in --axes burst,frame,sample. Otherwise give"
                : "Give";
        cure += " its setup with --setup, or mend it with";
        if (frames != wanted.get(0)) {
            boolean repeated = !expected.atom() && frames % rates == 0;
            cure += " --set waveform." + (repeated ? "repeats=" + frames / rates : "frames=" + frames);
        }
        if (middle != wanted.get(1)) {
            cure += " --set " + (middle == 1 ? "waveform.subcarriers" : expected.middleKey()) + "=" + middle;
        }
        String frame = Numbers.rounded(samples * layout.sampleInterval() * 1e6, 9) + "us";
        return samples == wanted.get(2) ? cure : cure + " --set waveform.frame=" + frame;
    }
}
