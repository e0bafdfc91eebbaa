package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Separated;
import org.rydchirp.waveform.internal.numerics.SinhAxis;

/** White noise through a filter that changes during a trace, as a sum of a few terms. Shared between threads. */
public final class ColouredNoise {
    private static final int BEATS = 65;

    /** A table's filter is right to about 1.5 % in amplitude, unless the resonances are too narrow for the most terms. */
    private static final double LEFT_OUT = 2e-4;

    private static final int MOST_TERMS = 8;

    private final int size;
    private final Fft fft;

    /** By trace. */
    private final List<List<Term>> terms;

    /** An amplitude on the bins of a real FFT, times one at each sample. */
    record Term(float[] spectrum, float[] envelope) {}

    ColouredNoise(int size, List<List<Term>> terms) {
        this.size = size;
        this.terms = terms;
        fft = new Fft(size);
    }

    /** The whitened noise that a table describes, with the amplitude 1/q. */
    public static ColouredNoise of(GainTable gains, Sampling sampling) {
        int size = Spectrum.sizeFor(sampling.samples()) / 2;
        double spacing = 2 * sampling.nyquist() / size;
        double[] beats = new SinhAxis(1, 0.3 * Constants.MEGAHERTZ).spread(0, sampling.nyquist(), BEATS);
        List<List<Term>> terms = new ArrayList<>();
        for (int p = 0; p < sampling.frames(); p++) {
            List<GainTable.Curve> curves = gains.curves(p, beats);
            for (int m = 0; m < sampling.channels(); m++) {
                Separated filter =
                        Separated.of(curves, m, gains.blocks(p, m), ColouredNoise::amplitude, LEFT_OUT, MOST_TERMS);
                List<Term> own = new ArrayList<>();
                for (Separated.Term term : filter.terms()) {
                    own.add(new Term(
                            Separated.interpolated(beats, term.byBeat()[0], 0, spacing, size / 2 + 1),
                            term.byTime()[0]));
                }
                terms.add(own);
            }
        }
        return new ColouredNoise(size, terms);
    }

    private static double[][] amplitude(GainTable.Samples gain, int count) {
        double[][] parts = new double[2][count];
        Arrays.setAll(parts[0], i -> 1 / gain.weight[i]);
        return parts;
    }

    /** Adds one draw to the traces of a burst. */
    public void addTo(List<double[]> traces, DoubleSupplier gaussian) {
        double[] white = new double[size];
        double[] filtered = new double[size];
        double deviation = sqrt(size / 2.0);
        for (int index = 0; index < traces.size(); index++) {
            // The spectrum of white noise is white noise. Its first two entries are the real bins at 0 and at Nyquist.
            for (int i = 0; i < size; i++) {
                white[i] = deviation * gaussian.getAsDouble();
            }
            for (Term term : terms.get(index)) {
                add(term, white, filtered, traces.get(index));
            }
        }
    }

    private void add(Term term, double[] white, double[] filtered, double[] into) {
        float[] spectrum = term.spectrum();
        filtered[0] = sqrt(2) * white[0] * spectrum[0];
        filtered[1] = sqrt(2) * white[1] * spectrum[size / 2];
        for (int i = 2; i < size; i++) {
            filtered[i] = white[i] * spectrum[i >> 1];
        }
        fft.inverseReal(filtered);
        float[] envelope = term.envelope();
        for (int s = 0; s < into.length; s++) {
            into[s] += envelope[s] * filtered[s];
        }
    }
}
