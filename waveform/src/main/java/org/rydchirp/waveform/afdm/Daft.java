package org.rydchirp.waveform.afdm;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.floorMod;
import static java.lang.Math.rint;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.internal.fft.Fft;

/**
 * The discrete affine Fourier transform of any size, by FFT. Immutable and safe to share.
 *
 * <p>Its inverse is Eq. (16): s[n] = Σ x[m]·exp(j2π(c2·m² + m·n/N + c1·n²))/√N. Both directions keep the energy.
 */
public final class Daft {
    private final double c1;
    private final Complex[] postChirp;
    private final Complex[] preChirp;
    private final Fft fft;

    private Daft(int size, double c1, double c2) {
        this.c1 = c1;
        postChirp = IntStream.range(0, size).mapToObj(n -> turn(c1 * n * n)).toArray(Complex[]::new);
        preChirp = IntStream.range(0, size).mapToObj(m -> turn(c2 * m * m)).toArray(Complex[]::new);
        fft = new Fft(size);
    }

    /** The transform of N points with the post-chirp c1 and the pre-chirp c2, in cycles. */
    public static Daft of(int size, double c1, double c2) {
        return new Daft(
                Require.atLeast("The size", size, 1), Require.finite("c1", c1, ""), Require.finite("c2", c2, ""));
    }

    /** exp(j2π·cycles). */
    static Complex turn(double cycles) {
        double angle = 2 * PI * (cycles - rint(cycles));
        return new Complex(cos(angle), sin(angle));
    }

    /** N. */
    public int size() {
        return preChirp.length;
    }

    /** The IDAFT: N samples from N symbols, which are not changed. */
    public Complex[] inverse(Complex[] symbols) {
        return transform(symbols, preChirp, postChirp);
    }

    /** The DAFT: N symbols from N samples, which are not changed. */
    public Complex[] forward(Complex[] samples) {
        return conjugate(transform(conjugate(samples), postChirp, preChirp));
    }

    /**
     * The samples with a chirp-periodic prefix before them: Eq. (16) at n &lt; 0. It is a cyclic prefix only for special
     * c1, such as when 2N·c1 is whole and N is even.
     */
    public Complex[] addPrefix(Complex[] samples, int length) {
        requireSize(samples);
        return IntStream.range(-Require.atLeast("The prefix's length", length, 0), size())
                .mapToObj(n -> {
                    int same = floorMod(n, size());
                    return samples[same].multiply(turn(c1 * (n - same) * (n + same)));
                })
                .toArray(Complex[]::new);
    }

    private Complex[] transform(Complex[] input, Complex[] before, Complex[] after) {
        requireSize(input);
        double[] data = new double[2 * size()];
        for (int i = 0; i < size(); i++) {
            Complex chirped = input[i].multiply(before[i]);
            data[2 * i] = chirped.getReal();
            data[2 * i + 1] = chirped.getImaginary();
        }
        fft.backward(data);
        return IntStream.range(0, size())
                .mapToObj(i -> new Complex(data[2 * i], data[2 * i + 1])
                        .multiply(after[i])
                        .divide(sqrt(size())))
                .toArray(Complex[]::new);
    }

    private static Complex[] conjugate(Complex[] values) {
        return Arrays.stream(values).map(Complex::conjugate).toArray(Complex[]::new);
    }

    private void requireSize(Complex[] values) {
        Require.check(
                values.length == size(), "The number of values", values.length, "", "the transform's size, " + size());
    }
}
