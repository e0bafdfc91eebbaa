package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/** The range-Doppler map of the frames of one chirp rate: power by beat and by phase step from frame to frame. Not thread-safe. */
final class RateMap {
    /** How many cells to each side of a place its floor is taken from. */
    private static final int FLOOR_CELLS = 32;

    final int[] frames;
    final Window fast;
    final Window slow;

    /** The phase step from sample to sample, per s of delay and per rad/s of Doppler shift; and that from slot to slot. */
    final double fastPerDelay;

    final double fastPerDoppler;
    final double slowPerDoppler;
    private final int[] slots;
    private final int lanes;
    private final float[][] power;

    RateMap(Setup setup, int[] frames, Window fast, int size, int lanes) {
        this.frames = frames;
        this.fast =
                fast.withGains(IntStream.range(0, min(lanes, setup.waveform().subcarriers()))
                        .mapToObj(m -> setup.gain(frames[0], m))
                        .toList());
        this.lanes = lanes;
        int stride = max(
                1, Arrays.stream(frames).map(p -> p - frames[0]).reduce(0, org.hipparchus.util.ArithmeticUtils::gcd));
        slots = Arrays.stream(frames).map(p -> (p - frames[0]) / stride).toArray();
        slow = new Window(slots);
        int middle = frames[frames.length / 2];
        fastPerDelay = setup.beat(middle, 1, 0) * setup.waveform().sampleInterval();
        fastPerDoppler = setup.beat(middle, 0, 1) * setup.waveform().sampleInterval();
        BeatPhase perDelay = BeatPhase.perDelay(setup, middle, setup.waveform().subcarriers() / 2, 0, 0);
        slowPerDoppler = frames.length == 1
                ? 0
                : BeatPhase.perDoppler(setup, frames[0] + stride, perDelay).phase()
                        - BeatPhase.perDoppler(setup, frames[0], perDelay).phase();
        power = new float[frames.length == 1 ? 1 : WindowedBurst.paddedLength(slow.length)][size];
    }

    void clear() {
        Arrays.stream(power).forEach(row -> Arrays.fill(row, 0));
    }

    /** Adds the power of one antenna or subcarrier, given the complex spectrum of each of its frames. */
    void add(double[][] spectra) {
        double[] column = new double[2 * power.length];
        DoubleFFT_1D fft = new DoubleFFT_1D(power.length);
        for (int bin = 0; bin < power[0].length; bin++) {
            Arrays.fill(column, 0);
            for (int i = 0; i < slots.length; i++) {
                column[2 * slots[i]] = slow.weights[i] * spectra[i][2 * bin];
                column[2 * slots[i] + 1] = slow.weights[i] * spectra[i][2 * bin + 1];
            }
            if (power.length > 1) {
                fft.complexForward(column);
            }
            for (int row = 0; row < power.length; row++) {
                power[row][bin] +=
                        (float) (column[2 * row] * column[2 * row] + column[2 * row + 1] * column[2 * row + 1]);
            }
        }
    }

    double fastTurn(double delay, double doppler) {
        return fastPerDelay * delay + fastPerDoppler * doppler;
    }

    private double at(double fastTurn, double slowTurn) {
        double position = slowTurn / (2 * PI) * power.length;
        long row = (long) floor(position);
        double below = along(power[(int) row & (power.length - 1)], fastTurn);
        return power.length == 1
                ? below
                : below
                        + (position - (double) row)
                                * (along(power[(int) (row + 1) & (power.length - 1)], fastTurn) - below);
    }

    private static double along(float[] row, double turn) {
        double position = turn / (2 * PI) * row.length;
        long bin = (long) floor(position);
        double below = row[(int) bin & (row.length - 1)];
        return below + (position - (double) bin) * (row[(int) (bin + 1) & (row.length - 1)] - below);
    }

    double power(double delay, double doppler) {
        return at(fastTurn(delay, doppler), slowPerDoppler * doppler);
    }

    /**
     * The mean power of the noise and clutter around a place, for CFAR, by a median along the beat. Beside a stronger echo, whose phase
     * noise lies along the other axis, it is the greater of the two axes'.
     */
    double floorAt(double delay, double doppler, boolean besideEcho) {
        double beat = fastTurn(delay, doppler);
        double step = slowPerDoppler * doppler;
        return max(
                floorAlong(fast.length, cell -> at(beat + cell, step)),
                slow.length < 8 || !besideEcho ? 0 : floorAlong(slow.length, cell -> at(beat, step + cell)));
    }

    private double floorAlong(int length, DoubleUnaryOperator powerAt) {
        int reach = min(FLOOR_CELLS, length / 2);
        return mean(IntStream.rangeClosed(-reach, reach)
                .mapToDouble(cell -> powerAt.applyAsDouble(2 * PI * cell / length)));
    }

    /** The median of a sum of N noise powers is about N − 1/3 times the mean of one. */
    private double mean(DoubleStream powers) {
        double[] sorted = powers.sorted().toArray();
        return sorted[sorted.length / 2] * lanes / (lanes - 1.0 / 3);
    }

    /** The mean power of the noise in the whole map. */
    double overallFloor() {
        long cells = (long) power.length * power[0].length;
        // An odd step visits every row and every part of a row.
        long step = cells / 8192 | 1;
        return mean(LongStream.iterate(0, i -> i < cells, i -> i + step)
                .mapToDouble(i -> power[(int) (i / power[0].length)][(int) (i % power[0].length)]));
    }

    double highest() {
        double highest = 0;
        for (float[] row : power) {
            for (float value : row) {
                highest = max(highest, value);
            }
        }
        return highest;
    }
}
