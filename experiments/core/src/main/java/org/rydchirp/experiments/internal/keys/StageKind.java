package org.rydchirp.experiments.internal.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Parameter;

/**
 * A kind of stage of which there may be several, each with a name. This is the one list of what is built in or installed.
 *
 * @param word what users call it
 * @param key the built-in key whose values name one, or nothing
 */
public record StageKind<T>(
        Class<T> type,
        String word,
        String key,
        Function<T, String> id,
        Function<Catalog, List<? extends T>> installed) {
    public static final StageKind<EstimatorProvider> ESTIMATOR = new StageKind<>(
            EstimatorProvider.class, "estimator", "estimators", EstimatorProvider::id, Catalog::estimators);
    public static final StageKind<FrontEnd> RECEIVER =
            new StageKind<>(FrontEnd.class, "receiver", "receiver.model", FrontEnd::id, Catalog::frontEnds);
    public static final StageKind<Schedule> SCHEDULE = new StageKind<>(
            Schedule.class, "schedule", "waveform.schedule", Schedule::id, catalog -> List.of(Schedules.values()));
    public static final StageKind<Bound> BOUND =
            new StageKind<>(Bound.class, "bound", "bound", Bound::id, Catalog::bounds);
    public static final StageKind<Metric> METRIC =
            new StageKind<>(Metric.class, "metric", "", Metric::name, Catalog::metrics);
    public static final StageKind<Parameter> PARAMETER =
            new StageKind<>(Parameter.class, "parameter", "", Parameter::name, Catalog::parameters);
    public static final StageKind<NoiseSource> NOISE =
            new StageKind<>(NoiseSource.class, "noise source", "", NoiseSource::name, Catalog::noiseSources);
    public static final StageKind<TrialTask> TASK =
            new StageKind<>(TrialTask.class, "task", "task", TrialTask::id, Catalog::tasks);

    public static final List<StageKind<?>> ALL =
            List.of(ESTIMATOR, RECEIVER, SCHEDULE, BOUND, METRIC, PARAMETER, NOISE, TASK);

    /** All that a catalog has, of every kind. */
    public static Stream<Object> allIn(Catalog catalog) {
        return ALL.stream().flatMap(kind -> kind.installed.apply(catalog).stream());
    }

    /** The kind that the values of a key name. */
    static Optional<StageKind<?>> namedBy(String key) {
        return ALL.stream().filter(kind -> kind.key.equals(key)).findFirst();
    }
}
