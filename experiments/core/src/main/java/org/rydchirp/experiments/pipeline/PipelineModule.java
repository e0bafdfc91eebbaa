package org.rydchirp.experiments.pipeline;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.rydchirp.bounds.Bound;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;

/**
 * A Guice module with shortcuts for the sets of a pipeline.
 *
 * <p>To replace a stage, bind it: {@link SceneSource}, {@link ReadoutModel}, {@link Scoring} or {@link Output}.
 */
public abstract class PipelineModule extends AbstractModule {
    /** For subclasses. */
    protected PipelineModule() {}

    /** Adds a schedule that {@code waveform.schedule} may name. */
    protected final void addSchedule(Schedule schedule) {
        add(Schedule.class, schedule);
    }

    /** Adds a bound that {@code bound} may name. */
    protected final void addBound(Bound bound) {
        add(Bound.class, bound);
    }

    /** Adds a column to the summary. */
    protected final void addMetric(Metric metric) {
        add(Metric.class, metric);
    }

    /** Adds an impairment. They act in the order in which they are added. */
    protected final void addImpairment(Impairment impairment) {
        add(Impairment.class, impairment);
    }

    /** Adds an output, which runs after the default ones. */
    protected final void addOutput(Output output) {
        add(Output.class, output);
    }

    private <T> void add(Class<T> type, T member) {
        Multibinder.newSetBinder(binder().skipSources(PipelineModule.class), type)
                .addBinding()
                .toInstance(member);
    }
}
