package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;

/** A real gain in white noise, as a table that is the same at every beat. */
final class RealGains implements GainTable {
    /** {@link TraceBlocks} lets a block span ten knots, so a gain changes by at most a tenth of its peak within one. */
    private static final double KNOTS_PER_PEAK = 100;

    private final Sampling sampling;
    private final double[][] gains;
    private final TraceBlocks[] blocks;
    private final double[][] blockGains;

    /** From g by trace and sample, with blocks that also resolve a further factor on it. */
    RealGains(Sampling sampling, double[][] gains, double[][] factors) {
        this.sampling = sampling;
        this.gains = gains;
        blocks = new TraceBlocks[gains.length];
        blockGains = new double[gains.length][];
        for (int i = 0; i < gains.length; i++) {
            double[] product = new double[sampling.samples()];
            Kernels.multiply(gains[i], factors[i], product);
            blocks[i] = new TraceBlocks(places(gains[i], factors[i], product));
            blockGains[i] = blocks[i].means(gains[i]);
        }
    }

    /** Knots that lie close together wherever one of the functions changes fast. */
    private static float[] places(double[]... functions) {
        float[] places = new float[functions[0].length];
        for (double[] values : functions) {
            double peak = Arrays.stream(values).map(Math::abs).max().orElseThrow() + Double.MIN_NORMAL;
            for (int s = 1; s < places.length; s++) {
                places[s] = max(places[s], (float) (KNOTS_PER_PEAK * abs(values[s] - values[s - 1]) / peak));
            }
        }
        for (int s = 1; s < places.length; s++) {
            places[s] += places[s - 1];
        }
        return places;
    }

    @Override
    public Optional<Envelope> envelope() {
        return Optional.of((frame, subcarrier, into) ->
                System.arraycopy(gains[sampling.index(frame, subcarrier)], 0, into, 0, sampling.samples()));
    }

    @Override
    public TraceBlocks blocks(int frame, int subcarrier) {
        return blocks[sampling.index(frame, subcarrier)];
    }

    @Override
    public double strength(IntToDoubleFunction beatOfFrame) {
        return 1;
    }

    @Override
    public Curve curve(int frame, double beat) {
        return new Curve() {
            @Override
            public int atBlocks(int subcarrier, Samples into) {
                return write(blockGains[sampling.index(frame, subcarrier)], into);
            }

            @Override
            public int atSamples(int subcarrier, Samples into) {
                return write(gains[sampling.index(frame, subcarrier)], into);
            }

            @Override
            public void addEcho(int subcarrier, double[] cos, double[] sin, double[] into) {
                Kernels.multiply(gains[sampling.index(frame, subcarrier)], cos, cos);
                Kernels.add(1, cos, into);
            }
        };
    }

    private static int write(double[] gain, Samples into) {
        System.arraycopy(gain, 0, into.re, 0, gain.length);
        for (double[] part : List.of(into.im, into.slopeRe, into.slopeIm)) {
            Arrays.fill(part, 0, gain.length, 0);
        }
        Arrays.fill(into.weight, 0, gain.length, 1);
        return gain.length;
    }
}
