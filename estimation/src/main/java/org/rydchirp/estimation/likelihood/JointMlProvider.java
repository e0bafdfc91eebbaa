package org.rydchirp.estimation.likelihood;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Setup;

/**
 * {@code joint-ml}: searches the power summed over all traces, one target at a time, and refines all targets together off
 * the grid, with an amplitude and a phase per tone. It needs no phase stability between traces.
 */
public final class JointMlProvider implements EstimatorProvider {
    /** The chance that noise alone adds a target to a capture, when the number of targets is unknown. */
    public static final Option<Double> FALSE_ALARM = Likelihood.FALSE_ALARM;

    /** The most targets to report, when their number is unknown. The time grows as about its fourth power. */
    public static final Option<Integer> MAX_TARGETS = Likelihood.MAX_TARGETS;

    /** The most steps that the search for one target may take. A search region that could need more is declined. */
    public static final Option<Double> MAX_STEPS = Likelihood.MAX_STEPS;

    /** For {@link ServiceLoader}, and for direct use. */
    public JointMlProvider() {}

    @Override
    public String id() {
        return "joint-ml";
    }

    @Override
    public String description() {
        return "Maximum likelihood over all traces, with a free phase in each";
    }

    @Override
    public boolean serves(Setup setup) {
        return setup.signalModel().structure().envelope().isPresent();
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FALSE_ALARM, MAX_TARGETS, MAX_STEPS);
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options options) {
        if (!serves(setup)) {
            throw new UnsupportedSetupException("It needs an echo that is a gain times a tone, which the receiver "
                    + setup.receiver().frontEnd().id() + " does not have. Use coherent-ml.");
        }
        if (ChirpDesign.distinctRates(setup.waveform().rates()).length < 2) {
            throw new UnsupportedSetupException(
                    "Tones of one chirp rate cannot separate delay from Doppler. Use two or more rates, or coherent-ml.");
        }
        return Likelihood.prepare(setup, false, options);
    }
}
