package org.rydchirp.waveform.sensing;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.physics.internal.support.Require;

/** The voltages of one burst, in V, in the shape [frame, subcarrier, sample]. Mutable, through {@link #trace}. */
public final class Capture {
    private final double[][][] volts;
    private final List<double[]> traces;

    private Capture(double[][][] volts) {
        this.volts = volts;
        traces = Arrays.stream(volts).flatMap(Arrays::stream).toList();
    }

    /** A capture of zeros. */
    public static Capture zeros(int frames, int subcarriers, int samples) {
        Require.atLeast("The number of frames", frames, 1);
        Require.atLeast("The number of subcarriers", subcarriers, 1);
        Require.atLeast("The number of samples", samples, 1);
        return new Capture(new double[frames][subcarriers][samples]);
    }

    /** A capture of zeros in the shape of a waveform. */
    public static Capture zeros(Waveform waveform) {
        return zeros(waveform.frames(), waveform.subcarriers(), waveform.samples());
    }

    /** The number of frames, P. */
    public int frames() {
        return volts.length;
    }

    /** The number of subcarriers, N. */
    public int subcarriers() {
        return volts[0].length;
    }

    /** The number of samples in a trace, S. */
    public int samples() {
        return volts[0][0].length;
    }

    /** One trace in V. This is the capture's own array: writing to it changes the capture. */
    public double[] trace(int frame, int subcarrier) {
        return volts[frame][subcarrier];
    }

    /** Every {@link #trace}, in order of frame and then of subcarrier. */
    public List<double[]> traces() {
        return traces;
    }

    void copyFrom(Capture other) {
        for (int i = 0; i < other.traces.size(); i++) {
            System.arraycopy(other.traces.get(i), 0, traces.get(i), 0, samples());
        }
    }

    /**
     * Checks that this has a trace for each frame and subcarrier of a waveform, with its number of samples.
     *
     * @throws IllegalArgumentException if it has another shape
     */
    public void requireShape(Waveform waveform) {
        List<Integer> shape = List.of(frames(), subcarriers(), samples());
        List<Integer> expected = List.of(waveform.frames(), waveform.subcarriers(), waveform.samples());
        if (!shape.equals(expected)) {
            throw new IllegalArgumentException("The capture has the shape " + shape + ", but the waveform has "
                    + expected + " frames, subcarriers and samples. Use the setup that it was made with.");
        }
    }
}
