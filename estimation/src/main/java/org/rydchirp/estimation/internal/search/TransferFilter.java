package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.waveform.internal.fft.ComplexSpectrum;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Separated;
import org.rydchirp.waveform.internal.numerics.SinhAxis;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;
import org.rydchirp.waveform.sensing.Waveform;

/** The matched filter e·q² of one frame of a {@link GainTable}, with an FFT for each of its {@link Separated} terms. */
final class TransferFilter implements BeatFilter {
    private static final int BEATS = 41;

    /** A search then loses at most about 0.7 dB. */
    private static final double LEFT_OUT = 0.15;

    private static final int MOST_TERMS = 4;

    /** A trace with a small share of the frame's energy may lose more of its own. */
    private static final double NEGLIGIBLE = 0.04;

    /** A trace with less than this share of the strongest one's energy is left out. */
    private static final double FAINT = 0.05;

    private final int firstBin;
    private final double[] noise;

    /** By subcarrier. */
    private final List<List<Term>> terms = new ArrayList<>();

    private record Term(float[] binRe, float[] binIm, float[] timeRe, float[] timeIm) {}

    TransferFilter(Waveform waveform, GainTable gains, int frame, int firstBin, int bins) {
        this.firstBin = firstBin;
        double spacing = ComplexSpectrum.spacing(waveform.samples(), waveform.sampleInterval());
        double[] beats = new SinhAxis(1, 0.3 * Constants.MEGAHERTZ)
                .spread(firstBin * spacing, (firstBin + bins) * spacing, BEATS);
        List<GainTable.Curve> curves = gains.curves(frame, beats);
        GainTable.Samples gain = new GainTable.Samples(waveform.samples());
        double[] energies = new double[waveform.subcarriers()];
        for (int m = 0; m < energies.length; m++) {
            for (GainTable.Curve curve : curves) {
                energies[m] += gains.blocks(frame, m).energy(curve, m, gain);
            }
        }
        Function<double[], float[]> onBins =
                values -> Separated.interpolated(beats, values, firstBin * spacing, spacing, bins);
        noise = new double[bins];
        for (int m = 0; m < waveform.subcarriers(); m++) {
            int subcarrier = m;
            if (energies[m] < FAINT * Arrays.stream(energies).max().orElseThrow()) {
                terms.add(List.of());
                continue;
            }
            TraceBlocks blocks = gains.blocks(frame, m);
            double leftOut = max(LEFT_OUT, NEGLIGIBLE * Arrays.stream(energies).sum() / energies[m]);
            Separated filter = Separated.of(curves, m, blocks, TransferFilter::matched, leftOut, MOST_TERMS);
            terms.add(filter.terms().stream()
                    .map(term -> new Term(
                            onBins.apply(term.byBeat()[0]),
                            onBins.apply(term.byBeat()[1]),
                            term.byTime()[0],
                            term.byTime()[1]))
                    .toList());
            double[] atBeats = new double[BEATS];
            Arrays.setAll(atBeats, i -> noise(filter, i, blocks, curves.get(i).atBlocks(subcarrier, gain), gain));
            float[] own = onBins.apply(atBeats);
            Arrays.setAll(noise, bin -> noise[bin] + own[bin]);
        }
    }

    private static double[][] matched(GainTable.Samples gain, int count) {
        double[][] parts = new double[2][count];
        Arrays.setAll(parts[0], i -> gain.re[i] * gain.weight[i]);
        Arrays.setAll(parts[1], i -> gain.im[i] * gain.weight[i]);
        return parts;
    }

    /** Σ|filter|²/q² at one of the beats. */
    private static double noise(Separated filter, int beat, TraceBlocks blocks, int count, GainTable.Samples gain) {
        double sum = 0;
        for (int b = 0; b < count; b++) {
            int s = (int) blocks.middle(b);
            double re = 0;
            double im = 0;
            for (Separated.Term term : filter.terms()) {
                double[][] byBeat = term.byBeat();
                float[][] byTime = term.byTime();
                re += byBeat[0][beat] * byTime[0][s] - byBeat[1][beat] * byTime[1][s];
                im += byBeat[0][beat] * byTime[1][s] + byBeat[1][beat] * byTime[0][s];
            }
            sum += blocks.length(b) * (re * re + im * im) / (gain.weight[b] * gain.weight[b]);
        }
        return sum;
    }

    @Override
    public double[] noise() {
        return noise;
    }

    @Override
    public void apply(double[][] channels, ComplexSpectrum scratch, double[][] re, double[][] im) {
        for (int m = 0; m < channels.length; m++) {
            double[] trace = channels[m];
            Arrays.fill(re[m], 0);
            Arrays.fill(im[m], 0);
            for (Term term : terms.get(m)) {
                for (int s = 0; s < trace.length; s++) {
                    scratch.buffer[2 * s] = trace[s] * term.timeRe()[s];
                    scratch.buffer[2 * s + 1] = -trace[s] * term.timeIm()[s];
                }
                scratch.transform();
                for (int i = 0; i < noise.length; i++) {
                    double x = scratch.re(firstBin + i);
                    double y = scratch.im(firstBin + i);
                    re[m][i] += term.binRe()[i] * x + term.binIm()[i] * y;
                    im[m][i] += term.binRe()[i] * y - term.binIm()[i] * x;
                }
            }
        }
    }
}
