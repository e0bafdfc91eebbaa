package org.rydchirp.estimation.association;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimates;

/** The beats found in each trace of a burst, in rad/s and without their sign. Traces may differ in their number. Immutable. */
public final class Tones {
    private final double[][][] beats;
    private final double @Nullable [][][] amplitudes;
    private final Map<String, Double> diagnostics;

    /** Whether tones within a cell of each other were told apart, rather than drawn together. */
    final boolean resolved;

    private Tones(
            double[][][] beats, double @Nullable [][][] amplitudes, Map<String, Double> diagnostics, boolean resolved) {
        this.beats = beats;
        this.amplitudes = amplitudes;
        this.diagnostics = diagnostics;
        this.resolved = resolved;
    }

    /** Tones from an array [frame][subcarrier][tone], which is copied. NaN stands for a tone not found. */
    public static Tones of(double[][][] beats) {
        return new Tones(copy(beats), null, Map.of(), false);
    }

    private static double[][][] copy(double[][][] values) {
        double[][][] copy = new double[values.length][][];
        for (int p = 0; p < values.length; p++) {
            copy[p] = Arrays.stream(values[p]).map(double[]::clone).toArray(double[][]::new);
        }
        return copy;
    }

    /** The same tones, marked as found by a method that tells close ones apart, so the fit assumes no merging. */
    public Tones asResolved() {
        return new Tones(beats, amplitudes, diagnostics, true);
    }

    /**
     * The same tones with their amplitudes, from an array of the same shape. In the line fit, a tone that is weaker than most on its line then counts for less.
     *
     * @throws IllegalArgumentException if the shapes differ
     */
    public Tones withAmplitudes(double[][][] amplitudes) {
        if (!Arrays.deepEquals(shape(amplitudes), shape(beats))) {
            throw new IllegalArgumentException(
                    "The amplitudes have another shape than the beats. Give one amplitude for each beat.");
        }
        return new Tones(beats, copy(amplitudes), diagnostics, resolved);
    }

    private static int[][] shape(double[][][] values) {
        return Arrays.stream(values)
                .map(frame ->
                        Arrays.stream(frame).mapToInt(trace -> trace.length).toArray())
                .toArray(int[][]::new);
    }

    /** The same tones with a figure about the search, which becomes {@link Estimates#withDiagnostic a diagnostic of the answer}. */
    public Tones withDiagnostic(String name, double value) {
        Map<String, Double> copy = new TreeMap<>(diagnostics);
        copy.put(name, value);
        return new Tones(beats, amplitudes, Collections.unmodifiableMap(copy), resolved);
    }

    /** The diagnostics, in the order of their names. */
    public Map<String, Double> diagnostics() {
        return diagnostics;
    }

    /** A copy of one trace's beats, in the order in which they were found. */
    public double[] beats(int frame, int subcarrier) {
        return beats[frame][subcarrier].clone();
    }

    /** A copy of their amplitudes, if the finder gave them. */
    public Optional<double[]> amplitudes(int frame, int subcarrier) {
        return Optional.ofNullable(amplitudes).map(all -> all[frame][subcarrier].clone());
    }

    /** The largest number of tones in any trace. */
    int most() {
        return Arrays.stream(beats)
                .flatMap(Arrays::stream)
                .mapToInt(trace -> trace.length)
                .max()
                .orElse(0);
    }

    /** The beats of all subcarriers of a frame, ascending. */
    double[] sorted(int frame) {
        return flat(beats[frame])
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
    }

    /** The squared amplitudes in the order of {@link #sorted}; none if the finder gave none. */
    double[] powers(int frame) {
        if (amplitudes == null) {
            return new double[0];
        }
        double[] all = flat(beats[frame]).toArray();
        double[] sizes = flat(amplitudes[frame]).toArray();
        return IntStream.range(0, all.length)
                .filter(i -> Double.isFinite(all[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> abs(all[i])))
                .mapToDouble(i -> sizes[i] * sizes[i])
                .toArray();
    }

    private static DoubleStream flat(double[][] traces) {
        return Arrays.stream(traces).flatMapToDouble(Arrays::stream);
    }
}
