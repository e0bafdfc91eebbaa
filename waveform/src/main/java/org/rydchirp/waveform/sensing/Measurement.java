package org.rydchirp.waveform.sensing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.FrameMeans;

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

    /** The voltages, if {@link #hasVolts}. A simulator skips them where undoing the whitening gives them back. */
    @Nullable
    Capture volts;

    boolean hasVolts;

    /** Whether {@link #volts} is this measurement's own array rather than the caller's, and so may be overwritten. */
    private boolean ownsVolts;

    private long seed;

    Measurement(Setup setup) {
        this(setup, Capture.zeros(setup.layout()));
    }

    private Measurement(Setup setup, Capture whitened) {
        this.setup = setup;
        this.whitened = whitened;
    }

    /** An array of this measurement's own for the voltages, to be filled by the caller. */
    Capture ownVolts() {
        if (volts == null || !ownsVolts) {
            volts = Capture.zeros(setup.layout());
            ownsVolts = true;
        }
        hasVolts = true;
        return volts;
    }

    /**
     * Whitens a capture. A {@code flat} one has its mean removed trace by trace, and is scaled by its own noise level.
     *
     * @throws IllegalArgumentException if the capture's shape is not the setup's, or a voltage is not finite
     */
    public static Measurement whiten(Setup setup, Capture capture) {
        return of(setup, capture, null);
    }

    /** Whitens a capture, with a capture that has no targets in place of the model's bias. */
    public static Measurement whiten(Setup setup, Capture capture, Capture background) {
        return of(setup, capture, requireNonNull(background));
    }

    private static Measurement of(Setup setup, Capture capture, @Nullable Capture background) {
        requireUsable("capture", capture, setup);
        if (background != null) {
            requireUsable("background", background, setup);
        }
        Measurement measurement = new Measurement(setup);
        setup.signalModel().whiten(capture, background, measurement.whitened);
        measurement.volts = capture;
        measurement.hasVolts = true;
        return measurement.withoutClutter();
    }

    /** Takes the clutter out, in place, if the setup asks for that. */
    Measurement withoutClutter() {
        if (setup.removesClutter()) {
            FrameMeans.remove(setup.waveform().rates(), whitened.traces().toArray(double[][]::new));
        }
        return this;
    }

    private static void requireUsable(String what, Capture volts, Setup setup) {
        for (int i = 0; i < volts.traces().size(); i++) {
            double[] trace = volts.traces().get(i);
            for (int s = 0; s < trace.length; s++) {
                if (!Double.isFinite(trace[s])) {
                    List<Integer> place = List.of(i / volts.subcarriers(), i % volts.subcarriers(), s);
                    throw new IllegalArgumentException("The " + what + " has no finite voltage at " + place
                            + ": frame, subcarrier and sample, counted from 0. Mend that sample.");
                }
            }
        }
        volts.requireShape(setup.layout());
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

    /** A copy of one trace as the photodetector gave it, in V: with its bias, its clutter and any impairments. */
    public double[] volts(int frame, int subcarrier) {
        double[] trace = new double[whitened.samples()];
        volts(frame, subcarrier, trace);
        return trace;
    }

    /** Writes one trace in V to the start of {@code into}. A capture that was given to {@link #whiten} is read as it is now. */
    public synchronized void volts(int frame, int subcarrier, double[] into) {
        if (!hasVolts) {
            Capture own = ownVolts();
            own.copyFrom(whitened);
            setup.signalModel().toVolts(own);
        }
        System.arraycopy(requireNonNull(volts).trace(frame, subcarrier), 0, into, 0, whitened.samples());
    }

    /** The same traces as those of a trial, which gives them its {@link #seed}. The traces are shared, not copied. */
    public synchronized Measurement ofTrial(TrialRandom random) {
        Measurement copy = new Measurement(setup, whitened);
        copy.volts = volts;
        copy.hasVolts = hasVolts;
        copy.ownsVolts = ownsVolts;
        // 32 bits suit the generators of NumPy and MATLAB, and are too few to give away the scene or the noise.
        copy.seed = random.stream("estimator").nextLong() >>> 32;
        return copy;
    }

    /** A number from 0 to 2^32 − 1 that depends only on the run's seed and the trial. It is 0 for a measurement of no trial. */
    public long seed() {
        return seed;
    }

    /** A new generator at the start of the stream of {@link #seed}, for estimators that draw random numbers. */
    public UniformRandomProvider random() {
        return TrialRandom.of(seed, 0).stream("estimator");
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
        return Each.array(spectrum.bins(), spectrum::power);
    }

    /**
     * The standard deviation of the noise, from the floor of the spectrum, so that tones do not count. It is near 1 if
     * the capture fits its setup.
     */
    public double noiseLevel() {
        double level = NoiseFloor.of(whitened, Integer.MAX_VALUE);
        // Coloured noise has another floor, which simulated noise shows.
        return setup.noise().isWhite()
                ? level
                : level / NoiseFloor.of(setup.noise().draw(TrialRandom.of(0, 0).stream("floor")), Integer.MAX_VALUE);
    }
}
