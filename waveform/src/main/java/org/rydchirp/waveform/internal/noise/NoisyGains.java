package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Spurs;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;

/**
 * A receiver's gain with added noise.
 *
 * <p>A cell's own deviation σ(t) may dip by orders of magnitude at the resonance, where whitening would magnify any other
 * noise. So the whitened samples are also multiplied by r = σ/σ′, where σ′² adds each source's median density to σ². The
 * receiver's own e₀ and q₀ then become
 *
 * <pre>e = r·e₀        1/q² = r²/q₀² + Σ (level/σ′)²·S(ω)</pre>
 *
 * where S is a source's spectrum as the trace's matched filter sees it.
 */
public final class NoisyGains implements GainTable {
    private final Sampling sampling;
    private final List<AddedDensity> densities;
    private final GainTable own;
    private final Smoothing smoothing;

    /** The rest are by trace. This one is r·g, scaled to the energy of the receiver's own g. */
    private final double[][] envelopes;

    private final List<Shares> atSamples = new ArrayList<>();
    private final List<Shares> atBlocks = new ArrayList<>();

    /** S, by source and bin. */
    private final List<List<double[]>> spectra = new ArrayList<>();

    private final List<Spurs> spurs;
    private final Map<Integer, Excess> excesses = new ConcurrentHashMap<>();
    private final Map<Integer, double[]> losses = new ConcurrentHashMap<>();

    /** At some places in a trace: r, and (level/σ′)² for each source. */
    private record Shares(double[] own, double[][] added) {}

    /**
     * Adds noise to a real gain or to a table.
     *
     * @param deviations σ in V, by trace and sample
     * @param spurs by trace. The caller fills it afterwards, since spurs are fitted with this table's weights.
     */
    public NoisyGains(
            EchoStructure structure,
            Sampling sampling,
            List<double[]> deviations,
            List<AddedDensity> densities,
            List<Spurs> spurs) {
        this.sampling = sampling;
        this.densities = densities;
        this.spurs = spurs;
        smoothing = new Smoothing(sampling.samples());
        double[] typical = densities.stream().mapToDouble(AddedDensity::typical).toArray();
        double[][] gains = new double[sampling.traces()][sampling.samples()];
        for (int i = 0; i < gains.length; i++) {
            structure.envelope().orElseThrow().write(i / sampling.channels(), i % sampling.channels(), gains[i]);
            atSamples.add(shares(i, deviations.get(i), typical));
        }
        double[][] factors = atSamples.stream().map(Shares::own).toArray(double[][]::new);
        own = structure instanceof GainTable table ? table : new RealGains(sampling, gains, factors);
        envelopes = new double[gains.length][sampling.samples()];
        for (int i = 0; i < gains.length; i++) {
            Kernels.multiply(gains[i], factors[i], envelopes[i]);
            TraceBlocks blocks = own.blocks(i / sampling.channels(), i % sampling.channels());
            double[][] added = atSamples.get(i).added();
            atBlocks.add(new Shares(
                    blocks.means(factors[i]),
                    Arrays.stream(added).map(blocks::means).toArray(double[][]::new)));
            double[] envelope = envelopes[i];
            spectra.add(Each.list(added.length, k -> seen(k, added[k], envelope)));
        }
        double scale = sqrt(energy(gains) / energy(envelopes));
        for (double[] envelope : envelopes) {
            Arrays.setAll(envelope, s -> scale * envelope[s]);
        }
    }

    private Shares shares(int trace, double[] deviation, double[] typical) {
        Shares shares = new Shares(new double[deviation.length], new double[typical.length][deviation.length]);
        for (int s = 0; s < deviation.length; s++) {
            double variance = deviation[s] * deviation[s];
            for (int k = 0; k < typical.length; k++) {
                variance += pow(densities.get(k).levels[trace][s], 2) * typical[k];
            }
            shares.own[s] = deviation[s] / sqrt(variance);
            for (int k = 0; k < typical.length; k++) {
                shares.added[k][s] = pow(densities.get(k).levels[trace][s], 2) / variance;
            }
        }
        return shares;
    }

    /** The spectrum of a source with some share of a whitened trace, as a filter with an envelope sees it there. */
    private double[] seen(int source, double[] share, double[] envelope) {
        return smoothing.of(
                densities.get(source).spectrum, Each.array(share.length, s -> envelope[s] * sqrt(share[s])));
    }

    private static double energy(double[][] traces) {
        return Arrays.stream(traces)
                .mapToDouble(trace -> Kernels.dot(trace, trace))
                .sum();
    }

    /** r in one trace, which must not be changed. */
    public double[] factor(int trace) {
        return atSamples.get(trace).own();
    }

    @Override
    public Optional<Envelope> envelope() {
        return Optional.of((frame, subcarrier, into) ->
                System.arraycopy(envelopes[sampling.index(frame, subcarrier)], 0, into, 0, sampling.samples()));
    }

    @Override
    public TraceBlocks blocks(int frame, int subcarrier) {
        return own.blocks(frame, subcarrier);
    }

    @Override
    public double strength(IntToDoubleFunction beatOfFrame) {
        return own.strength(beatOfFrame);
    }

    @Override
    public Spurs spurs(int frame, int subcarrier) {
        return spurs.get(sampling.index(frame, subcarrier));
    }

    @Override
    public Optional<Excess> excess(int frame, int subcarrier) {
        return Optional.of(excesses.computeIfAbsent(sampling.index(frame, subcarrier), this::excess));
    }

