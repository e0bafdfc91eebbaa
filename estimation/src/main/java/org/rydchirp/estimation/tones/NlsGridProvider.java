package org.rydchirp.estimation.tones;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.sensing.Setup;

/** {@code nls-grid}: the K highest peaks of Eq. (46) on the grid that lie at least one cell apart. */
public final class NlsGridProvider extends TwoStageProvider {
    /** G, the number of frequencies between 0 and the bandwidth. */
    public static final Option<Integer> GRID = Grid.POINTS;

    /** For {@link ServiceLoader}, and for direct use. */
    public NlsGridProvider() {}

    @Override
    public String id() {
        return "nls-grid";
    }

    @Override
    public String description() {
        return "The highest peaks of each trace's periodogram, then a line fit (the paper's Eq. 46)";
    }

    @Override
    protected List<Option<?>> finderOptions() {
        return List.of(GRID);
    }

    @Override
    protected Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        Grid grid = new Grid(setup, options.get(GRID));
        return () -> new GridFinder(new PeakPicker(grid, setup.waveform().frequencyResolution()));
    }
}
