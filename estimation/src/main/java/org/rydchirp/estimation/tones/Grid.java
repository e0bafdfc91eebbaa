package org.rydchirp.estimation.tones;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.round;

import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The dictionary's frequencies ω_i = 2πB·i/G, called points, and how they lie among the bins of the FFT. */
final class Grid {
    static final Option<Integer> POINTS =
            Option.integer("grid", 8192, 2, 1 << 22, "number of frequencies from 0 to the bandwidth");

    /** The least length of the FFT over that of the trace, if points are interpolated. */
    private static final double OVERSAMPLING = 1.6;

    /** A search examines or skips the bins in blocks of so many. */
    static final int BLOCK = 16;

    final int points;
    final int samples;

    /** The distance between points in rad/s. */
    final double step;

    /** The distance between points in rad per sample. */
    final double angle;

    /** The length of the FFT. */
    final int size;

    /** The distance between points in bins. */
    final double binsPerPoint;

    /** The number of bins from 0 to the one that is nearest to the last point. */
    final int bins;

    final int blocks;

    /**
     * The strongest point lies beside a peak of the spectrum, and the bin nearest to that peak has at least this
     * fraction of the point's magnitude. It is 0 if the grid is too coarse to tell, and then nothing is skipped.
     */
    final double leastShare;

    /** The same with half bins counted too, less the error of {@link GridSpectrum#reachesAround}. */
    final double leastFineShare;

    final Interpolation interpolation;

    Grid(Setup setup, int points) {
        Waveform waveform = setup.waveform();
        double bandwidth = setup.receiver().bandwidth();
        if (bandwidth > waveform.nyquist() * (1 + 1e-9)) {
            throw new UnsupportedSetupException("Its grid spans the bandwidth of " + Numbers.hertz(bandwidth)
                    + ", but the sampling reaches only " + Numbers.hertz(waveform.nyquist())
                    + ". Lower receiver.bandwidth to that, or shorten waveform.sample-interval.");
        }
        this.points = points;
        samples = waveform.samples();
        step = bandwidth / points;
        angle = step * waveform.sampleInterval();
        int oversampled = 64;
        while (oversampled < OVERSAMPLING * samples) {
            oversampled *= 2;
        }
        // A grid that is coarse for its trace may be the bins of a shorter FFT, and then nothing is interpolated.
        double stepsPerTurn = 2 * PI / angle;
        // A real FFT needs an even length.
        boolean even = abs(Math.IEEEremainder(stepsPerTurn, 2)) < 1e-13 * stepsPerTurn;
        boolean direct = even && stepsPerTurn <= oversampled + 0.5;
        size = direct ? (int) round(stepsPerTurn) : oversampled;
        binsPerPoint = direct ? 1 : size / stepsPerTurn;
        bins = nearestBin(points - 1) + 1;
        blocks = (bins + BLOCK - 1) / BLOCK;
        interpolation = new Interpolation(points, binsPerPoint, (double) oversampled / samples);
        leastShare = direct ? 1 - 1e-6 : shareNearPeak(0.5);
        leastFineShare = direct ? 0 : max(0, shareNearPeak(0.25) - 0.03);
    }

    /**
     * Let σ = (S − 1)/2, M be the spectrum's highest magnitude and P that of the strongest point. By Bernstein's
     * inequality the spectrum bends by at most σ²·M, so δ from a peak it has fallen by at most (σδ)²·M/2. Some point
     * lies within half a step of M, so M ≤ P/cos(σ·step/2). That holds if M lies in the band; the 0.95 is a margin,
     * tested and not proved, for higher peaks outside it.
     */
    private double shareNearPeak(double binsAway) {
        double halfStep = angle / 2 * (samples - 1) / 2;
        double away = 2 * PI * binsAway / size * (samples - 1) / 2;
        return halfStep < PI / 2 ? 0.95 * max(0, 1 - away * away / 2 / cos(halfStep)) : 0;
    }

    int nearestBin(int point) {
        return (int) round(point * binsPerPoint);
    }
}
