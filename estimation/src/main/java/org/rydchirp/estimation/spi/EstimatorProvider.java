package org.rydchirp.estimation.spi;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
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

    /** The options that users may set. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Called once per setup: shared tables go here. Each thread then takes its own estimator from the supplier.
     *
     * @throws UnsupportedSetupException with the reason, if this estimator cannot work on the setup
     */
    Supplier<Estimator> prepare(Setup setup, Options options);

    /** An estimator with the default options, for use on one thread. */
    default Estimator create(Setup setup) {
        return prepare(setup, Options.defaults()).get();
    }
}
