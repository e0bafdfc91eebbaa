package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.fft.Kernels;

/** A cell's bias, noise and gain at a beat of 0, at every sample of a burst, and the whitening of Eq. (44) by them. Immutable. */
public final class StaticGain {
    /** Π in V, by trace and sample. */
    private final double[][] bias;

    /** The standard deviation of one sample, σ/√G_T, in V. */
    private final double[][] deviation;

    /** H/σ, scaled so that Σ g² averages 1 over the traces. */
    private final double[][] gain;

    private final double amplitudePerField;

    private final Sampling sampling;

    /** From the cell at each sample of each trace. */
    public StaticGain(Sampling sampling, IntFunction<List<CellPoint>> ofTrace) {
        this.sampling = sampling;
        int traces = sampling.traces();
        bias = new double[traces][];
        deviation = new double[traces][];
        gain = new double[traces][];
        double energy = 0;
        for (int i = 0; i < traces; i++) {
            List<CellPoint> points = ofTrace.apply(i);
            bias[i] = new double[points.size()];
            deviation[i] = new double[points.size()];
            gain[i] = new double[points.size()];
            for (int s = 0; s < points.size(); s++) {
                CellPoint point = points.get(s);
                bias[i][s] = point.bias();
                // An opaque vapour underflows to no noise at all, which must not be divided by.
                deviation[i][s] = sqrt(max(Double.MIN_NORMAL, point.noise() / sampling.interval()));
                gain[i][s] = point.re() / deviation[i][s];
            }
            energy += Kernels.dot(gain[i], gain[i]);
        }
        amplitudePerField = requireResponse(sqrt(energy / traces));
        for (double[] trace : gain) {
            Arrays.setAll(trace, s -> trace[s] / amplitudePerField);
        }
    }

    /** Returns the whitened amplitude of an echo of 1 V/m, or refuses a receiver that has none. */
    public static double requireResponse(double amplitude) {
        if (!(amplitude > 0 && Double.isFinite(amplitude))) {
            throw new IllegalArgumentException(
                    "The receiver does not respond to an echo: the vapour absorbs the whole probe, or none of it. Check the density, the cell length and the Rabi frequencies.");
        }
        return amplitude;
    }

    /** The whitened amplitude of an echo of 1 V/m. */
    public double amplitudePerField() {
        return amplitudePerField;
    }

    /** g in one trace, which must not be changed. */
    public double[] gain(int trace) {
        return gain[trace];
    }

    /** The standard deviation in V of each sample of one trace, which must not be changed. */
    public double[] deviation(int trace) {
        return deviation[trace];
    }

    /** Overwrites {@code into}, having subtracted a background or else the bias. */
    public void whiten(List<double[]> volts, @Nullable List<double[]> background, List<double[]> into) {
        for (int i = 0; i < volts.size(); i++) {
            double[] y = volts.get(i);
            double[] offset = background == null ? bias[own(i, volts)] : background.get(i);
            double[] sd = deviation[own(i, volts)];
            double[] whitened = into.get(i);
            for (int s = 0; s < y.length; s++) {
                whitened[s] = (y[s] - offset[s]) / sd[s];
            }
        }
    }

    /** Undoes {@link #whiten}, in place. */
    public void toVolts(List<double[]> traces) {
        for (int i = 0; i < traces.size(); i++) {
            Kernels.multiply(deviation[own(i, traces)], traces.get(i), traces.get(i));
            Kernels.add(1, bias[own(i, traces)], traces.get(i));
        }
    }

    /** A plugin that wraps an atom may record only the first subcarriers of each frame. */
    private int own(int trace, List<double[]> traces) {
        int channels = traces.size() / sampling.frames();
        return sampling.index(trace / channels, trace % channels);
    }
}
