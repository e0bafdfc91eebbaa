package org.rydchirp.waveform.sensing;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.readout.Readout;

/** See {@link FrontEnds#LINEAR}. It holds the atom's bias, noise and gain at every sample of the burst. */
class LinearSignal extends ToneSignal {
    final Readout readout;

    /** The standard deviation of one sample, σ/√G_T, in V. */
    final Capture noise;

    /** Π in V. */
    private final Capture bias;

    /** Υ/σ, scaled so that Σ g² averages 1 over the traces. */
    private final Capture gain;

    private final double amplitudePerField;

    LinearSignal(Setup setup) {
        super(setup);
        Waveform waveform = setup.waveform();
        readout = setup.receiver().readoutModel().create(setup.receiver().sensor());
        bias = Capture.zeros(waveform);
        noise = Capture.zeros(waveform);
        gain = Capture.zeros(waveform);
        double energy = 0;
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                energy += fill(p, m);
            }
        }
        double norm = sqrt(energy / waveform.traces());
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new IllegalArgumentException(
                    "The receiver does not respond to an echo: the vapour absorbs the whole probe, or none of it. Check the density, the cell length and the Rabi frequencies.");
        }
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                double[] trace = gain.trace(p, m);
                Arrays.setAll(trace, s -> trace[s] / norm);
            }
        }
        amplitudePerField = setup.receiver().sensor().rabiPerField() * norm;
    }

    /** Fills one trace, with the gain not yet scaled, and returns the gain's energy. */
    private double fill(int frame, int subcarrier) {
        double[] biasTrace = bias.trace(frame, subcarrier);
        double[] noiseTrace = noise.trace(frame, subcarrier);
        double[] gainTrace = gain.trace(frame, subcarrier);
        Receiver receiver = setup().receiver();
        double interval = setup().waveform().sampleInterval();
        double energy = 0;
        for (int s = 0; s < gainTrace.length; s++) {
            double detuning = setup().detuning(frame, subcarrier, s * interval);
            double slope = readout.slope(receiver.referenceRabi(), detuning);
            biasTrace[s] = readout.bias(receiver.referenceRabi(), detuning);
            // An opaque vapour underflows to no noise at all, which must not be divided by.
            noiseTrace[s] =
                    sqrt(max(Double.MIN_NORMAL, receiver.sensor().noiseDensity(biasTrace[s], slope) / interval));
            gainTrace[s] = slope / noiseTrace[s];
            energy += gainTrace[s] * gainTrace[s];
        }
        return energy;
    }

    @Override
    final double[] gainOf(int frame, int subcarrier) {
        return gain.trace(frame, subcarrier);
    }

    @Override
    public final OptionalDouble amplitudePerField() {
        return OptionalDouble.of(amplitudePerField);
    }

    /** Eq. (44). */
    @Override
    public final void whiten(Capture volts, @Nullable Capture background, Capture into) {
        for (int p = 0; p < volts.frames(); p++) {
            for (int m = 0; m < volts.subcarriers(); m++) {
                double[] y = volts.trace(p, m);
                double[] offset = (background == null ? bias : background).trace(p, m);
                double[] sd = noise.trace(p, m);
                double[] whitened = into.trace(p, m);
                for (int s = 0; s < y.length; s++) {
                    whitened[s] = (y[s] - offset[s]) / sd[s];
                }
            }
        }
    }

    @Override
    public final void toVolts(Capture traces) {
        for (int p = 0; p < traces.frames(); p++) {
            for (int m = 0; m < traces.subcarriers(); m++) {
                double[] y = traces.trace(p, m);
                double[] offset = bias.trace(p, m);
                double[] sd = noise.trace(p, m);
                for (int s = 0; s < y.length; s++) {
                    y[s] = offset[s] + sd[s] * y[s];
                }
            }
        }
    }

    @Override
    public Synthesiser synthesiser() {
        return new ToneSynthesiser() {
            /** Whitening would only undo the step to volts. */
            @Override
            public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
                linear(scene, gaussian, into);
            }
        };
    }
}
