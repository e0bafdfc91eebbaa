package org.rydchirp.waveform.cell;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Separated;
import org.rydchirp.waveform.internal.numerics.SinhAxis;
import org.rydchirp.waveform.sensing.Waveform;

/** The whitened noise of {@link TransferSignal}: white noise through a filter that has the spectrum of the moment. Shared between threads. */
final class ColouredNoise {
    private static final int BEATS = 65;

    /** The filter is right to about 1.5 % in amplitude, unless the resonances are too narrow for the most terms. */
    private static final double LEFT_OUT = 2e-4;

    private static final int MOST_TERMS = 8;

    private final int size;

    /** By trace. */
    private final List<List<Term>> terms;

    /** With its spectrum on the bins of a real FFT. */
    private record Term(float[] spectrum, float[] envelope) {}

    ColouredNoise(Waveform waveform, GainTable gains) {
        size = Spectrum.sizeFor(waveform.samples()) / 2;
        double[] beats = new SinhAxis(1, 0.3 * Constants.MEGAHERTZ).spread(0, waveform.nyquist(), BEATS);
        terms = IntStream.range(0, waveform.traces())
                .mapToObj(index -> {
                    int frame = index / waveform.subcarriers();
                    int subcarrier = index % waveform.subcarriers();
                    Separated filter = Separated.of(
                            Arrays.stream(beats)
                                    .mapToObj(beat -> gains.curve(frame, beat))
                                    .toList(),
                            subcarrier,
                            gains.blocks(frame, subcarrier),
                            ColouredNoise::amplitude,
                            LEFT_OUT,
                            MOST_TERMS);
                    return IntStream.range(0, filter.byBeat().size())
                            .mapToObj(r -> new Term(
                                    Separated.interpolated(
                                            beats,
                                            filter.byBeat().get(r)[0],
                                            0,
                                            2 * waveform.nyquist() / size,
                                            size / 2 + 1),
                                    filter.byTime().get(r)[0]))
                            .toList();
                })
                .toList();
    }

    /** 1/q. */
    private static double[][] amplitude(GainTable.Samples gain, int count) {
        double[][] parts = new double[2][count];
        Arrays.setAll(parts[0], i -> 1 / gain.weight[i]);
        return parts;
    }

    /** Draws traces. Not thread-safe. */
    final class Source {
        private final Fft fft = new Fft(size);
        private final double[] white = new double[size];
        private final double[] filtered = new double[size];

        /** Overwrites the trace of an index. */
        void draw(int index, DoubleSupplier gaussian, double[] into) {
            // The spectrum of white noise is white noise. Its first two entries are the real bins at 0 and at Nyquist.
            double deviation = sqrt(size / 2.0);
            for (int i = 0; i < size; i++) {
                white[i] = deviation * gaussian.getAsDouble();
            }
            Arrays.fill(into, 0);
            for (Term term : terms.get(index)) {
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
    }
}
