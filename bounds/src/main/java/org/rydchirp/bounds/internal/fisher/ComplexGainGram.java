package org.rydchirp.bounds.internal.fisher;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * For echoes that each have a complex gain G of their own. The functions are the parts of z = G·exp(jψ), and of
 * −j·∂z/∂ω in place of u·z. G is held constant over each of the {@link TraceBlocks}, so the sum within a block is known in
 * closed form. That leaves errors of about 0.3 %.
 */
public final class ComplexGainGram extends TraceGram {
    private final GainTable table;
    private final boolean withPhases;
    private final BlockEcho[] own;
    private final double[] scales;
    private final double[] overlaps;

    /** By level, Σ exp(j·step·i) over a block with i counted from its middle, at the sum and at the difference of two tones' steps. */
    private final double[] ofSum = new double[TraceBlocks.LEVELS];

    private final double[] ofDifference = new double[TraceBlocks.LEVELS];
    private TraceBlocks blocks;
    private @Nullable Echoes tuned;
    private int tunedFrame = -1;

    public ComplexGainGram(Setup setup, GainTable table, int count, boolean withPhases) {
        super(setup, count);
        this.table = table;
        this.withPhases = withPhases;
        Waveform waveform = setup.waveform();
        int most = IntStream.range(0, waveform.traces())
                .map(index ->
                        table.blocks(index / waveform.subcarriers(), index % waveform.subcarriers()).starts.length)
                .max()
                .orElseThrow();
        own = Stream.generate(() -> new BlockEcho(waveform, most)).limit(count).toArray(BlockEcho[]::new);
        scales = new double[count];
        overlaps = new double[4 * count];
        blocks = table.blocks(0, 0);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the very same echoes, not equal ones
    void multiply(Echoes echoes, int frame, int subcarrier) {
        blocks = table.blocks(frame, subcarrier);
        for (int k = 0; k < count; k++) {
            if (echoes != tuned) {
                double delay = echoes.delay(k);
                double doppler = echoes.doppler(k);
                scales[k] = 1 / table.strength(p -> setup.beat(p, delay, doppler));
            }
            if (echoes != tuned || frame != tunedFrame) {
                own[k].tune(table.curve(frame, phases[k].beat()), phases[k]);
            }
            own[k].sample(subcarrier, blocks, scales[k] * cos[k], scales[k] * sin[k], withPhases);
            for (int l = 0; l <= k; l++) {
                sumWithinBlocks(own[k], own[l]);
                multiply(k, 0, l, 0);
                multiply(k, 1, l, 0);
                multiply(k, 1, l, 1);
                if (l < k) {
                    multiply(k, 0, l, 1);
                }
            }
        }
        tuned = echoes;
        tunedFrame = frame;
        table.spurs(frame, subcarrier).directions().forEach(spur -> takeOut(spur.shape));
    }

    /** Whitening takes a direction b out of the traces, so the functions lose it too: the matrix loses m·mᵀ, with m = ⟨function, b⟩. */
    private void takeOut(double[] shape) {
        correlate(shape, overlaps);
        for (int i = 0; i < overlaps.length; i++) {
            Kernels.add(-overlaps[i], overlaps, matrix[i]);
        }
    }

    /** A block is two of the level below, whose middles lie half of their length to either side of its own. */
    private void sumWithinBlocks(BlockEcho a, BlockEcho b) {
        ofSum[0] = 1;
        ofDifference[0] = 1;
        for (int level = 1; level < TraceBlocks.LEVELS; level++) {
            double even = a.halfTurnRe[level - 1] * b.halfTurnRe[level - 1];
            double odd = a.halfTurnIm[level - 1] * b.halfTurnIm[level - 1];
            ofSum[level] = 2 * (even - odd) * ofSum[level - 1];
            ofDifference[level] = 2 * (even + odd) * ofDifference[level - 1];
        }
    }

    /** Of echo k or its slope with echo l or its slope. */
    private void multiply(int k, int slopeK, int l, int slopeL) {
        double[] aRe = own[k].functions[2 * slopeK];
        double[] aIm = own[k].functions[2 * slopeK + 1];
        double[] bRe = own[l].functions[2 * slopeL];
        double[] bIm = own[l].functions[2 * slopeL + 1];
        double sumRe = 0;
        double sumIm = 0;
        double differenceRe = 0;
        double differenceIm = 0;
        for (int level = 0, b = 0; level < TraceBlocks.LEVELS; level++) {
            int end = blocks.firstOfLevel[level + 1];
            if (b == end) {
                continue;
            }
            double reRe = 0;
            double imIm = 0;
            double reIm = 0;
            double imRe = 0;
            for (; b < end; b++) {
                reRe += aRe[b] * bRe[b];
                imIm += aIm[b] * bIm[b];
                reIm += aRe[b] * bIm[b];
                imRe += aIm[b] * bRe[b];
            }
            sumRe += ofSum[level] * (reRe - imIm);
            sumIm += ofSum[level] * (reIm + imRe);
            differenceRe += ofDifference[level] * (reRe + imIm);
            differenceIm += ofDifference[level] * (imRe - reIm);
        }
        block(2 * (slopeK * count + k), 2 * (slopeL * count + l), sumRe, sumIm, differenceRe, differenceIm);
    }

    /** Writes a whitened trace's inner products with the 4K functions, weighting it for each echo by the noise at that one's beat. */
    public void correlate(double[] trace, double[] into) {
        for (int k = 0; k < count; k++) {
            own[k].correlate(trace, blocks, into, 2 * k, 2 * (count + k));
        }
    }
}
