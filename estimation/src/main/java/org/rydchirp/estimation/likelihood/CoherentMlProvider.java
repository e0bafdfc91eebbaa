package org.rydchirp.estimation.likelihood;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.rydchirp.estimation.internal.windowed.KnownVelocity;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.waveform.sensing.Setup;

/**
 * {@code coherent-ml}: the matched filter of the whole burst, with one amplitude and one phase per target. It needs the
 * phase, and the timing of the frames, to hold across the burst as the model says.
 */
public final class CoherentMlProvider implements EstimatorProvider {
    /** The chance that noise alone adds a target to a capture, when the number of targets is unknown. */
    public static final Option<Double> FALSE_ALARM = Likelihood.FALSE_ALARM;

    /** The most targets to report, when their number is unknown. The time grows as about its fourth power. */
    public static final Option<Integer> MAX_TARGETS = Likelihood.MAX_TARGETS;

    /** The most steps that the search for one target may take. A search region that could need more is declined. */
    public static final Option<Double> MAX_STEPS = Likelihood.MAX_STEPS;

    /** For {@link ServiceLoader}, and for direct use. */
    public CoherentMlProvider() {}

    @Override
    public String id() {
        return "coherent-ml";
    }

    @Override
    public String description() {
        return "The matched filter of the whole burst, with one phase per target";
    }

    @Override
    public boolean serves(Setup setup) {
        return true;
    }

    @Override
    public boolean isCoherent() {
        return true;
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FALSE_ALARM, MAX_TARGETS, MAX_STEPS);
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options options) {
        if (setup.waveform().traces() < 2 && !KnownVelocity.of(setup)) {
            throw new UnsupportedSetupException(
                    "One trace cannot separate delay from Doppler. Use two or more frames or subcarriers, "
                            + KnownVelocity.ADVICE);
        }
        return Likelihood.prepare(setup, true, options);
    }
}
