package org.rydchirp.experiments.pipeline;

import com.google.inject.AbstractModule;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.Multibinder;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Parameter;

/**
 * A Guice module with shortcuts for the sets of a pipeline.
 *
 * <p>To replace a stage, bind it: {@link SceneSource}, {@link ReadoutModel}, {@link Scoring} or {@link Output}. A stage that is
 * added as a class is made by Guice, with its dependencies injected; one that is added as an object has its fields and
 * methods injected. A binding that nothing uses gets a warning.
 */
public abstract class PipelineModule extends AbstractModule {
    /** For subclasses. */
    protected PipelineModule() {}

    /** Adds an estimator that {@code estimators} may name. */
    protected final void addEstimator(EstimatorProvider provider) {
        add(EstimatorProvider.class).toInstance(provider);
    }

    /** The same, for one that Guice makes. */
    protected final void addEstimator(Class<? extends EstimatorProvider> type) {
        add(EstimatorProvider.class).to(type);
    }

    /** Adds a front end that {@code receiver.model} may name. */
    protected final void addFrontEnd(FrontEnd frontEnd) {
        add(FrontEnd.class).toInstance(frontEnd);
    }

    /** The same, for one that Guice makes. */
    protected final void addFrontEnd(Class<? extends FrontEnd> type) {
        add(FrontEnd.class).to(type);
    }

    /** Adds a schedule that {@code waveform.schedule} may name. */
    protected final void addSchedule(Schedule schedule) {
        add(Schedule.class).toInstance(schedule);
    }

    /** The same, for one that Guice makes. */
    protected final void addSchedule(Class<? extends Schedule> type) {
        add(Schedule.class).to(type);
    }

    /** Adds a bound that {@code bound} may name. */
    protected final void addBound(Bound bound) {
        add(Bound.class).toInstance(bound);
    }

    /** The same, for one that Guice makes. */
    protected final void addBound(Class<? extends Bound> type) {
        add(Bound.class).to(type);
    }

    /** Adds a parameter of targets, which {@code scene.NAME} puts to use. */
    protected final void addParameter(Parameter parameter) {
        add(Parameter.class).toInstance(parameter);
    }

    /** The same, for one that Guice makes. */
    protected final void addParameter(Class<? extends Parameter> type) {
        add(Parameter.class).to(type);
    }

    /** Adds a source of noise to the receiver. */
    protected final void addNoise(NoiseSource source) {
        add(NoiseSource.class).toInstance(source);
    }

    /** The same, for one that Guice makes. */
    protected final void addNoise(Class<? extends NoiseSource> type) {
        add(NoiseSource.class).to(type);
    }

    /** Adds a kind of trial that {@code task} may name. */
    protected final void addTask(TrialTask task) {
        add(TrialTask.class).toInstance(task);
    }

    /** The same, for one that Guice makes. */
    protected final void addTask(Class<? extends TrialTask> type) {
        add(TrialTask.class).to(type);
    }

    /** Adds a column to the summary. */
    protected final void addMetric(Metric metric) {
        add(Metric.class).toInstance(metric);
    }

    /** The same, for one that Guice makes. */
    protected final void addMetric(Class<? extends Metric> type) {
        add(Metric.class).to(type);
    }

    /** Adds an impairment. They act in the order in which they are added. */
    protected final void addImpairment(Impairment impairment) {
        add(Impairment.class).toInstance(impairment);
    }

    /** The same, for one that Guice makes. */
    protected final void addImpairment(Class<? extends Impairment> type) {
        add(Impairment.class).to(type);
    }

    /** Adds an output, which runs after the default ones. */
    protected final void addOutput(Output output) {
        add(Output.class).toInstance(output);
    }

    /** The same, for one that Guice makes. */
    protected final void addOutput(Class<? extends Output> type) {
        add(Output.class).to(type);
    }

    private <T> LinkedBindingBuilder<T> add(Class<T> type) {
        return Multibinder.newSetBinder(binder().skipSources(PipelineModule.class), type)
                .addBinding();
    }
}
