package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Optional;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.TableStore;

/**
 * What the names in a definition may refer to.
 *
 * @param readout replaces the one that {@code receiver.readout} names, if present
 */
public record Vocabulary(
        List<EstimatorProvider> estimators,
        List<FrontEnd> frontEnds,
        List<Schedule> schedules,
        List<Bound> bounds,
        Optional<ReadoutModel> readout,
        StageKeys keys,
        DataFiles files,
        TableStore tables) {
    public Vocabulary withTables(TableStore other) {
        return new Vocabulary(estimators, frontEnds, schedules, bounds, readout, keys, files, other);
    }

    /** That of a catalog alone, when there is nothing for Guice to add or to inject. */
    public static Vocabulary of(Catalog catalog, DataFiles files, TableStore tables) {
        return new Vocabulary(
                catalog.estimators(),
                catalog.frontEnds(),
                List.of(Schedules.values()),
                List.of(Bounds.values()),
                Optional.empty(),
                new StageKeys(catalog.frontEnds(), List.of()),
                files,
                tables);
    }
}
