package org.rydchirp.estimation.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * An estimator in two stages, so that an experiment can share the costly first one among variants of the second, and can
 * give the second a genie's help.
 *
 * @param <T> what the first stage finds; the second must not change it
 */
public interface Stages<T> {
    /** The options that only the second stage reads. Entries of one estimator that differ in no others share the first. */
    default List<Option<?>> laterOptions() {
        return List.of();
    }

    /** Whether the second stage is told the true targets. Its results are then labelled {@code genie}. */
    default boolean isGenieAided() {
        return false;
    }

    /** As {@link EstimatorProvider#prepare}, for the first stage. */
    Supplier<Function<Measurement, T>> prepareFirst(Setup setup);

    /**
     * The second stage. Several threads call it at once.
     *
     * @param truth the true targets if {@link #isGenieAided}, and else none
     */
    Estimates finish(Setup setup, T first, List<Estimate> truth);
}
