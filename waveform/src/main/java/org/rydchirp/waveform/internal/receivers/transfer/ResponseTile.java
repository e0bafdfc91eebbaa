package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Chebyshev;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.receivers.Steps;
import org.rydchirp.waveform.sensing.Interval;

/** A complex function of detuning and beat on a rectangle, as a Chebyshev series; where that is too coarse, as two halves. Immutable. */
final class ResponseTile {
    private static final int ORDER = Chebyshev.ORDER;

    private final Interval detunings;
    private final Interval beats;
    private final double[][] re;
    private final double[][] im;
    private final boolean splitsDetuning;
    private final List<ResponseTile> halves;

    /** The marks that open a tile's numbers. */
    private static final double LEAF = 0;

    private static final double BY_DETUNING = 1;
    private static final double BY_BEAT = 2;

    /** Reads a tile and all its parts from the numbers that {@link #fill} gave. */
    ResponseTile(DoubleBuffer numbers, Interval detunings, Interval beats) {
        this.detunings = detunings;
        this.beats = beats;
        double mark = numbers.get();
        re = new double[mark == LEAF ? ORDER : 0][ORDER];
        im = new double[re.length][ORDER];
        Stream.of(re, im).flatMap(Arrays::stream).forEachOrdered(numbers::get);
        splitsDetuning = mark == BY_DETUNING;
        halves = Each.list(
                mark == LEAF ? 0 : 2,
                i -> splitsDetuning
                        ? new ResponseTile(numbers, half(detunings, i / 2.0), beats)
                        : new ResponseTile(numbers, detunings, half(beats, i / 2.0)));
    }

    /**
     * The numbers of a tile: a mark, and then its two series or the numbers of its halves.
     *
     * @param function gives, for a detuning, the function of the beat
     * @param tolerance the error that is allowed, as a share of the function's RMS on the whole tile
     * @param narrowest no side is halved below this, in rad/s, which bounds the work on a resonance that has almost no width
     * @throws IllegalArgumentException if the tile would be too large
     */
    static double[] fill(
            DoubleFunction<DoubleFunction<Complex>> function,
            Interval detunings,
            Interval beats,
            double tolerance,
            double narrowest) {
        Draft draft = new Draft(function, detunings, beats, narrowest);
        draft.fill(detunings, beats, rms -> tolerance * rms);
        return draft.numbers.build().toArray();
    }

    /** A tile while it is filled. Its final size is estimated from its first leaves, so that a hopeless one is refused early. */
    private static final class Draft {
        /** An ordinary tile has a few dozen leaves, and each takes 3.5 kB. */
        private static final int FORETELLING = 512;

        private static final double MOST_FORETOLD = 4e6;
        private static final int MOST_LEAVES = 30_000;

        final DoubleStream.Builder numbers = DoubleStream.builder();
        private final DoubleFunction<DoubleFunction<Complex>> function;
        private final Interval allDetunings;
        private final Interval allBeats;
        private final double narrowest;
        private int leaves;
        private double shareDone;

        Draft(DoubleFunction<DoubleFunction<Complex>> function, Interval detunings, Interval beats, double narrowest) {
            this.function = function;
            this.narrowest = narrowest;
            allDetunings = detunings;
            allBeats = beats;
        }

        private void count(Interval detunings, Interval beats) {
            shareDone += detunings.span() / allDetunings.span() * beats.span() / allBeats.span();
            if (++leaves > MOST_LEAVES || (leaves > FORETELLING && leaves / shareDone > MOST_FORETOLD)) {
                double detuning = allDetunings.largestMagnitude();
                double beat = allBeats.largestMagnitude();
                String where = detuning > beat
                        ? "detunings of up to " + Numbers.hertz(detuning) + ", which follow from " + Steps.DETUNING_KEYS
                        : "beats of up to " + Numbers.hertz(beat)
                                + ", which follow from waveform.sample-interval, and from the chirp rates with scene.range and search.range";
                throw new IllegalArgumentException("The table of the atom's response would be too large at " + where
                        + ". Check those values and their units.");
            }
        }

