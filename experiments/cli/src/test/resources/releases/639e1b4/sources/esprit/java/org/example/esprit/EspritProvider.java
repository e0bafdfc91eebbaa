package org.example.esprit;

import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.estimation.tones.CountingProvider;
import org.rydchirp.estimation.tones.CountingToneFinder;
import org.rydchirp.waveform.sensing.Setup;

/** A subspace method that counts the tones itself, so it also works when the number of targets is unknown. */
public final class EspritProvider extends CountingProvider {
    static final Option<List<Integer>> WINDOWS = Option.integers(
            "windows", List.of(8, 11), 4, 13, "the heights of the Hankel matrix to try; the best fit is kept");
    static final Option<Double> THRESHOLD =
            Option.real("threshold", 8, 1, 1e6, "the least power of a tone, over that of the noise in one bin");

    @Override
    public String id() {
        return "esprit";
    }

    @Override
    public String description() {
        return "Unitary ESPRIT in a narrow band around each peak";
    }

    @Override
    protected List<Option<?>> finderOptions() {
        return List.of(WINDOWS, THRESHOLD);
    }

    @Override
    protected Supplier<CountingToneFinder> prepareCounter(Setup setup, Options options) {
        if (setup.waveform().samples() < 2 * BandFinder.WIDTH
                || options.get(WINDOWS).isEmpty()) {
            throw new UnsupportedSetupException(
                    "It needs " + 2 * BandFinder.WIDTH + " samples in a trace, and at least one window.");
        }
        List<UnitaryEsprit> methods =
                options.get(WINDOWS).stream().map(UnitaryEsprit::new).toList();
        return () -> new BandFinder(setup, methods, options.get(THRESHOLD));
    }
}
