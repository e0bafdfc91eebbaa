package org.rydchirp.experiments.definition;

import java.util.List;
import java.util.Optional;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;

/** What the names in a definition may refer to. A catalog or a run makes one; it is not for users to implement. */
public interface Vocabulary {
    /** The installed estimators. */
    List<EstimatorProvider> estimators();

    /** The schedules. */
    List<Schedule> schedules();

    /** The bounds. */
    List<Bound> bounds();

    /** The readout that replaces the one which {@code receiver.readout} names, if any. */
    Optional<ReadoutModel> readout();
}
