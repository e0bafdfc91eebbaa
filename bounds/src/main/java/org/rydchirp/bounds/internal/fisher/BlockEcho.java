package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Waveform;

/** One echo with a complex gain G, on the blocks of one trace at a time. Not thread-safe. */
final class BlockEcho {
    private static final int LONGEST = TraceBlocks.LONGEST;

    /** At each block's middle: Re z and Im z, for z = G·exp(jψ), and then the parts of −j·∂z/∂ω. */
    final double[][] functions;

    /** By level: the parts of the tone's turn over half a block. */
    final double[] halfTurnRe = new double[TraceBlocks.LEVELS];

    final double[] halfTurnIm = new double[TraceBlocks.LEVELS];

    private final Waveform waveform;
    private final GainTable.Samples gain;

    /** exp(j(ψ − its value at mid-trace)) at every {@link #LONGEST}th sample. */
    private final double[] coarseRe;

    private final double[] coarseIm;

    /** The tone's turn over each number of half samples. */
    private final double[] fineRe = new double[2 * LONGEST];

    private final double[] fineIm = new double[2 * LONGEST];

    /** The same from a block's middle to each later sample. */
    private final double[] pairRe = new double[LONGEST / 2];

    private final double[] pairIm = new double[LONGEST / 2];
    private GainTable.@Nullable Curve curve;

    BlockEcho(Waveform waveform, int mostBlocks) {
        this.waveform = waveform;
        gain = new GainTable.Samples(mostBlocks);
        functions = new double[4][mostBlocks];
        coarseRe = new double[(waveform.samples() + LONGEST - 1) / LONGEST];
        coarseIm = new double[coarseRe.length];
    }

    /** Moves to a frame, whose subcarriers share the tone. */
    void tune(GainTable.Curve curve, BeatPhase psi) {
        this.curve = curve;
        for (int i = 0; i < coarseRe.length; i++) {
            double u = time(i * LONGEST);
            // A moving target's tone bends so little that it is taken where it is at the middle of these samples.
            double angle = psi.beat() * u + psi.chirp() * pow(time((i + 0.5) * LONGEST), 2);
            coarseRe[i] = cos(angle);
            coarseIm[i] = sin(angle);
        }
        double x = cos(psi.beat() * waveform.sampleInterval() / 2);
        double y = sin(psi.beat() * waveform.sampleInterval() / 2);
        fineRe[0] = 1;
        for (int i = 1; i < fineRe.length; i++) {
            fineRe[i] = fineRe[i - 1] * x - fineIm[i - 1] * y;
            fineIm[i] = fineRe[i - 1] * y + fineIm[i - 1] * x;
        }
        Arrays.setAll(pairRe, i -> fineRe[2 * i + 1]);
        Arrays.setAll(pairIm, i -> fineIm[2 * i + 1]);
        Arrays.setAll(halfTurnRe, level -> fineRe[1 << level]);
        Arrays.setAll(halfTurnIm, level -> fineIm[1 << level]);
    }

    private double time(double sample) {
        return (sample - (waveform.samples() - 1) / 2.0) * waveform.sampleInterval();
    }

    /** Fills the {@link #functions} of a trace, for a phasor at mid-trace, with G whole or with only its size. */
    void sample(int subcarrier, TraceBlocks blocks, double cos, double sin, boolean withPhases) {
        int count = requireNonNull(curve).atBlocks(subcarrier, gain);
        for (int b = 0; b < count && !withPhases; b++) {
            gain.re[b] = sqrt(gain.re[b] * gain.re[b] + gain.im[b] * gain.im[b]);
            gain.im[b] = 0;
            gain.slopeRe[b] = 0;
            gain.slopeIm[b] = 0;
        }
        double first = time(0);
        double halfInterval = waveform.sampleInterval() / 2;
        double[] re = functions[0];
        double[] im = functions[1];
        double[] byBeatRe = functions[2];
        double[] byBeatIm = functions[3];
        for (int level = 0; level < TraceBlocks.LEVELS; level++) {
            for (int b = blocks.firstOfLevel[level]; b < blocks.firstOfLevel[level + 1]; b++) {
                int halves = 2 * blocks.starts[b] + (1 << level) - 1;
                int coarse = halves >> TraceBlocks.LEVELS;
                int fine = halves & (2 * LONGEST - 1);
                double toneRe = coarseRe[coarse] * fineRe[fine] - coarseIm[coarse] * fineIm[fine];
                double toneIm = coarseRe[coarse] * fineIm[fine] + coarseIm[coarse] * fineRe[fine];
                double x = cos * toneRe - sin * toneIm;
                double y = cos * toneIm + sin * toneRe;
                double u = first + halves * halfInterval;
                double slopeRe = u * gain.re[b] + gain.slopeIm[b];
                double slopeIm = u * gain.im[b] - gain.slopeRe[b];
                re[b] = gain.re[b] * x - gain.im[b] * y;
                im[b] = gain.re[b] * y + gain.im[b] * x;
                byBeatRe[b] = slopeRe * x - slopeIm * y;
                byBeatIm[b] = slopeRe * y + slopeIm * x;
            }
        }
    }

    /** Writes a whitened trace's inner products with the first two functions at one index, and with the others at a second. */
    void correlate(double[] trace, TraceBlocks blocks, double[] into, int first, int second) {
        double cosine = 0;
        double sine = 0;
        double slopeCosine = 0;
        double slopeSine = 0;
        for (int level = 0; level < TraceBlocks.LEVELS; level++) {
            int half = (1 << level) / 2;
            for (int b = blocks.firstOfLevel[level]; b < blocks.firstOfLevel[level + 1]; b++) {
                int middle = blocks.starts[b] + half;
                double x = level == 0 ? trace[middle] : 0;
                double y = 0;
                // The samples to either side of the block's middle have conjugate turns. They are taken four pairs at
                // a time, since most blocks are so short that a plain loop would spend its time on starting.
                int i = 0;
                for (int quads = half / 4; quads > 0; quads--, i += 4) {
                    int up = middle + i;
                    int down = middle - 1 - i;
                    x += ((trace[up] + trace[down]) * pairRe[i] + (trace[up + 1] + trace[down - 1]) * pairRe[i + 1])
                            + ((trace[up + 2] + trace[down - 2]) * pairRe[i + 2]
                                    + (trace[up + 3] + trace[down - 3]) * pairRe[i + 3]);
                    y += ((trace[up] - trace[down]) * pairIm[i] + (trace[up + 1] - trace[down - 1]) * pairIm[i + 1])
                            + ((trace[up + 2] - trace[down - 2]) * pairIm[i + 2]
                                    + (trace[up + 3] - trace[down - 3]) * pairIm[i + 3]);
                }
                if (half == 1 || half == 2) {
                    x = (trace[middle] + trace[middle - 1]) * pairRe[0];
                    y = (trace[middle] - trace[middle - 1]) * pairIm[0];
                }
                if (half == 2) {
                    x += (trace[middle + 1] + trace[middle - 2]) * pairRe[1];
                    y += (trace[middle + 1] - trace[middle - 2]) * pairIm[1];
                }
                x *= gain.weight[b];
                y *= gain.weight[b];
                cosine += functions[0][b] * x - functions[1][b] * y;
                sine += functions[0][b] * y + functions[1][b] * x;
                slopeCosine += functions[2][b] * x - functions[3][b] * y;
                slopeSine += functions[2][b] * y + functions[3][b] * x;
            }
        }
        into[first] = cosine;
        into[first + 1] = sine;
        into[second] = slopeCosine;
        into[second + 1] = slopeSine;
    }
}
