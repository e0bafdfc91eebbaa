package org.rydchirp.estimation.internal.search;

import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Waveform;

/** What a fit leaves of each subcarrier in each frame, through its matched filter, on the bins of a {@link Spectrum}. Not thread-safe. */
public abstract class BeatSpectra {
    /** Each frame's power, summed over its subcarriers, around the whole circle of bins. Noise gives each trace about 1. */
    public final double[][] framePower;

    private @Nullable Fit left;

    BeatSpectra(Waveform waveform) {
        framePower = new double[waveform.frames()][Spectrum.sizeFor(waveform.samples())];
    }

    /** Makes the spectra of what a fit leaves over. */
    @SuppressWarnings("ReferenceEquality") // the very same fit, not an equal one
    final void leave(Fit fit) {
        if (fit != left) {
            left = fit;
            fill(fit);
        }
    }

    /** The measurement has changed. */
    final void forget() {
        left = null;
    }

    abstract void fill(Fit fit);

    /** The mean power of a bin, summed over the frames. */
    abstract double floor();

    /** A copy of a frame's power in so many bins to either side of one, as far as it has them. */
    abstract double[] powerAround(int frame, int bin, int reach);

    /** For each of some cells with a bin and a unit phasor z, replaces z by Σ X_m·z^m over a frame's subcarriers m. */
    abstract void sumSubcarriers(int frame, int[] bins, float[] re, float[] im, int cells);

    /** For each frame and each bin of the whole circle, a limit on the summed magnitudes by which the subcarriers' spectra differ from those of the empty fit; null if it is not known. */
    double @Nullable [][] removed() {
        return null;
    }
}
