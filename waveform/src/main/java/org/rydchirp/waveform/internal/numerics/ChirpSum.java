package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.PI;
import static java.lang.Math.atan2;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.floor;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.stream.IntStream;

/**
 * The sums Σ x[s]·uⁿ·exp(j·(beat·u + chirp·u²)) for n = 0, 1, 2, with u the time in s from mid-trace, from about 30
 * bins of one FFT instead of from all the samples. Not thread-safe.
 *
 * <p>This is Gaussian gridding. The trace is divided by exp(−αu²) before the FFT, so each sum is the FFT convolved with
 * the transform of uⁿ·exp(−(α + j·chirp)·u²), a Gaussian of complex width. The error is about 1e-12 of Σ|x|.
 */
public final class ChirpSum {
    /** The aliased and the cut-off tails are exp(−DEPTH). */
    private static final double DEPTH = 30;

    /** The real parts of the last sums, by n. */
    public final double[] re = new double[3];

    /** The imaginary parts. */
    public final double[] im = new double[3];

    private final double interval;
    private final int samples;
    private final int size;
    private final double alpha;
    private double tunedBeat = Double.NaN;
    private double tunedChirp;
    private int firstBin;
    private int taps;
    private double firstOffset;
    private double[] weightRe = new double[0];
    private double[] weightIm = new double[0];

    // b = 1/(4·(α + j·chirp)), the kernel being exp(−b·offset²)
    private double bRe;
    private double bIm;

    /** For traces of so many samples, at an interval in s. */
    public ChirpSum(int samples, double interval) {
        this.interval = interval;
        this.samples = samples;
        size = Spectrum.sizeFor(samples);
        alpha = alpha(samples);
    }

    private static double alpha(int samples) {
        double size = Spectrum.sizeFor(samples);
        return DEPTH / (size * (size - samples));
    }

    /** What a trace must be multiplied by before its spectrum is given to {@link #evaluate}. */
    public static double[] emphasis(int samples) {
        double alpha = alpha(samples);
        return IntStream.range(0, samples)
                .mapToDouble(s -> exp(alpha * pow(s - (samples - 1) / 2.0, 2)))
                .toArray();
    }

    /** Evaluates the sums at a beat in rad/s and a chirp in rad/s², and turns them by the phasor (cos, sin). */
    public void evaluate(Spectrum emphasised, double beat, double chirp, double cos, double sin) {
        if (beat != tunedBeat || chirp != tunedChirp) {
            tune(beat, chirp);
        }
        double spacing = emphasised.spacing();
        boolean inside = firstBin >= 0 && firstBin + taps <= emphasised.bins();
        double re0 = 0;
        double im0 = 0;
        double re1 = 0;
        double im1 = 0;
        double re2 = 0;
        double im2 = 0;
        double offset = firstOffset;
        for (int i = 0; i < taps; i++, offset -= spacing) {
            double x = inside ? emphasised.re[firstBin + i] : emphasised.reAt(firstBin + i);
            double y = inside ? emphasised.im[firstBin + i] : emphasised.imAt(firstBin + i);
            double termRe = weightRe[i] * x - weightIm[i] * y;
            double termIm = weightRe[i] * y + weightIm[i] * x;
            re0 += termRe;
            im0 += termIm;
            re1 += offset * termRe;
            im1 += offset * termIm;
            re2 += offset * offset * termRe;
            im2 += offset * offset * termIm;
        }
        // A factor u is j·∂/∂θ of the kernel: −2jb·offset once, and 2b·(1 − 2b·offset²) twice.
        double innerRe = re0 - 2 * (bRe * re2 - bIm * im2);
        double innerIm = im0 - 2 * (bRe * im2 + bIm * re2);
        store(0, re0, im0, cos, sin, 1);
        store(1, bRe * im1 + bIm * re1, bIm * im1 - bRe * re1, cos, sin, 2 * interval);
        store(2, bRe * innerRe - bIm * innerIm, bRe * innerIm + bIm * innerRe, cos, sin, 2 * interval * interval);
    }

    /** The FFT's exponent is negative and the trace is real, so the sum asked for is the conjugate. */
    private void store(int n, double x, double y, double cos, double sin, double scale) {
        re[n] = scale * (x * cos + y * sin);
        im[n] = scale * (x * sin - y * cos);
    }

    private void tune(double beat, double chirp) {
        tunedBeat = beat;
        tunedChirp = chirp;
        double theta = Math.IEEEremainder(beat * interval, 4 * PI);
        double bend = chirp * interval * interval;
        double spacing = 2 * PI / size;
        double norm = alpha * alpha + bend * bend;
        bRe = alpha / (4 * norm);
        bIm = -bend / (4 * norm);
        // The cap bounds the work, at some cost in accuracy, for a chirp that sweeps the sampled band several times
        // over.
        double reach = min(PI * 8, sqrt((DEPTH + alpha * samples * samples / 4) / bRe));
        firstBin = (int) ceil((theta - reach) / spacing);
        taps = (int) floor((theta + reach) / spacing) - firstBin + 1;
        firstOffset = theta - firstBin * spacing;
        if (weightRe.length < taps) {
            weightRe = new double[taps + 1];
            weightIm = new double[taps + 1];
        }
        // √(π/(α + j·bend))/size·exp(−b·offset²), by recurrence on the ratio of neighbours.
        double exponent = firstOffset * firstOffset;
        double magnitude = sqrt(PI / sqrt(norm)) / size * exp(-bRe * exponent);
        double angle = -bIm * exponent - atan2(bend, alpha) / 2;
        double x = magnitude * cos(angle);
        double y = magnitude * sin(angle);
        double slope = spacing * (2 * firstOffset - spacing);
        double ratio = exp(bRe * slope);
        double ratioX = ratio * cos(bIm * slope);
        double ratioY = ratio * sin(bIm * slope);
        double curve = -2 * spacing * spacing;
        double change = exp(bRe * curve);
        double changeX = change * cos(bIm * curve);
        double changeY = change * sin(bIm * curve);
        for (int i = 0; i < taps; i++) {
            weightRe[i] = x;
            weightIm[i] = y;
            double nextX = x * ratioX - y * ratioY;
            y = x * ratioY + y * ratioX;
            x = nextX;
            double nextRatioX = ratioX * changeX - ratioY * changeY;
            ratioY = ratioX * changeY + ratioY * changeX;
            ratioX = nextRatioX;
        }
    }
}
