package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.PI;

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Each;

/** The counterpart of {@link Spectrum} for a complex trace, on the same bins, of either sign. Not thread-safe. */
public final class ComplexSpectrum {
    /** Takes the trace, each real part before its imaginary part. */
    public final double[] buffer;

    private final int samples;
    private final int size;
    private final Fft fft;
    private final double[] centreCos;
    private final double[] centreSin;

    public ComplexSpectrum(int samples) {
        this.samples = samples;
        size = Spectrum.sizeFor(samples);
        fft = new Fft(size);
        buffer = new double[2 * size];
        double[] angles = Each.array(2 * size, bin -> PI * ((long) bin * (samples - 1) % (2L * size)) / size);
        centreCos = Arrays.stream(angles).map(Math::cos).toArray();
        centreSin = Arrays.stream(angles).map(Math::sin).toArray();
    }

    /** The distance between bins in rad/s, for traces of so many samples at an interval in s. */
    public static double spacing(int samples, double interval) {
        return 2 * PI / (Spectrum.sizeFor(samples) * interval);
    }

    /** Replaces the trace in {@link #buffer} by its transform. */
    public void transform() {
        Arrays.fill(buffer, 2 * samples, 2 * size, 0);
        fft.forward(buffer);
    }

    public double re(int bin) {
        int at = 2 * (bin & (size - 1));
        return buffer[at] * centreCos[bin & (2 * size - 1)] - buffer[at + 1] * centreSin[bin & (2 * size - 1)];
    }

    public double im(int bin) {
        int at = 2 * (bin & (size - 1));
        return buffer[at] * centreSin[bin & (2 * size - 1)] + buffer[at + 1] * centreCos[bin & (2 * size - 1)];
    }
}
