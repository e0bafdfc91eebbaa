package org.rydchirp.waveform.internal.numerics;

import java.util.Optional;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.ComplexSpectrum;
import org.rydchirp.waveform.internal.fft.Spectrum;

/**
 * The matched filter of each subcarrier at every beat of a band, for a receiver whose echo is not a real gain times a
 * tone. A bin is that of a {@link Spectrum}, and an echo with the phase ψ at mid-trace gives that phase at its bin. A
 * filter need only be near the true one, since what a search finds is then fitted. Shared between threads.
 */
public interface BeatFilter {
    /** The structure of a receiver that makes such filters itself. */
    @FunctionalInterface
    interface Bank extends EchoStructure.Filters {
        /** The filter of one frame, for so many bins from a first one, which may be negative. */
        BeatFilter of(int frame, int firstBin, int bins);

        @Override
        default Optional<Envelope> envelope() {
            return Optional.empty();
        }
    }

    /** The power that noise has in each bin, summed over the subcarriers. */
    double[] noise();

    /** Overwrites the bins of each subcarrier, from the whitened traces of the frame's channels, which are not changed. */
    void apply(double[][] channels, ComplexSpectrum scratch, double[][] re, double[][] im);
}
