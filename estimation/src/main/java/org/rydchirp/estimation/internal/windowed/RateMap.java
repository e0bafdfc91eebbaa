package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.util.ArithmeticUtils;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The range-Doppler map of the frames of one chirp rate: power by beat (fast time) and by phase step from frame to
 * frame (slow time). A turn is a phase step in rad, and a floor is the mean power of the noise. Not thread-safe.
 */
final class RateMap {
    /** How many cells to each side of a place its floor is taken from. */
    private static final int FLOOR_CELLS = 32;

    final int[] frames;
    final Window fast;
    final Window slow;
    final MapNoise noise;

    /** The phase step from sample to sample, per s of delay and per rad/s of Doppler shift, and that between frames. */
    final double fastPerDelay;

    final double fastPerDoppler;
    final double slowPerDoppler;
    private final int[] slots;
    private final int lanes;
    final boolean real;
    private final Fft slowFft;
    private final float[][] power;

    /** At level n, the highest power in each block of 2^n beat bins, over all rows. It gives each {@link #ceiling}. */
    private final float[][] blockPeaks;

    RateMap(Setup setup, int[] frames, int lanes) {
        this.frames = frames;
        this.lanes = lanes;
        int samples = setup.waveform().samples();
        List<double[]> gains = Each.list(min(lanes, setup.waveform().subcarriers()), m -> setup.gain(frames[0], m));
        fast = new Window(IntStream.range(0, samples).toArray(), gains);
        real = setup.channels().parts() == 1;
        int stride = max(1, Arrays.stream(frames).map(p -> p - frames[0]).reduce(0, ArithmeticUtils::gcd));
        slots = Arrays.stream(frames).map(p -> (p - frames[0]) / stride).toArray();
        slow = new Window(slots, List.of(Each.array(slots.length, i -> 1)));
        noise = MapNoise.of(setup, frames, fast, slow);
        int middle = frames[frames.length / 2];
        fastPerDelay = setup.beat(middle, 1, 0) * setup.waveform().sampleInterval();
        fastPerDoppler = setup.beat(middle, 0, 1) * setup.waveform().sampleInterval();
        BeatPhase perDelay = BeatPhase.perDelay(setup, middle, setup.waveform().subcarriers() / 2, 0, 0);
        slowPerDoppler = frames.length == 1
                ? 0
                : BeatPhase.perDoppler(setup, frames[0] + stride, perDelay).phase()
                        - BeatPhase.perDoppler(setup, frames[0], perDelay).phase();
        int size = paddedLength(samples);
        power = new float[frames.length == 1 ? 1 : paddedLength(slow.length)][size];
        blockPeaks = new float[Integer.numberOfTrailingZeros(size) + 1][];
        Arrays.setAll(blockPeaks, level -> new float[size >> level]);
        slowFft = new Fft(power.length);
    }

    /** A power of 2. Short transforms are padded more, since few cells then have to show where a peak is. */
    static int paddedLength(int length) {
        return Integer.highestOneBit((length < 1024 ? 4 : 2) * length - 1) << 1;
    }

    void clear() {
        Arrays.stream(power).forEach(row -> Arrays.fill(row, 0));
    }

