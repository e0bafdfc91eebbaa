package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;

/**
 * The spectrum X(θ) = Σ x[s]·exp(−jθu) of a real trace, with u = s − (S − 1)/2, on a grid at least twice as fine as
 * the trace resolves. Centring the time makes X smooth in θ and the spectrum of a constant real. Not thread-safe.
 */
public final class Spectrum {
    /** The real parts at θ = bin·{@link #spacing}, from 0 to π. */
    public final double[] re;

    /** The imaginary parts. */
    public final double[] im;

    private final int samples;
    private final int size;
    private final Fft fft;
    private final double[] buffer;
    private final double[] centreCos;
    private final double[] centreSin;

    public Spectrum(int samples) {
        this(samples, sizeFor(samples));
    }

    /** With an FFT of any even length, for exact values at its bins. {@link #reAt} and {@link #imAt} need a power of 2. */
    public Spectrum(int samples, int size) {
        this.samples = samples;
        this.size = size;
        fft = new Fft(size);
        buffer = new double[size];
        re = new double[size / 2 + 1];
        im = new double[size / 2 + 1];
        centreCos = new double[size / 2 + 1];
        centreSin = new double[size / 2 + 1];
        for (int bin = 0; bin <= size / 2; bin++) {
            double angle = PI * ((long) bin * (samples - 1) % (2L * size)) / size;
            centreCos[bin] = cos(angle);
            centreSin[bin] = sin(angle);
        }
    }

    private Spectrum(Spectrum plan, double[] buffer) {
        samples = plan.samples;
        size = plan.size;
        fft = plan.fft;
        this.buffer = buffer;
        centreCos = plan.centreCos;
        centreSin = plan.centreSin;
        re = new double[plan.re.length];
        im = new double[plan.im.length];
    }

    /** The length of the FFT for a trace. */
    public static int sizeFor(int samples) {
        return max(64, Integer.highestOneBit(2 * samples - 1) << 1);
    }

    /** Another spectrum that shares this one's tables and scratch, so both must be transformed on one thread. */
    public Spectrum sibling() {
        return new Spectrum(this, buffer);
    }

    /** Another spectrum that shares only this one's tables, and so may be transformed on any thread. */
    public Spectrum independent() {
        return new Spectrum(this, new double[size]);
    }

    /** The number of bins from 0 to π. */
    public int bins() {
        return re.length;
    }

    /** The distance between bins, in rad per sample. */
    public double spacing() {
        return 2 * PI / size;
    }

    /** Replaces the spectrum by that of a trace, which is not changed. */
    public void transform(double[] trace) {
        System.arraycopy(trace, 0, buffer, 0, min(samples, size));
        Arrays.fill(buffer, min(samples, size), size, 0);
        // Samples one FFT length apart have the same phase at every bin.
        for (int start = size; start < samples; start += size) {
            for (int s = start; s < min(samples, start + size); s++) {
                buffer[s - start] += trace[s];
            }
        }
        fft.forwardReal(buffer);
        int last = size / 2;
        for (int bin = 1; bin < last; bin++) {
            double x = buffer[2 * bin];
            double y = buffer[2 * bin + 1];
            re[bin] = x * centreCos[bin] - y * centreSin[bin];
            im[bin] = x * centreSin[bin] + y * centreCos[bin];
        }
        re[0] = buffer[0];
        im[0] = 0;
        re[last] = buffer[1] * centreCos[last];
        im[last] = buffer[1] * centreSin[last];
    }

    public double power(int bin) {
        return re[bin] * re[bin] + im[bin] * im[bin];
    }

    /** Writes the power of every bin to the start of an array. */
    public void power(double[] into) {
        double[] re = this.re;
        double[] im = this.im;
        for (int bin = 0; bin < re.length; bin++) {
            double x = re[bin];
            double y = im[bin];
            into[bin] = x * x + y * y;
        }
    }

    /** The real part at any bin, also below 0 and above π. */
    public double reAt(int bin) {
        int wrapped = wrap(bin);
        return sign(bin) * re[abs(wrapped)];
    }

    /** The imaginary part at any bin, also below 0 and above π. */
    public double imAt(int bin) {
        int wrapped = wrap(bin);
        return sign(bin) * (wrapped < 0 ? -im[-wrapped] : im[wrapped]);
    }

    /** Adds a value at any bin, and with it the conjugate at the opposite bin, since the trace is real. */
    public void add(int bin, double x, double y) {
        if (bin > 0 && bin < size / 2) {
            re[bin] += x;
            im[bin] += y;
            return;
        }
        int wrapped = wrap(bin);
        int at = abs(wrapped);
        boolean ownImage = at == 0 || at == size / 2;
        // The image of a bin at Nyquist lies a whole turn away.
        int image = at == 0 ? 1 : sign(size);
        re[at] += sign(bin) * (ownImage ? x + image * x : x);
        im[at] += sign(bin) * (wrapped < 0 ? -1 : 1) * (ownImage ? y - image * y : y);
    }

    /** Writes so many bins from a first one, which may be any, to the starts of two arrays. */
    public void copyBins(int first, int count, double[] intoRe, double[] intoIm) {
        int from = min(count, max(0, -first));
        int to = max(from, min(count, re.length - first));
        if (from < to) {
            System.arraycopy(re, first + from, intoRe, from, to - from);
            System.arraycopy(im, first + from, intoIm, from, to - from);
        }
        for (int i = from == 0 ? to : 0; i < count; i = i + 1 == from ? to : i + 1) {
            intoRe[i] = reAt(first + i);
            intoIm[i] = imAt(first + i);
        }
    }

    /** Takes over some bins of another spectrum of the same length. */
    public void copy(Spectrum other, int from, int to) {
        System.arraycopy(other.re, from, re, from, to - from);
        System.arraycopy(other.im, from, im, from, to - from);
    }

    /** The bin from 0 to π that holds the magnitude of any other. */
    public int fold(int bin) {
        return abs(wrap(bin));
    }

    /** Adds the power of some bins to the same places in an array. */
    public void addPower(double[] into, int from, int to) {
        double[] re = this.re;
        double[] im = this.im;
        for (int bin = from; bin < to; bin++) {
            double x = re[bin];
            double y = im[bin];
            into[bin] += x * x + y * y;
        }
    }

    /** Whether a bin holds the conjugate of its {@link #fold}. */
    public boolean isMirrored(int bin) {
        return wrap(bin) < 0;
    }

    private int wrap(int bin) {
        return ((bin + size / 2) & (size - 1)) - size / 2;
    }

    /** With an even number of samples the middle lies between two, and a turn of 2π flips the sign. */
    public int sign(int bin) {
        return (samples & 1) == 0 && ((bin + size / 2) & size) != 0 ? -1 : 1;
    }
}
