package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import org.jtransforms.fft.DoubleFFT_1D;
import org.rydchirp.physics.internal.support.Each;

/**
 * The discrete Fourier transform X[k] = Σ x[n]·exp(−2πj·k·n/N) of one length N, in place. It is the only user of JTransforms.
 * A complex array holds each real part before its imaginary part. Safe to share between threads.
 */
public final class Fft {
    private final DoubleFFT_1D plan;

    public Fft(int size) {
        plan = new DoubleFFT_1D(size);
    }

    public void forward(double[] complex) {
        plan.complexForward(complex);
    }

    /** With exp(+2πj·k·n/N), and not divided by N. */
    public void backward(double[] complex) {
        plan.complexInverse(complex, false);
    }

    /** For an even N, gives the bins below N/2 as a complex array, with the real X[N/2] in place of Im X[0]. */
    public void forwardReal(double[] real) {
        plan.realForward(real);
    }

    /** Undoes {@link #forwardReal}. */
    public void inverseReal(double[] bins) {
        plan.realInverse(bins, true);
    }

    /** The Hann window sin²(π·(n + ½)/N), whose sidelobes fall fast enough for a strong tone to leave most bins alone. */
    public static double[] hann(int length) {
        return Each.array(length, n -> pow(sin(PI * (n + 0.5) / length), 2));
    }
}
