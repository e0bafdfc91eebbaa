package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.estimation.internal.windowed.FalseAlarms;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The delays and Doppler shifts at which a search looks, over a setup's region. Shared between threads. */
final class SearchGrid {
    /** Steps per resolution of the whole burst. */
    private static final double COHERENT_STEPS = 2.5;

    static final double MOST_STEPS = 8e9;

    final Setup setup;
    final boolean coherent;
    final int delays;
    final int dopplers;

    /** Into how many finer steps a coherent search divides each Doppler step; 1 otherwise. */
    final int substeps;

    /** Peaks closer than both of these, in s and rad/s, are one. */
    final double delayResolution;

    final double dopplerResolution;
    final double delayStep;
    final double dopplerStep;
    private final double firstDelay;
    private final double firstDoppler;
    private final int size;
    private final double binsPerBeat;
    private final long[] origins;
    private final long[] perDelay;
    private final long[] perDoppler;

    SearchGrid(Setup setup, boolean coherent) {
        this(setup, coherent, MOST_STEPS);
    }

    SearchGrid(Setup setup, boolean coherent, double mostSteps) {
        this.setup = setup;
        this.coherent = coherent;
        Waveform waveform = setup.waveform();
        Region region = setup.region();
        firstDelay = setup.delayOf(region.range().low());
        firstDoppler = setup.dopplerOf(region.velocity().low());
        double delaySpan = setup.delayOf(region.range().high()) - firstDelay;
        double dopplerSpan = setup.dopplerOf(region.velocity().span());
        double delayCell = waveform.frequencyResolution()
                / (2 * Arrays.stream(waveform.rates()).map(Math::abs).max().orElseThrow());
        DoubleSummaryStatistics detunings = IntStream.range(0, waveform.traces())
                .mapToDouble(index -> setup.detuning(
                        index / waveform.subcarriers(), index % waveform.subcarriers(), waveform.frameDuration() / 2))
                .summaryStatistics();
        double burstDelayCell =
                coherent ? 2 * PI / (detunings.getMax() - detunings.getMin()) : delayCell * COHERENT_STEPS;
        delayResolution = min(delayCell, burstDelayCell);
        dopplerResolution = coherent
                ? 2 * PI / (waveform.frameStart(waveform.frames() - 1) + waveform.frameDuration())
                : waveform.frequencyResolution();
        double delayCount = ceil(delaySpan / min(delayCell / 2, burstDelayCell / COHERENT_STEPS)) + 1;
        double dopplerCount = ceil(dopplerSpan / (waveform.frequencyResolution() / 2)) + 1;
        double substepCount = coherent
                ? max(1, ceil(COHERENT_STEPS * dopplerSpan / max(1, dopplerCount - 1) / dopplerResolution))
                : 1;
        // Without a strong echo no cell can be passed over, so this is what a weak capture costs.
        double steps = delayCount
                * dopplerCount
                * (waveform.frames() + (coherent ? waveform.traces() + waveform.frames() * substepCount : 0));
        boolean tooLong = max(delayCount, dopplerCount) > 1 << 24;
        if (steps > mostSteps || tooLong) {
            throw new UnsupportedSetupException("The search region holds " + Numbers.brief(delayCount)
                    + " steps in range and " + Numbers.brief(dopplerCount)
                    + " in velocity, too many to search. Narrow search.range or search.velocity"
                    + (tooLong
                            ? "."
                            : ", or raise the option max-steps from " + Numbers.brief(mostSteps) + " to "
                                    + Numbers.rounded(1.1 * steps, 2) + " and allow some minutes for each capture."));
        }
        delays = (int) delayCount;
        dopplers = (int) dopplerCount;
        delayStep = delaySpan / max(1, delays - 1);
        dopplerStep = dopplerSpan / max(1, dopplers - 1);
        substeps = (int) substepCount;
        size = Spectrum.sizeFor(waveform.samples());
        binsPerBeat = waveform.sampleInterval() * size / (2 * PI);
        origins = fixed(firstDelay, firstDoppler, 0.5);
        perDelay = fixed(delayStep, 0, 0);
        perDoppler = fixed(0, dopplerStep, 0);
    }

    double delay(int index) {
        return firstDelay + index * delayStep;
    }

    double doppler(double index) {
        return firstDoppler + index * dopplerStep;
    }

    /** The bin nearest to a beat; it may be negative or past Nyquist. */
    int bin(double beat) {
        return nearest(beat * binsPerBeat);
    }

    /** The low bits of the nearest whole number. Adding 1.5·2^52 leaves them at the end of the sum, which is quicker than a cast. */
    static int nearest(double value) {
        return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
    }

    /** For one Doppler step and some delays, writes the sum over the frames of a table that runs around the whole circle of bins. */
    void gather(double[][] tables, int doppler, int from, int to, double[] into) {
        Arrays.fill(into, from, to, 0);
        int mask = size - 1;
        // Two frames at a time, which halves the reading and writing of the sums.
        for (int p = 0; p < tables.length; p += 2) {
            int other = min(p + 1, tables.length - 1);
            double[] first = tables[p];
            double[] second = tables[other];
            double weight = other - p;
            long one = position(p, from, doppler);
            long two = position(other, from, doppler);
            long oneStep = perDelay[p];
            long twoStep = perDelay[other];
            for (int i = from; i < to; i++, one += oneStep, two += twoStep) {
                into[i] += first[(int) (one >> 32) & mask] + weight * second[(int) (two >> 32) & mask];
            }
        }
    }

    /** A cell's beat in a frame, in bins and in fixed point with 32 bits of fraction. Its overflow wraps the bins just as sampling does. */
    long position(int frame, int delay, int doppler) {
        return origins[frame] + delay * perDelay[frame] + doppler * perDoppler[frame];
    }

    private long[] fixed(double delay, double doppler, double offset) {
        return IntStream.range(0, setup.waveform().frames())
                .mapToLong(p -> round(Math.scalb((setup.beat(p, delay, doppler) * binsPerBeat + offset) % size, 32)))
                .toArray();
    }

    /** Whether an echo lies in the region, or within some resolutions of it. */
    boolean covers(double delay, double doppler, double margin) {
        return abs(delay - (delay(0) + delay(delays - 1)) / 2)
                        <= (delays - 1) * delayStep / 2 + margin * delayResolution
                && abs(doppler - doppler((dopplers - 1) / 2.0))
                        <= (dopplers - 1) * dopplerStep / 2 + margin * dopplerResolution;
    }

    boolean resolves(double delayDifference, double dopplerDifference) {
        return abs(delayDifference) > delayResolution / 2 || abs(dopplerDifference) > dopplerResolution / 2;
    }

    /** The energy, in units of the noise's variance, that noise lets one more echo explain with this chance. */
    double threshold(double chance) {
        // At one place the energy is χ² with two degrees of freedom for each complex amplitude.
        double terms = (coherent ? TraceGroups.coherent(setup) : TraceGroups.free(setup)).count();
        return 2 * new FalseAlarms(setup, PhaseSlopes.covariance(setup, coherent), !coherent).threshold(terms, chance);
    }
}