    private Excess excess(int trace) {
        Shares shares = atSamples.get(trace);
        double[] bySample = Arrays.stream(shares.own).map(r -> r * r).toArray();
        double[] byBin = new double[Spectrum.sizeFor(sampling.samples()) / 2 + 1];
        double[] rectangle = Each.array(bySample.length, s -> 1);
        Arrays.fill(byBin, Kernels.mean(bySample));
        for (int k = 0; k < shares.added.length; k++) {
            Kernels.add(Kernels.mean(shares.added[k]), seen(k, shares.added[k], rectangle), byBin);
            Kernels.add(Kernels.mean(densities.get(k).spectrum), shares.added[k], bySample);
        }
        Arrays.setAll(byBin, bin -> max(1, byBin[bin]));
        Arrays.setAll(bySample, s -> max(1, bySample[s]));
        return new Excess(byBin, bySample);
    }

    /**
     * About how many times more the estimates scatter than with the best filter, for an echo with these beats in rad/s by
     * frame. It is 1 if the noise is flat across the echo's band.
     */
    public double roughness(IntToDoubleFunction beatOfFrame) {
        double[] energies = energies(beatOfFrame);
        double best = 0;
        for (int i = 0; i < energies.length; i++) {
            double beat = beatOfFrame.applyAsDouble(i / sampling.channels());
            best += energies[i] * atBeat(losses.computeIfAbsent(i, this::loss), beat);
        }
        return sqrt(best / Arrays.stream(energies).sum());
    }

    @Override
    public double keptShare(IntToDoubleFunction beatOfFrame) {
        return Kernels.mean(energies(beatOfFrame)) / pow(strength(beatOfFrame), 2);
    }

    /** Σ|G|² in each trace. */
    private double[] energies(IntToDoubleFunction beatOfFrame) {
        Samples gain = new Samples(sampling.samples());
        return Each.array(sampling.traces(), i -> {
            int frame = i / sampling.channels();
            int subcarrier = i % sampling.channels();
            return blocks(frame, subcarrier).energy(curve(frame, beatOfFrame.applyAsDouble(frame)), subcarrier, gain);
        });
    }

    /** By bin. One weight for the whole band gets 1/mean(noise) of information, where the best filter gets mean(1/noise). */
    private double[] loss(int trace) {
        Shares shares = atSamples.get(trace);
        double[] power = Each.array(sampling.samples(), s -> pow(envelopes[trace][s], 2) + Double.MIN_NORMAL);
        double ofOwn = Each.sum(power.length, s -> power[s] * pow(shares.own[s], 2));
        double[] noise = Each.array(Spectrum.sizeFor(power.length) / 2 + 1, bin -> ofOwn + Double.MIN_NORMAL);
        for (int k = 0; k < densities.size(); k++) {
            Kernels.add(Kernels.dot(power, shares.added[k]), densities.get(k).spectrum, noise);
        }
        double[] loss = smoothing.of(Each.array(noise.length, bin -> 1 / noise[bin]), envelopes[trace]);
        Kernels.multiply(loss, smoothing.of(noise, envelopes[trace]), loss);
        return loss;
    }

    private double atBeat(double[] byBin, double beat) {
        double bin = sampling.folded(beat) / sampling.nyquist() * (byBin.length - 1);
        int below = min((int) bin, byBin.length - 2);
        return byBin[below] + (bin - below) * (byBin[below + 1] - byBin[below]);
    }

    @Override
    public Curve curve(int frame, double beat) {
        return new Weighted(frame, beat);
    }

    private final class Weighted implements Curve {
        private final int frame;
        private final Curve quiet;
        private final double beat;

        Weighted(int frame, double beat) {
            this.frame = frame;
            this.beat = beat;
            quiet = own.curve(frame, beat);
        }

        @Override
        public int atBlocks(int subcarrier, Samples into) {
            return weigh(quiet.atBlocks(subcarrier, into), atBlocks, subcarrier, into);
        }

        @Override
        public int atSamples(int subcarrier, Samples into) {
            return weigh(quiet.atSamples(subcarrier, into), atSamples, subcarrier, into);
        }

        private int weigh(int count, List<Shares> byTrace, int subcarrier, Samples gain) {
            int trace = sampling.index(frame, subcarrier);
            Shares shares = byTrace.get(trace);
            double[] atBeat = Each.array(
                    shares.added.length, k -> atBeat(spectra.get(trace).get(k), beat));
            for (int i = 0; i < count; i++) {
                double ownAmplitude = shares.own[i] / gain.weight[i];
                double density = ownAmplitude * ownAmplitude;
                for (int k = 0; k < atBeat.length; k++) {
                    density += shares.added[k][i] * atBeat[k];
                }
                gain.weight[i] = 1 / sqrt(density);
                double kept = ownAmplitude * gain.weight[i];
                gain.re[i] *= kept;
                gain.im[i] *= kept;
                gain.slopeRe[i] *= kept;
                gain.slopeIm[i] *= kept;
            }
            return count;
        }

        @Override
        public void addEcho(int subcarrier, double[] cos, double[] sin, double[] into) {
            double[] factor = factor(sampling.index(frame, subcarrier));
            Kernels.multiply(factor, cos, cos);
            Kernels.multiply(factor, sin, sin);
            quiet.addEcho(subcarrier, cos, sin, into);
        }
    }
}
