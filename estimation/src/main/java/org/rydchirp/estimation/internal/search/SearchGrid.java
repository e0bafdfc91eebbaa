package org.rydchirp.estimation.internal.search;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.estimation.internal.windowed.FalseAlarms;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The delays and Doppler shifts at which a search looks, over a setup's region and in one of its {@link Slices}. Shared between threads. */
public final class SearchGrid {
    /** Steps per resolution of the whole burst. */
    private static final double COHERENT_STEPS = 2.5;

    public static final double MOST_STEPS = 8e9;

    /** Each slice keeps tables of its own. */
    private static final int MOST_SLICES = 1024;

    final Setup setup;
    public final boolean coherent;
    public final int delays;
    public final int dopplers;

    /** Into how many finer steps a coherent search divides each Doppler step; 1 otherwise. */
    final int substeps;

    /** Peaks closer than both of these, in s and rad/s, are one. */
    final double delayResolution;

    final double dopplerResolution;
    final double delayStep;
    final double dopplerStep;
    private final Slices slices;

    /** The middle of the region in this slice. */
    private final double[] middle;

    private final double firstDelay;
    private final double firstDoppler;
    private final int size;
    private final double binsPerBeat;
    private final long[] origins;
    private final long[] perDelay;
    private final long[] perDoppler;

    public SearchGrid(Setup setup, boolean coherent) {
        this(setup, coherent, MOST_STEPS);
    }

    /** In the first slice. */
    public SearchGrid(Setup setup, boolean coherent, double mostSteps) {
        this(setup, coherent, mostSteps, new Slices(setup, coherent), 0);
        slices.requireEven(coherent);
    }

    private SearchGrid(Setup setup, boolean coherent, double mostSteps, Slices slices, int slice) {
        this.setup = setup;
        this.slices = slices;
        middle = slices.middle(slice);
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
        double steps = slices.count()
                * delayCount
                * dopplerCount
                * (waveform.frames() + (coherent ? waveform.traces() + waveform.frames() * substepCount : 0));
        boolean tooLong = max(delayCount, dopplerCount) > 1 << 24 || slices.count() > MOST_SLICES;
        if (steps > mostSteps || tooLong) {
            String further = slices.count() > 1
                    ? ", for each of " + Numbers.brief(slices.count()) + " values of the further parameters"
                    : "";
            String slowly = ", or raise the option max-steps from " + Numbers.brief(mostSteps) + " to "
                    + Numbers.rounded(1.1 * steps, 2) + " and allow some minutes for each capture.";
            throw new UnsupportedSetupException("The search region holds " + Numbers.brief(delayCount)
                    + " steps in range and " + Numbers.brief(dopplerCount) + " in velocity" + further
                    + ", too many to search. Narrow " + RegionEdge.keys(setup) + (tooLong ? "." : slowly));
        }
        delays = (int) delayCount;
        dopplers = (int) dopplerCount;
        delayStep = delaySpan / max(1, delays - 1);
        dopplerStep = dopplerSpan / max(1, dopplers - 1);
        substeps = (int) substepCount;
        size = Spectrum.sizeFor(waveform.samples());
        binsPerBeat = waveform.sampleInterval() * size / (2 * PI);
        origins = fixed(
                p -> (setup.beat(p, firstDelay, firstDoppler) + shift(p, 0).beat()) * binsPerBeat + 0.5);
        perDelay = fixed(p -> setup.beat(p, delayStep, 0) * binsPerBeat);
        perDoppler = fixed(p -> setup.beat(p, 0, dopplerStep) * binsPerBeat);
    }

    /** This grid in each slice. */
    List<SearchGrid> slices() {
        return Each.list(
                (int) slices.count(),
                slice -> slice == 0 ? this : new SearchGrid(setup, coherent, Double.POSITIVE_INFINITY, slices, slice));
    }

    /** The coordinates of an echo in this slice. */
    double[] place(double delay, double doppler) {
        double[] place = middle.clone();
        place[0] = delay;
        place[1] = doppler;
        return place;
    }

    /** What this slice's further parameters add to the phase and the beat in one trace. A search takes it to be the same all over the region. */
    BeatPhase shift(int frame, int subcarrier) {
        return slices.shift(Echoes.NONE.plus(middle), frame, subcarrier);
    }

    double delay(int index) {
        return firstDelay + index * delayStep;
    }

    double doppler(double index) {
        return firstDoppler + index * dopplerStep;
    }

    /** The bins of the region's four corners in a frame. */
    IntStream cornerBins(int frame) {
        double shift = shift(frame, 0).beat();
        return IntStream.range(0, 4)
                .map(i -> bin(
                        shift + setup.beat(frame, delay(i % 2 * (delays - 1)), doppler((i >> 1) * (dopplers - 1)))));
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
    public void gather(double[][] tables, int doppler, int from, int to, double[] into) {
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

    private long[] fixed(IntToDoubleFunction binOfFrame) {
        return IntStream.range(0, setup.waveform().frames())
                .mapToLong(p -> round(Math.scalb(binOfFrame.applyAsDouble(p) % size, 32)))
                .toArray();
    }

    /** Whether an echo lies in the region, or within some resolutions of it. */
    boolean covers(double delay, double doppler, double margin) {
        double delayReach = (delays - 1) * delayStep / 2 + margin * delayResolution;
        double dopplerReach = (dopplers - 1) * dopplerStep / 2 + margin * dopplerResolution;
        return abs(delay - middle[0]) <= delayReach && abs(doppler - middle[1]) <= dopplerReach;
    }

    boolean covers(Echoes echoes, int echo, double margin) {
        return covers(echoes.delay(echo), echoes.doppler(echo), margin);
    }

    boolean resolves(double delayDifference, double dopplerDifference) {
        return abs(delayDifference) > delayResolution / 2 || abs(dopplerDifference) > dopplerResolution / 2;
    }

    /** The energy, in units of the noise's variance, that noise lets one more echo explain with this chance. */
    public double threshold(double chance) {
        // At one place the energy is χ² with two degrees of freedom for each complex amplitude.
        FalseAlarms noise = new FalseAlarms(setup, PhaseSlopes.covariance(setup, coherent), !coherent);
        return 2 * noise.threshold(groups().count(), chance / slices.count());
    }

    /** The traces in which an echo is taken to have one amplitude and one phase. */
    TraceGroups groups() {
        return coherent ? TraceGroups.coherent(setup) : TraceGroups.free(setup);
    }
}
