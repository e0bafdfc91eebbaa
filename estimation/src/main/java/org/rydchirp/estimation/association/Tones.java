package org.rydchirp.estimation.association;

import java.util.Arrays;

/** The beats found in each trace of a burst, in rad/s and without their sign. Immutable. */
public final class Tones {
    private final double[][][] beats;

    /** Whether tones within a cell of each other were told apart, rather than drawn together. */
    final boolean resolved;

    private Tones(double[][][] beats, boolean resolved) {
        this.resolved = resolved;
        this.beats = beats;
    }

    /** Tones from an array [frame][subcarrier][tone], which is copied. NaN stands for a tone not found. */
    public static Tones of(double[][][] beats) {
        double[][][] copy = new double[beats.length][][];
        for (int p = 0; p < beats.length; p++) {
            copy[p] = Arrays.stream(beats[p]).map(double[]::clone).toArray(double[][]::new);
        }
        return new Tones(copy, false);
    }

    /** The same tones, marked as found by a method that tells close ones apart, so that no pull is corrected for. */
    public Tones asResolved() {
        return new Tones(beats, true);
    }

    /** A copy of one trace's beats, in the order in which they were found. */
    public double[] beats(int frame, int subcarrier) {
        return beats[frame][subcarrier].clone();
    }

    /** The beats of all subcarriers of a frame, ascending. */
    double[] sorted(int frame) {
        return Arrays.stream(beats[frame])
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
    }
}
