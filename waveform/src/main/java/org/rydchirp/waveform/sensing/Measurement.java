package org.rydchirp.waveform.sensing;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Spectrum;

/**
 * A whitened capture, Eq. (44): ȳ = Σ a·g(t)·cos ψ(t) + white noise of variance 1, where g is {@link Setup#gain}. Other front ends have other
 * echoes, which {@link Setup#signalModel} gives.
 *
 * <p>Traces are handed out as copies, so an estimator may do with them as it likes.
 */
public final class Measurement {
    /** A simulator that overwrites the traces sets its own. */
    Setup setup;

    final Capture whitened;

    Measurement(Setup setup) {
        this.setup = setup;
        this.whitened = Capture.zeros(setup.layout());
    }

    /**
     * Whitens a capture. A {@code flat} one has its mean removed trace by trace, and is scaled by its own noise level.
     *
     * @throws IllegalArgumentException if the capture's shape is not the setup's, or a voltage is not finite
     */
    public static Measurement whiten(Setup setup, Capture capture) {
        Measurement measurement = new Measurement(setup);
        requireFinite("capture", capture);
        capture.requireShape(setup.layout());
        setup.signalModel().whiten(capture, null, measurement.whitened);
        return measurement.withoutClutter();
    }

    /** Whitens a capture, with a capture that has no targets in place of the model's bias. */
    public static Measurement whiten(Setup setup, Capture capture, Capture background) {
        Measurement measurement = new Measurement(setup);
        requireFinite("capture", capture);
        requireFinite("background", background);
        capture.requireShape(setup.layout());
        background.requireShape(setup.layout());
        setup.signalModel().whiten(capture, background, measurement.whitened);
        return measurement.withoutClutter();
    }

    /** Takes the clutter out, in place, if the setup asks for that. */
    Measurement withoutClutter() {
        if (setup.removesClutter()) {
            FrameMeans.remove(
                    setup.waveform().rates(),
                    IntStream.range(0, whitened.frames() * whitened.subcarriers())
                            .mapToObj(i -> whitened.trace(i / whitened.subcarriers(), i % whitened.subcarriers()))
                            .toArray(double[][]::new));
        }
        return this;
    }

    private static void requireFinite(String what, Capture volts) {
        for (int p = 0; p < volts.frames(); p++) {
            for (int m = 0; m < volts.subcarriers(); m++) {
                double[] trace = volts.trace(p, m);
                for (int s = 0; s < trace.length; s++) {
                    if (!Double.isFinite(trace[s])) {
                        throw new IllegalArgumentException(
                                "The " + what + " has no finite voltage at " + List.of(p, m, s)
                                        + ": frame, subcarrier and sample, counted from 0. Mend that sample.");
                    }
                }
            }
        }
    }

    /** The setup that it was whitened with. */
    public Setup setup() {
        return setup;
    }

    /**
     * Checks that this is a measurement of the waveform that an estimator was prepared for.
     *
     * @throws IllegalArgumentException if it is of another
     */
    public void requireWaveform(Waveform waveform) {
        if (!setup.waveform().equals(waveform)) {
            throw new IllegalArgumentException(
                    "The measurement is of another waveform than the estimator's. Whiten the capture with the setup that the estimator was prepared for.");
        }
    }

    /** A copy of one trace of ȳ. */
    public double[] trace(int frame, int subcarrier) {
        return whitened.trace(frame, subcarrier).clone();
    }

    /** Writes one trace of ȳ to the start of {@code into}. */
    public void trace(int frame, int subcarrier, double[] into) {
        System.arraycopy(whitened.trace(frame, subcarrier), 0, into, 0, whitened.samples());
    }

    /** Writes one trace of ȳ·g, Eq. (47), to the start of {@code into}. Tones are found in this product. */
    public void weightedTrace(int frame, int subcarrier, double[] into) {
        double[] trace = whitened.trace(frame, subcarrier);
        setup.gain(frame, subcarrier, into);
        for (int s = 0; s < trace.length; s++) {
            into[s] *= trace[s];
        }
    }

    /** The power of Eq. (46) in one trace, at evenly spaced beats from 0 to Nyquist inclusive. Noise averages about 1. */
    public double[] periodogram(int frame, int subcarrier) {
        double[] trace = new double[whitened.samples()];
        weightedTrace(frame, subcarrier, trace);
        Spectrum spectrum = new Spectrum(trace.length);
        spectrum.transform(trace);
        return IntStream.range(0, spectrum.bins()).mapToDouble(spectrum::power).toArray();
    }

    /**
     * The standard deviation of the noise, from the floor of the spectrum, so that tones do not count. It is near 1 if
     * the capture fits its setup.
     */
    public double noiseLevel() {
        double level = NoiseFloor.of(whitened, Integer.MAX_VALUE);
        if (!(setup.signalModel() instanceof GainTable.Owner)) {
            return level;
        }
        // Coloured noise has another floor, which simulated noise shows.
        Capture noise = Capture.zeros(setup.layout());
        setup.signalModel()
                .synthesiser()
                .whitened(
                        Scene.of(),
                        ZigguratSampler.NormalizedGaussian.of(TrialRandom.of(0, 0).stream("floor"))::sample,
                        noise);
        return level / NoiseFloor.of(noise, Integer.MAX_VALUE);
    }
}