    /** Adds the power of one antenna or subcarrier, given the complex spectrum of each of its frames. */
    void add(double[][] spectra) {
        double[] column = new double[2 * power.length];

        for (int bin = 0; bin < (real ? power[0].length / 2 + 1 : power[0].length); bin++) {
            Arrays.fill(column, 0);
            for (int i = 0; i < slots.length; i++) {
                column[2 * slots[i]] = slow.weights[i] * spectra[i][2 * bin];
                column[2 * slots[i] + 1] = slow.weights[i] * spectra[i][2 * bin + 1];
            }
            if (power.length > 1) {
                slowFft.forward(column);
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

    /** The power, interpolated linearly along both axes. */
    private double at(double fastTurn, double slowTurn) {
        double position = slowTurn / (2 * PI) * power.length;
        long row = (long) floor(position);
        double below = along(power[(int) row & (power.length - 1)], fastTurn);
        double above = power.length == 1 ? below : along(power[(int) (row + 1) & (power.length - 1)], fastTurn);
        return below + (position - (double) row) * (above - below);
    }

    private static double along(float[] row, double turn) {
        double position = turn / (2 * PI) * row.length;
        long bin = (long) floor(position);
        double below = row[(int) bin & (row.length - 1)];
        return below + (position - (double) bin) * (row[(int) (bin + 1) & (row.length - 1)] - below);
    }

    /** Adds the powers at one Doppler shift, and at delays in even steps from a first one. */
    void addPowers(double delay, double step, double doppler, double[] into) {
        double up = slowPerDoppler * doppler / (2 * PI) * power.length;
        long row = (long) floor(up);
        float[] lower = power[(int) row & (power.length - 1)];
        float[] upper = power[(int) (row + 1) & (power.length - 1)];
        double share = up - (double) row;
        int mask = lower.length - 1;
        // In bins, as fixed-point numbers with 32 bits of fraction, whose overflow wraps just as sampling does.
        long position = round(Math.scalb(bins(fastTurn(delay, doppler)) % lower.length, 32));
        long advance = round(Math.scalb(bins(fastPerDelay * step), 32));
        for (int i = 0; i < into.length; i++, position += advance) {
            int bin = (int) (position >> 32) & mask;
            int next = (bin + 1) & mask;
            double left = lower[bin] + share * (upper[bin] - lower[bin]);
            double right = lower[next] + share * (upper[next] - lower[next]);
            into[i] += left + (right - left) * 0x1p-32 * (position & 0xFFFFFFFFL);
        }
    }

    private double bins(double turn) {
        return turn / (2 * PI) * power[0].length;
    }

    /** Completes the map once all lanes are added. */
    void finish() {
        // The map of a real signal is the same when both its axes are reversed, so only half of it has been made.
        for (int row = 0; real && row < power.length; row++) {
            float[] mirror = power[-row & (power.length - 1)];
            for (int bin = 1; bin < mirror.length / 2; bin++) {
                mirror[mirror.length - bin] = power[row][bin];
            }
        }
        Arrays.fill(blockPeaks[0], 0);
        for (float[] row : power) {
            for (int bin = 0; bin < row.length; bin++) {
                blockPeaks[0][bin] = row[bin] > blockPeaks[0][bin] ? row[bin] : blockPeaks[0][bin];
            }
        }
        for (int level = 1; level < blockPeaks.length; level++) {
            for (int block = 0; block < blockPeaks[level].length; block++) {
                blockPeaks[level][block] = max(blockPeaks[level - 1][2 * block], blockPeaks[level - 1][2 * block + 1]);
            }
        }
    }

    /** A power that no place between two delays and two Doppler shifts exceeds. */
    double ceiling(double firstDelay, double lastDelay, double firstDoppler, double lastDoppler) {
        double middle = bins(fastTurn((firstDelay + lastDelay) / 2, (firstDoppler + lastDoppler) / 2));
        double reach =
                bins(abs(fastPerDelay) * (lastDelay - firstDelay) + abs(fastPerDoppler) * (lastDoppler - firstDoppler))
                        / 2;
        long first = (long) floor(middle - reach);
        long last = min(first + power[0].length, (long) floor(middle + reach) + 1);
        // The level whose blocks cover the stretch in four to eight steps.
        int level = max(0, 61 - Long.numberOfLeadingZeros(last - first));
        float[] peaks = blockPeaks[level];
        double ceiling = 0;
        for (long block = first >> level; block <= last >> level; block++) {
            ceiling = max(ceiling, peaks[(int) block & (peaks.length - 1)]);
        }
        return ceiling;
    }

    double power(double delay, double doppler) {
        return at(fastTurn(delay, doppler), slowPerDoppler * doppler);
    }

    /**
     * The local floor for CFAR, from the median along the beat. A stronger echo's phase noise spreads along the other
     * axis, so beside one it is the greater of the two axes' floors.
     */
    double floorAt(double delay, double doppler, boolean besideEcho) {
        double beat = fastTurn(delay, doppler);
        double step = slowPerDoppler * doppler;
        return max(
                floorAlong(fast.length, cell -> at(beat + cell, step)),
                slow.length < 8 || !besideEcho ? 0 : floorAlong(slow.length, cell -> at(beat, step + cell)));
    }

    /** The number of reference cells of CFAR, along an axis of this length. */
    static int floorCells(int length) {
        return 2 * (min(FLOOR_CELLS, length / 2) - guardCells(length));
    }

    /** The guard cells to each side, which are left out since the peak itself would raise its floor. */
    private static int guardCells(int length) {
        return length < 16 ? 1 : 2;
    }

    private double floorAlong(int length, DoubleUnaryOperator powerAt) {
        int first = guardCells(length) + 1;
        IntToDoubleFunction offset = i -> 2 * PI * (i % 2 * 2 - 1) * (first + (i >> 1)) / length;
        return mean(Each.array(floorCells(length), i -> powerAt.applyAsDouble(offset.applyAsDouble(i))));
    }

    /** The median of a sum of N noise powers is about N − 1/3 + 0.02/N times the mean of one. Reorders its argument. */
    private double mean(double[] powers) {
        Arrays.sort(powers);
        double median = (powers[(powers.length - 1) / 2] + powers[powers.length / 2]) / 2;
        return median * lanes / (lanes - 1.0 / 3 + 0.02 / lanes);
    }

    /** The mean power of the noise in the whole map. */
    double overallFloor() {
        long cells = (long) power.length * power[0].length;
        // About 8,192 cells are sampled. An odd step spreads them over all rows and bins, whose counts are even.
        long step = cells / 8192 | 1;
        return mean(LongStream.iterate(0, i -> i < cells, i -> i + step)
                .mapToDouble(i -> power[(int) (i / power[0].length)][(int) (i % power[0].length)])
                .toArray());
    }

    double highest() {
        return blockPeaks[blockPeaks.length - 1][0];
    }
}
