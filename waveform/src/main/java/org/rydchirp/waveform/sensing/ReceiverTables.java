package org.rydchirp.waveform.sensing;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.rydchirp.physics.readout.Readout;

/** The receiver's bias, noise and gain at every sample of the burst. Read-only once built. */
final class ReceiverTables {
    /** Π in V. */
    final Capture bias;

    /** The standard deviation of one sample, σ/√G_T, in V. */
    final Capture noise;

    /** Υ/σ, scaled so that Σ g² averages 1 over the traces. */
    final Capture gain;

    /** The whitened amplitude a of an echo of 1 V/m. */
    final double amplitudePerField;

    ReceiverTables(Setup setup) {
        Waveform waveform = setup.waveform();
        bias = Capture.zeros(waveform);
        noise = Capture.zeros(waveform);
        gain = Capture.zeros(waveform);
        double energy = 0;
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                energy += fill(setup, p, m);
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
    private double fill(Setup setup, int frame, int subcarrier) {
        double[] biasTrace = bias.trace(frame, subcarrier);
        double[] noiseTrace = noise.trace(frame, subcarrier);
        double[] gainTrace = gain.trace(frame, subcarrier);
        Receiver receiver = setup.receiver();
        if (receiver.model() == ReceiverModel.FLAT) {
            Arrays.fill(noiseTrace, 1);
            Arrays.fill(gainTrace, 1);
            return gainTrace.length;
        }
        Readout readout = setup.readout();
        double interval = setup.waveform().sampleInterval();
        double energy = 0;
        for (int s = 0; s < gainTrace.length; s++) {
            double detuning = setup.detuning(frame, subcarrier, s * interval);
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
}
