package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.SinhAxis;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;

/** A cell's e and q on knots of the detuning and rows of the beat, interpolated linearly. Rows are made when first used. */
final class KnottedGains implements GainTable {

    /** A row holds Re e, Im e and q for each knot in turn. */
    static final int PER_KNOT = 3;

    private final Envelope envelope;
    private final float[][][] places;
    private final TraceBlocks[][] blocks;
    private final SinhAxis beats;
    private final DoubleFunction<float[]> rowMaker;
    private final Map<Integer, Row> rows = new ConcurrentHashMap<>();

    /** With each frame's Σ|G|². */
    private record Row(float[] values, double[] energies) {}

    /**
     * Makes an empty table.
     *
     * @param places where each sample of each trace lies among the knots
     * @param rowMaker gives the row of a beat in rad/s
     */
    KnottedGains(float[][][] places, SinhAxis beats, DoubleFunction<float[]> rowMaker, Envelope envelope) {
        this.envelope = envelope;
        this.places = places;
        blocks = Arrays.stream(places)
                .map(frame -> Arrays.stream(frame).map(TraceBlocks::new).toArray(TraceBlocks[]::new))
                .toArray(TraceBlocks[][]::new);
        this.beats = beats;
        this.rowMaker = rowMaker;
    }

    @Override
    public Optional<Envelope> envelope() {
        return Optional.of(envelope);
    }

    @Override
    public TraceBlocks blocks(int frame, int subcarrier) {
        return blocks[frame][subcarrier];
    }

    private Row row(int index) {
        Row known = rows.get(index);
        return known != null ? known : rows.computeIfAbsent(index, this::newRow);
    }

    private Row newRow(int index) {
        float[] values = rowMaker.apply(beats.at(index));
        return new Row(values, Each.array(places.length, p -> energy(values, p)));
    }

    private double energy(float[] values, int frame) {
        double sum = 0;
        for (TraceBlocks trace : blocks[frame]) {
            for (int b = 0; b < trace.middles.length; b++) {
                int at = PER_KNOT * (int) trace.middles[b];
                float share = trace.middles[b] - (int) trace.middles[b];
                double re = between(values, at, share);
                double im = between(values, at + 1, share);
                sum += trace.length(b) * (re * re + im * im) * pow(between(values, at + 2, share), 2);
            }
        }
        return sum;
    }

    private static float between(float[] values, int at, float share) {
        return values[at] + share * (values[at + PER_KNOT] - values[at]);
    }

    @Override
    public double strength(IntToDoubleFunction beatOfFrame) {
        double sum = 0;
        for (int p = 0; p < places.length; p++) {
            Between curve = new Between(p, beatOfFrame.applyAsDouble(p));
            sum += (1 - curve.share) * curve.lower.energies()[p]
                    + curve.share * curve.upper.energies()[p];
        }
        return sqrt(max(Double.MIN_NORMAL, sum / (places.length * places[0].length)));
    }

    @Override
    public Curve curve(int frame, double beat) {
        return new Between(frame, beat);
    }

    /** The gain between two rows. */
    private final class Between implements Curve {
        private final int frame;
        private final Row lower;
        private final Row upper;
        private final double share;
        private final double perBeat;

        Between(int frame, double beat) {
            int index = (int) floor(beats.place(beat));
            this.frame = frame;
            lower = row(index);
            upper = row(index + 1);
            perBeat = 1 / (beats.at(index + 1) - beats.at(index));
            share = (beat - beats.at(index)) * perBeat;
        }

        @Override
        public int atBlocks(int subcarrier, Samples into) {
            return sample(blocks[frame][subcarrier].middles, into);
        }

        @Override
        public int atSamples(int subcarrier, Samples into) {
            return sample(places[frame][subcarrier], into);
        }

        private int sample(float[] wanted, Samples into) {
            float[] below = lower.values();
            float[] above = upper.values();
            for (int i = 0; i < wanted.length; i++) {
                int knot = (int) wanted[i];
                int at = PER_KNOT * knot;
                float along = wanted[i] - knot;
                double re = between(below, at, along);
                double im = between(below, at + 1, along);
                double weight = between(below, at + 2, along);
                double riseRe = between(above, at, along) - re;
                double riseIm = between(above, at + 1, along) - im;
                weight += share * (between(above, at + 2, along) - weight);
                into.re[i] = (re + share * riseRe) * weight;
                into.im[i] = (im + share * riseIm) * weight;
                into.slopeRe[i] = riseRe * perBeat * weight;
                into.slopeIm[i] = riseIm * perBeat * weight;
                into.weight[i] = weight;
            }
            return wanted.length;
        }

        @Override
        public void addEcho(int subcarrier, double[] cos, double[] sin, double[] into) {
            float[] trace = places[frame][subcarrier];
            float[] below = lower.values();
            float[] above = upper.values();
            int knot = -1;
            double re = 0;
            double im = 0;
            double riseRe = 0;
            double riseIm = 0;
            for (int s = 0; s < trace.length; s++) {
                float place = trace[s];
                if ((int) place != knot) {
                    knot = (int) place;
                    int at = PER_KNOT * knot;
                    re = across(below, above, at);
                    im = across(below, above, at + 1);
                    riseRe = across(below, above, at + PER_KNOT) - re;
                    riseIm = across(below, above, at + PER_KNOT + 1) - im;
                }
                double along = place - knot;
                into[s] += (re + along * riseRe) * cos[s] - (im + along * riseIm) * sin[s];
            }
        }

        private double across(float[] below, float[] above, int at) {
            return below[at] + share * (above[at] - below[at]);
        }
    }
}
