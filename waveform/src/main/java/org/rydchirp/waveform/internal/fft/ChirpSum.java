package org.rydchirp.waveform.internal.fft;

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

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Each;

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
    private double tunedTheta = Double.NaN;
    private double tunedChirp;
    private int firstBin;
    private int taps;
    private double[] offsets = new double[0];
    private double[] weightRe = new double[0];
    private double[] weightIm = new double[0];
    private double[] windowRe = new double[0];
    private double[] windowIm = new double[0];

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
        return Each.array(samples, s -> exp(alpha * pow(s - (samples - 1) / 2.0, 2)));
    }

    /** Evaluates the sums at a beat in rad/s and a chirp in rad/s², and turns them by the phasor (cos, sin). */
    public void evaluate(Spectrum emphasised, double beat, double chirp, double cos, double sin) {
        // The trace is real and sampled, so any beat is one between 0 and Nyquist, up to a sign and a conjugate.
        double turns = Math.rint(beat * interval / (2 * PI));
        double theta = beat * interval - 2 * PI * turns;
        double mirror = theta < 0 ? -1 : 1;
        double sign = (samples & 1) == 0 && ((long) turns & 1) != 0 ? -1 : 1;
        tune(mirror * theta, mirror * chirp);
        boolean inside = firstBin >= 0 && firstBin + taps <= emphasised.bins();
        if (!inside) {
            fillWindow(emphasised, firstBin, taps);
        }
        double[] xs = inside ? emphasised.re : windowRe;
        double[] ys = inside ? emphasised.im : windowIm;
        int first = inside ? firstBin : 0;
        double re0 = 0;
        double im0 = 0;
        double re1 = 0;
        double im1 = 0;
        double re2 = 0;
        double im2 = 0;
        for (int i = 0; i < taps; i++) {
            double x = xs[first + i];
            double y = ys[first + i];
            double termRe = chirp == 0 ? weightRe[i] * x : weightRe[i] * x - weightIm[i] * y;
            double termIm = chirp == 0 ? weightRe[i] * y : weightRe[i] * y + weightIm[i] * x;
            double offset = offsets[i];
            re0 += termRe;
            im0 += termIm;
            termRe *= offset;
            termIm *= offset;
            re1 += termRe;
            im1 += termIm;
            re2 += offset * termRe;
            im2 += offset * termIm;
        }
        // A factor u is j·∂/∂θ of the kernel: −2jb·offset once, and 2b·(1 − 2b·offset²) twice.
        double innerRe = re0 - 2 * (bRe * re2 - bIm * im2);
        double innerIm = im0 - 2 * (bRe * im2 + bIm * re2);
        store(0, re0, mirror * im0, cos, sin, sign);
        store(1, bRe * im1 + bIm * re1, mirror * (bIm * im1 - bRe * re1), cos, sin, sign * 2 * interval);
        store(
                2,
                bRe * innerRe - bIm * innerIm,
                mirror * (bRe * innerIm + bIm * innerRe),
                cos,
                sin,
                sign * 2 * interval * interval);
    }

    /**
     * Writes the transform of x·exp(j·(beat·u + chirp·u²)) at so many bins from a first one, which may be negative. This is
     * the plain sum at many beats, which all share one kernel.
     */
    public void transformAt(
            Spectrum emphasised, double beat, double chirp, int first, int count, double[] intoRe, double[] intoIm) {
        double spacing = emphasised.spacing() / interval;
        // Tuned to the bin nearest to the tone, one kernel serves every subcarrier, whatever its first bin.
        int nearest = (int) Math.rint(beat / spacing);
        tune((nearest * spacing - beat) * interval, -chirp);
        fillWindow(emphasised, firstBin + first - nearest, count + taps - 1);
        Arrays.fill(intoRe, 0, count, 0);
        Arrays.fill(intoIm, 0, count, 0);
        addConvolved(windowRe, weightRe, 1, count, intoRe);
        addConvolved(windowIm, weightRe, 1, count, intoIm);
        if (chirp != 0) {
            addConvolved(windowIm, weightIm, -1, count, intoRe);
            addConvolved(windowRe, weightIm, 1, count, intoIm);
        }
    }

    private void fillWindow(Spectrum spectrum, int first, int count) {
        if (windowRe.length < count) {
            windowRe = new double[count];
            windowIm = new double[count];
        }
        spectrum.copyBins(first, count, windowRe, windowIm);
    }

    /** Only the middle of the kernel counts here, which leaves an error of about 1e-4. */
    private void addConvolved(double[] values, double[] weights, double sign, int count, double[] into) {
        for (int tap = taps / 6; tap < taps - taps / 6 && tap + 3 < taps; tap += 4) {
            double a = sign * weights[tap];
            double b = sign * weights[tap + 1];
            double c = sign * weights[tap + 2];
            double d = sign * weights[tap + 3];
            double w = values[tap];
            double x = values[tap + 1];
            double y = values[tap + 2];
            for (int i = 0; i < count; i++) {
                double z = values[tap + 3 + i];
                into[i] += (a * w + b * x) + (c * y + d * z);
                w = x;
                x = y;
                y = z;
            }
        }
    }

    /** The FFT's exponent is negative and the trace is real, so the sum asked for is the conjugate. */
    private void store(int n, double x, double y, double cos, double sin, double scale) {
        re[n] = scale * (x * cos + y * sin);
        im[n] = scale * (x * sin - y * cos);
    }

    /** To a beat in rad per sample. */
    private void tune(double theta, double chirp) {
        if (theta == tunedTheta && chirp == tunedChirp) {
            return;
        }
        tunedTheta = theta;
        tunedChirp = chirp;
        double bend = chirp * interval * interval;
        double spacing = 2 * PI / size;
        double norm = alpha * alpha + bend * bend;
        bRe = alpha / (4 * norm);
        bIm = -bend / (4 * norm);
        // The cap limits the work, at some cost in accuracy, if a chirp sweeps the sampled band several times.
        double reach = min(PI * 8, sqrt((DEPTH + alpha * samples * samples / 4) / bRe));
        firstBin = (int) ceil((theta - reach) / spacing);
        taps = (int) floor((theta + reach) / spacing) - firstBin + 1;
        double firstOffset = theta - firstBin * spacing;
        if (weightRe.length < taps) {
            weightRe = new double[taps + 1];
            weightIm = new double[taps + 1];
            offsets = new double[taps + 1];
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
            offsets[i] = firstOffset - i * spacing;
            double nextX = x * ratioX - y * ratioY;
            y = x * ratioY + y * ratioX;
            x = nextX;
            double nextRatioX = ratioX * changeX - ratioY * changeY;
            ratioY = ratioX * changeY + ratioY * changeX;
            ratioX = nextRatioX;
        }
    }
}
