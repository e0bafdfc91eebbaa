package org.rydchirp.estimation.internal.search;

import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.sensing.Setup;

/** A receiver's {@link BeatFilter} for each frame, over the beats of a search region. Shared between threads. */
final class FilterBank {
    /** Bins beyond the region, for the noise floor around a target at its edge. */
    private static final int MARGIN = 26;

    final int[] firstBins;
    final List<BeatFilter> filters;

    /**
     * By frame and bin, the factor that makes a frame's noise the same at every beat, so that a search favours none. Each
     * frame keeps its share of the noise, which is its share of an echo's energy.
     */
    final double[][] scales;

    FilterBank(SearchGrid grid, BeatFilter.Bank receiver) {
        Setup setup = grid.setup;
        List<SearchGrid> slices = grid.slices();
        List<IntSummaryStatistics> bands = Each.list(
                setup.waveform().frames(),
                p -> slices.stream().flatMapToInt(slice -> slice.cornerBins(p)).summaryStatistics());
        firstBins = bands.stream().mapToInt(band -> band.getMin() - MARGIN).toArray();
        filters = Each.list(
                firstBins.length,
                p -> receiver.of(
                        p,
                        firstBins[p],
                        min(
                                Spectrum.sizeFor(setup.waveform().samples()),
                                bands.get(p).getMax() + MARGIN + 1 - firstBins[p])));
        double[] means = filters.stream()
                .mapToDouble(filter -> Arrays.stream(filter.noise()).average().orElseThrow())
                .toArray();
        double perTrace = Arrays.stream(means).sum() / setup.waveform().traces();
        scales = IntStream.range(0, means.length)
                .mapToObj(p -> Arrays.stream(filters.get(p).noise())
                        .map(noise -> noise > 0 ? sqrt(means[p] / perTrace / noise) : 0)
                        .toArray())
                .toArray(double[][]::new);
    }
}
