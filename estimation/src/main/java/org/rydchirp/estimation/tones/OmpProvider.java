package org.rydchirp.estimation.tones;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.sensing.Setup;

/** {@code omp}: the paper's Algorithm 1. Its picks are those of the dense dictionary of Eq. (48), found by FFT. */
public final class OmpProvider extends TwoStageProvider {
    /** G, the number of frequencies between 0 and the bandwidth. */
    public static final Option<Integer> GRID = Grid.POINTS;

    /** For {@link ServiceLoader}, and for direct use. */
    public OmpProvider() {}

    @Override
    public String id() {
        return "omp";
    }

    @Override
    public String description() {
        return "Orthogonal matching pursuit in each trace, then a line fit (the paper's Algorithm 1)";
    }

    @Override
    protected List<Option<?>> finderOptions() {
        return List.of(GRID);
    }

    @Override
    protected Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        Grid grid = new Grid(setup, options.get(GRID));
        Overlaps overlaps = new Overlaps(grid);
        return () -> new GridFinder(new Omp(grid, overlaps));
    }
}
