package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.OperatingPoint;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.fft.Spectrum;

/** The Gaussian noise of one added source, in volts: a spectrum, times a level that follows the operating point. Immutable. */
public final class AddedDensity {
    /** Each bin holds the mean density at so many beats. None of them is 0, where 1/f is infinite. */
    private static final int PER_BIN = 8;

    /** The operating points at which the whole spectrum is read. */
    private static final int PROBES = 16;

    private static final double GOLDEN_RATIO = 0.618034;

    /** On the bins of a {@link Spectrum}, the variance in V² of the white samples that have the same density. */
    final double[] spectrum;

    /** The factor on the amplitude, by trace and sample. */
    final float[][] levels;

    private AddedDensity(double[] spectrum, float[][] levels) {
        this.spectrum = spectrum;
        this.levels = levels;
    }

    /** Whether a source has a density at all, judged at a bias of 1 V and a response of 1 m. */
    public static boolean isIn(NoiseSource source, Sensor sensor, Sampling sampling) {
        OperatingPoint point = OperatingPoint.of(sensor, 1, 1);
        return Arrays.stream(beats(sampling)).anyMatch(beat -> source.density(beat, point) != 0);
    }

    /**
     * The density of a source, unless that is 0.
     *
     * @param points gives the operating point of a trace and a sample
     */
    public static Optional<AddedDensity> of(
            NoiseSource source, Sampling sampling, BiFunction<Integer, Integer, OperatingPoint> points) {
        double[] beats = beats(sampling);
        double[][] probed = new double[PROBES][beats.length];
        double[] loudest = probed[0];
        int peak = 0;
        for (int i = 0; i < PROBES; i++) {
            OperatingPoint point =
                    points.apply(i * sampling.traces() / PROBES, (int) (i * GOLDEN_RATIO % 1 * sampling.samples()));
            for (int j = 0; j < beats.length; j++) {
                probed[i][j] = density(source, beats[j], point);
                if (probed[i][j] > loudest[peak]) {
                    loudest = probed[i];
                    peak = j;
                }
            }
        }
        if (loudest[peak] == 0) {
            return Optional.empty();
        }
        requireOneShape(source, probed, loudest, peak);
        float[][] levels = new float[sampling.traces()][sampling.samples()];
        for (int i = 0; i < levels.length; i++) {
            for (int s = 0; s < sampling.samples(); s++) {
                levels[i][s] = (float) sqrt(density(source, beats[peak], points.apply(i, s)) / loudest[peak]);
            }
        }
        return Optional.of(new AddedDensity(binned(loudest, sampling.interval()), levels));
    }

    private static double[] beats(Sampling sampling) {
        int count = PER_BIN * Spectrum.sizeFor(sampling.samples()) / 2;
        return Each.array(count, j -> (j + 0.5) / count * sampling.nyquist());
    }

    private static double density(NoiseSource source, double beat, OperatingPoint point) {
        double density = source.density(beat, point);
        if (!(density >= 0 && Double.isFinite(density))) {
            throw new IllegalArgumentException("The noise source " + source.name() + " has the density "
                    + Numbers.brief(density) + " V^2/Hz at " + Numbers.hertz(beat)
                    + "; it must be a finite number, 0 or more."
                    + (Double.isNaN(density) && Double.isNaN(point.response())
                            ? " This receiver has no one response for all beats, so a source that needs it works only with receiver.model linear or nonlinear."
                            : ""));
        }
        return density;
    }

    private static void requireOneShape(NoiseSource source, double[][] probed, double[] loudest, int peak) {
        for (double[] densities : probed) {
            for (int j = 0; j < densities.length; j++) {
                double scaled = loudest[j] * (densities[peak] / loudest[peak]);
                if (abs(densities[j] - scaled) > 1e-6 * scaled + Double.MIN_NORMAL) {
                    throw new IllegalArgumentException(
                            "The spectrum of the noise source " + source.name()
                                    + " changes its shape with the operating point. Split it into sources that are each a function of the beat times a function of the operating point.");
                }
            }
        }
    }

    /** The bins at 0 and at Nyquist are half as wide as the others. */
    private static double[] binned(double[] densities, double interval) {
        double[] bins = new double[densities.length / PER_BIN + 1];
        for (int j = 0; j < densities.length; j++) {
            bins[(j + PER_BIN / 2) / PER_BIN] += densities[j] / PER_BIN / interval;
        }
        bins[0] *= 2;
        bins[bins.length - 1] *= 2;
        return bins;
    }

    /** What draws it. Its FFT is at least twice as long as a trace, so a trace's two ends are not tied together. */
    public ColouredNoise noise() {
        float[] amplitudes = new float[spectrum.length];
        for (int bin = 0; bin < amplitudes.length; bin++) {
            amplitudes[bin] = (float) sqrt(spectrum[bin]);
        }
        return new ColouredNoise(
                2 * (spectrum.length - 1),
                Arrays.stream(levels)
                        .map(level -> List.of(new ColouredNoise.Term(amplitudes, level)))
                        .toList());
    }

    /** The median of the spectrum. */
    double typical() {
        return Arrays.stream(spectrum).sorted().toArray()[spectrum.length / 2];
    }
}
