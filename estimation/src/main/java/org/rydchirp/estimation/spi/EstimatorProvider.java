package org.rydchirp.estimation.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** An estimator as {@link ServiceLoader} finds it. A provider is public, has a public constructor without arguments, and keeps no state. */
public interface EstimatorProvider {
    /** The name that users type: lower-case letters, digits and hyphens. */
    String id();

    /** One line for {@code rydchirp list}. */
    default String description() {
        return "";
    }

    /** Whether it uses the echo's phase across traces. The {@code estimators} experiment then holds it against the coherent bound. */
    default boolean isCoherent() {
        return false;
    }

    /**
     * Whether it can be used with a setup's front end. By default it can where {@link Setup#gain} and the measurement are those of the paper.
     */
    default boolean serves(Setup setup) {
        return setup.hasATracePerSubcarrier();
    }

    /** The options that users may set. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Called once per setup: shared tables go here. Each thread then takes its own estimator from the supplier. A supplier that is {@link AutoCloseable} too is closed after its estimators.
     *
     * @throws UnsupportedSetupException with the reason, if this estimator cannot work on the setup
     */
    Supplier<Estimator> prepare(Setup setup, Options options);

    /** An estimator with the default options, for use on one thread. Close it if it is {@link AutoCloseable}. */
    default Estimator create(Setup setup) {
        if (!serves(setup)) {
            throw new UnsupportedSetupException(id() + " does not serve the receiver "
                    + setup.receiver().frontEnd().id() + ". Use coherent-ml.");
        }
        Supplier<Estimator> estimators = prepare(setup, Options.defaults());
        return estimators instanceof AutoCloseable ? new SoleEstimator(estimators.get(), estimators) : estimators.get();
    }

    /** How an experiment runs it. By default all of its work is a first stage that no other estimator shares. */
    default Stages<?> stages(Options options) {
        return new Stages<Estimates>() {
            @Override
            public Supplier<Function<Measurement, Estimates>> prepareFirst(Setup setup) {
                Supplier<Estimator> estimators = requireNonNull(prepare(setup, options), "prepare returned null");
                return Resources.supplier(estimators, () -> {
                    Estimator estimator = estimators.get();
                    return Resources.function(estimator, estimator::estimate);
                });
            }

            @Override
            public Estimates finish(Setup setup, Estimates first, List<Estimate> truth) {
                return first;
            }
        };
    }
}
