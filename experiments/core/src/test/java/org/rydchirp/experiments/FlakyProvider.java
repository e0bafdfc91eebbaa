package org.rydchirp.experiments;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.estimation.tones.ToneFinder;
import org.rydchirp.estimation.tones.TwoStageProvider;
import org.rydchirp.waveform.sensing.Setup;

/** OMP that counts its calls, and that throws on about half the measurements while it is switched to. */
public final class FlakyProvider extends TwoStageProvider {
    public static final AtomicInteger SEARCHES = new AtomicInteger();
    public static final AtomicBoolean BROKEN = new AtomicBoolean();

    @Override
    public String id() {
        return "flaky";
    }

    @Override
    protected Supplier<ToneFinder> prepareFinder(Setup setup, Options options) {
        Supplier<ToneFinder> finders = new OmpProvider().toneFinder(setup, options);
        return () -> {
            ToneFinder omp = finders.get();
            return (measurement, frame, subcarrier, beats) -> {
                if (frame + subcarrier == 0
                        && SEARCHES.incrementAndGet() > 0
                        && BROKEN.get()
                        && measurement.trace(0, 0)[0] > 0) {
                    throw new IllegalStateException("out of order");
                }
                omp.find(measurement, frame, subcarrier, beats);
            };
        };
    }
}
