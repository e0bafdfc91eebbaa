package org.rydchirp.experiments.internal.definition;

import java.util.List;
import java.util.Optional;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;

/**
 * What the names in a definition may refer to.
 *
 * @param readout replaces the one that {@code receiver.readout} names, if present
 */
public record Vocabulary(
        List<EstimatorProvider> estimators,
        List<Schedule> schedules,
        List<Bound> bounds,
        Optional<ReadoutModel> readout,
        DataFiles files) {}
