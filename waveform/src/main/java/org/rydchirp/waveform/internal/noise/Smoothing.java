package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.max;

import java.util.Arrays;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Spectrum;

/** Averages a power spectrum over what a filter resolves. Spectra lie on the bins of a {@link Spectrum}. Safe to share between threads. */
final class Smoothing {
    private final Spectrum plan;
    private final Fft fft;

    Smoothing(int samples) {
        plan = new Spectrum(samples);
        fft = new Fft(Spectrum.sizeFor(samples));
    }

    /** The mean around each bin with the weight |FFT(h)|², for a filter's envelope h. That is the transform of the product of the two autocorrelations. */
    double[] of(double[] spectrum, double[] envelope) {
        Spectrum transform = plan.independent();
        transform.transform(envelope);
        double[] ofEnvelope = autocorrelation(Each.array(spectrum.length, transform::power));
        if (!(ofEnvelope[0] > Double.MIN_NORMAL)) {
            return spectrum;
        }
        double[] product = autocorrelation(spectrum);
        Arrays.setAll(product, lag -> product[lag] * (ofEnvelope[lag] / ofEnvelope[0]));
        fft.forwardReal(product);
        return Each.array(spectrum.length, bin -> max(0, product[slot(bin)]));
    }

    private double[] autocorrelation(double[] power) {
        double[] packed = new double[2 * (power.length - 1)];
        for (int bin = 0; bin < power.length; bin++) {
            packed[slot(bin)] = power[bin];
        }
        fft.inverseReal(packed);
        return packed;
    }

    /** Where {@link Fft#forwardReal} keeps a bin's real part. */
    private int slot(int bin) {
        return bin < plan.bins() - 1 ? 2 * bin : 1;
    }
}
