package org.rydchirp.estimation.tones;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Setup;

/** The base of two-stage estimators whose finder counts the tones itself. They also work when the number of targets is unknown. */
public abstract class CountingProvider extends TwoStageProvider {
    /** For subclasses. */
    protected CountingProvider() {}

    /** As {@link TwoStageProvider#prepareFinder}. The setup may lack a {@link Setup#targetCount}. */
    protected abstract Supplier<CountingToneFinder> prepareCounter(Setup setup, Options options);

    @Override
    protected final Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        Supplier<CountingToneFinder> finders =
                requireNonNull(prepareCounter(setup, options), "prepareCounter returned null");
        return Resources.supplier(finders, finders::get);
    }
}
