package org.rydchirp.estimation.tones;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.waveform.internal.Spectrum;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The dictionary's frequencies ω_i = 2πB·i/G, and how they lie among the bins of the FFT. Shared between threads. */
final class Grid {
    static final Option<Integer> POINTS =
            Option.integer("grid", 8192, 2, 1 << 22, "number of frequencies from 0 to the bandwidth");

    /** Bins on each side that a point is interpolated from; the error is about 1e-11 of the largest bin. */
    static final int REACH = 16;

    private static final int MOST_STORED = 1 << 15;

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

    /** The number of bins that are nearest to some point, or lie between such. */
    final int bins;

    /** The bin nearest to the strongest point has at least this share of that point's power. */
    final double leastShare;

    private final double[][] weights;
    private final int[] firstPoints;
    private final double[] overlaps;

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
        // A grid that is coarse for its trace may be the bins of a shorter FFT, and then nothing is interpolated.
        double turn = 2 * PI / angle;
        boolean direct = turn <= Spectrum.sizeFor(samples) + 0.5 && abs(Math.IEEEremainder(turn, 2)) < 1e-13 * turn;
        size = direct ? (int) round(turn) : Spectrum.sizeFor(samples);
        double binAngle = 2 * PI / size;
        binsPerPoint = direct ? 1 : angle / binAngle;
        bins = (int) round((points - 1) * binsPerPoint) + 1;
        // Bernstein and Szegő: a distance δ from its peak, a spectrum keeps cos(δ·(S − 1)/2) of its height. A point is
        // half a step from the peak at worst, and its bin half a bin further. The 0.95 allows for higher peaks far
        // away.
        double toPoint = angle / 2 * (samples - 1) / 2;
        double toBin = toPoint + binAngle / 2 * (samples - 1) / 2;
        leastShare = direct ? 1 - 1e-6 : toBin < PI / 2 ? pow(0.95 * cos(toBin) / cos(toPoint), 2) : 0;
        firstPoints = IntStream.rangeClosed(0, bins + 1)
                .map(bin -> (int) max(0, min(points, ceil((bin - 0.5) / binsPerPoint))))
                .toArray();
        overlaps = IntStream.range(0, min(points, MOST_STORED))
                .mapToDouble(distance -> overlapAt(distance * angle))
                .toArray();
        Map<Long, double[]> byFraction = new HashMap<>();
        weights = new double[points <= MOST_STORED ? points : 0][];
        Arrays.setAll(
                weights,
                point -> byFraction.computeIfAbsent(round(fraction(point) * 1e11), key -> kernel(fraction(point))));
    }

    /** The first point whose nearest bin is this one or a later one. */
    int firstPoint(int bin) {
        return firstPoints[max(0, bin)];
    }

    /** The inner product D of two unit atoms that lie an angle in rad per sample apart, with time centred. */
    double overlapAt(double difference) {
        return abs(difference) < 1e-14 ? 1 : sin(samples * difference / 2) / (samples * sin(difference / 2));
    }

    /** The same for the atoms of two points. */
    double overlap(int point, int other) {
        int distance = abs(point - other);
        return distance < overlaps.length ? overlaps[distance] : overlapAt(distance * angle);
    }

    /** The bin at or below a point. */
    int binBelow(int point) {
        return (int) (point * binsPerPoint + 1e-11);
    }

    /** How far a point lies above {@link #binBelow}, in bins. */
    double fraction(int point) {
        double fraction = point * binsPerPoint - binBelow(point);
        return fraction < 1e-11 ? 0 : fraction;
    }

    /** The weights of the bins from {@code binBelow − REACH + 1} on. */
    double[] weights(int point) {
        return point < weights.length ? weights[point] : kernel(fraction(point));
    }

    /** A sinc, tapered by a window that just fills the band which oversampling leaves empty. */
    private static double[] kernel(double fraction) {
        double[] kernel = new double[2 * REACH];
        for (int i = 0; i < kernel.length; i++) {
            double x = i - (REACH - 1) - fraction;
            double sinc = x == 0 ? 1 : sin(PI * x) / (PI * x);
            kernel[i] = sinc * exp(PI / 2 * (sqrt(REACH * REACH - x * x) - REACH));
        }
        return kernel;
    }
}
