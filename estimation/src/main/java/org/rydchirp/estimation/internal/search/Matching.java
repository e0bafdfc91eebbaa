package org.rydchirp.estimation.internal.search;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.fit.ComplexGainSums;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.PlainModel;
import org.rydchirp.estimation.internal.fit.ToneModel;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The fit and the search that suit a receiver's {@link EchoStructure}, for one thread.
 *
 * @param clutter for a radar with real samples and several chirp rates, whose captures may hold echoes from anywhere
 */
public record Matching(
        EchoModel model, EchoSearch search, @Nullable ClutterFilter clutter) {
    /** Makes the tables that all threads share. Each thread then takes its own from the supplier. */
    public static Supplier<Matching> prepare(SearchGrid grid) {
        Setup setup = grid.setup;
        EchoStructure structure = setup.signalModel().structure();
        Supplier<PlainModel> plain = () -> new PlainModel(setup, grid.groups());
        if (structure instanceof EchoStructure.RealGain) {
            return ofRealGain(grid);
        }
        if (structure instanceof GainTable table) {
            return filtered(
                    grid,
                    (frame, first, bins) -> new TransferFilter(setup.waveform(), table, frame, first, bins),
                    () -> ToneModel.of(setup, new ComplexGainSums(setup, table), grid.coherent));
        }
        if (structure instanceof BeatFilter.Bank filters) {
            return filtered(grid, filters, plain);
        }
        return () -> {
            PlainModel model = plain.get();
            return new Matching(model, EchoSearch.inSlices(grid, slice -> new PlainSearch(model, slice)), null);
        };
    }

    private static Supplier<Matching> ofRealGain(SearchGrid grid) {
        Setup setup = grid.setup;
        SearchGrid wide = setup.noise().isKnown() ? null : ClutterFilter.gridAround(setup);
        GainSpectra gains = new GainSpectra(setup);
        return () -> {
            Observation observation = new Observation(setup, () -> gains, grid.coherent);
            return new Matching(
                    ToneModel.of(setup, observation, grid.coherent),
                    ToneSearch.of(grid, observation.spectra),
                    wide == null ? null : new ClutterFilter(observation, wide));
        };
    }

    private static Supplier<Matching> filtered(
            SearchGrid grid, BeatFilter.Bank filters, Supplier<? extends EchoModel> models) {
        Supplier<FilterBank> bank = new Lazy<>(() -> new FilterBank(grid, filters));
        return () -> {
            EchoModel model = models.get();
            return new Matching(model, ToneSearch.of(grid, new FilteredSpectra(model, bank.get())), null);
        };
    }
}