        void fill(Interval detunings, Interval beats, DoubleUnaryOperator allowedAtRms) {
            double[][][] values = new double[2][ORDER][ORDER];
            double power = 0;
            for (int i = 0; i < ORDER; i++) {
                DoubleFunction<Complex> atDetuning = function.apply(detunings.at((1 + Chebyshev.node(i)) / 2));
                for (int j = 0; j < ORDER; j++) {
                    Complex value = atDetuning.apply(beats.at((1 + Chebyshev.node(j)) / 2));
                    values[0][i][j] = value.getReal();
                    values[1][i][j] = value.getImaginary();
                    power += pow(value.norm() / ORDER, 2);
                }
            }
            double[][] re = Chebyshev.series(values[0]);
            double[][] im = Chebyshev.series(values[1]);
            double byDetuning = detunings.span() < 2 * narrowest ? 0 : tail(re, im, true);
            double byBeat = beats.span() < narrowest ? 0 : tail(re, im, false);
            double allowed = allowedAtRms.applyAsDouble(sqrt(power));
            if (max(byDetuning, byBeat) <= allowed) {
                count(detunings, beats);
                numbers.accept(LEAF);
                Stream.of(re, im)
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .forEachOrdered(numbers);
                return;
            }
            numbers.accept(byDetuning > byBeat ? BY_DETUNING : BY_BEAT);
            for (double from : new double[] {0, 0.5}) {
                if (byDetuning > byBeat) {
                    fill(half(detunings, from), beats, rms -> allowed);
                } else {
                    fill(detunings, half(beats, from), rms -> allowed);
                }
            }
        }
    }

    private static Interval half(Interval whole, double from) {
        return new Interval(whole.at(from), whole.at(from + 0.5));
    }

    /** The size of the last two terms along one variable. */
    private static double tail(double[][] re, double[][] im, boolean alongDetuning) {
        double power = 0;
        for (int last = ORDER - 2; last < ORDER; last++) {
            for (int k = 0; k < ORDER; k++) {
                int i = alongDetuning ? last : k;
                int j = alongDetuning ? k : last;
                power += re[i][j] * re[i][j] + im[i][j] * im[i][j];
            }
        }
        return sqrt(power);
    }

    /** The part of this tile whose series holds at a point. */
    ResponseTile leaf(double detuning, double beat) {
        return halves.isEmpty()
                ? this
                : halves.get((splitsDetuning ? detuning < detunings.at(0.5) : beat < beats.at(0.5)) ? 0 : 1)
                        .leaf(detuning, beat);
    }

    /** A leaf's function at one beat. */
    Line at(double beat) {
        double[] polynomials = Chebyshev.polynomials(2 * (beat - beats.low()) / beats.span() - 1);
        double[][] series = new double[2][ORDER];
        for (int i = 0; i < ORDER; i++) {
            for (int j = 0; j < ORDER; j++) {
                series[0][i] += re[i][j] * polynomials[j];
                series[1][i] += im[i][j] * polynomials[j];
            }
        }
        return new Line(detunings, series[0], series[1]);
    }

    /** A series in the detuning alone. */
    record Line(Interval detunings, double[] re, double[] im) {
        /** By Clenshaw's recurrence. */
        Complex at(double detuning) {
            double u = 2 * (detuning - detunings.low()) / detunings.span() - 1;
            double nextRe = 0;
            double nextIm = 0;
            double afterRe = 0;
            double afterIm = 0;
            for (int i = ORDER - 1; i > 0; i--) {
                double ownRe = re[i] + 2 * u * nextRe - afterRe;
                double ownIm = im[i] + 2 * u * nextIm - afterIm;
                afterRe = nextRe;
                afterIm = nextIm;
                nextRe = ownRe;
                nextIm = ownIm;
            }
            return new Complex(re[0] + u * nextRe - afterRe, im[0] + u * nextIm - afterIm);
        }
    }
}
