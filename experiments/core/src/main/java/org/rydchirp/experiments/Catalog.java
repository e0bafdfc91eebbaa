package org.rydchirp.experiments;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Parameter;

/** The installed estimators, front ends, bounds, metrics, parameters, sources of noise, tasks, experiments and outputs. Immutable. */
public final class Catalog {
    private final List<Path> plugins;
    private final List<Path> classPath;
    private final List<EstimatorProvider> estimators;
    private final List<FrontEnd> frontEnds;
    private final List<Bound> bounds;
    private final List<Metric> metrics;
    private final List<Parameter> parameters;
    private final List<NoiseSource> noiseSources;
    private final List<TrialTask> tasks;
    private final List<Experiment> experiments;
    private final List<Output> outputs;

    private Catalog(List<Path> plugins, ScriptSettings scripts) {
        this.plugins = List.copyOf(plugins);
        Plugins loader = new Plugins(plugins, Catalog.class.getClassLoader());
        classPath = loader.classPath();
        estimators = loader.estimators(scripts);
        frontEnds = Stream.concat(
                        Stream.<FrontEnd>concat(Stream.of(FrontEnds.values()), Stream.of(CellFrontEnds.values())),
                        loader.named(loader.all(FrontEnd.class), "receiver", FrontEnd::id).stream())
                .toList();
        bounds = Stream.concat(
                        Stream.of(Bounds.values()), loader.named(loader.all(Bound.class), "bound", Bound::id).stream())
                .toList();
        metrics = loader.all(Metric.class).stream()
                .sorted(Comparator.comparing(metric -> metric.getClass().getName()))
                .toList();
        parameters = loader.named(loader.all(Parameter.class), "parameter", Parameter::name);
        noiseSources = loader.named(loader.all(NoiseSource.class), "noise source", NoiseSource::name);
        tasks = loader.named(loader.all(TrialTask.class), "task", TrialTask::id);
        experiments = loader.named(loader.all(Experiment.class), "experiment", Experiment::name);
        outputs = loader.all(Output.class);
        loader.requireEachUsed();
    }

    /** What is on the class path. */
    public static Catalog installed() {
        return including(List.of());
    }

    /**
     * What is on the class path and in some plugins, each a jar, a folder of jars, a folder of classes, or a script whose name ends in {@code .py} or {@code .m}. A script is run at once, to learn its options.
     *
     * @throws BadInputException if a plugin cannot be loaded or provides nothing, or if an id is taken twice
     */
    public static Catalog including(List<Path> plugins) {
        return including(plugins, ScriptSettings.defaults());
    }

    /** The same, with a choice of how scripts are run. */
    public static Catalog including(List<Path> plugins, ScriptSettings scripts) {
        return new Catalog(plugins, scripts);
    }

    /** The plugins, as they were given. */
    public List<Path> plugins() {
        return plugins;
    }

    /** The estimators, ordered by id. */
    public List<EstimatorProvider> estimators() {
        return estimators;
    }

    /** The jars and folders of classes that the plugins come to. */
    public List<Path> classPath() {
        return classPath;
    }

    /** The front ends: the built-in ones, and then the others by id. */
    public List<FrontEnd> frontEnds() {
        return frontEnds;
    }

    /** The bounds: the built-in ones, and then the others by id. An experiment may add more. */
    public List<Bound> bounds() {
        return bounds;
    }

    /** The metrics that every run takes, ordered by their classes' names. An experiment may add more. */
    public List<Metric> metrics() {
        return metrics;
    }

    /** The further parameters of targets that a definition may use, ordered by name. An experiment may add more. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** The sources of noise that every receiver has beside its own, ordered by name. An experiment may add more. */
    public List<NoiseSource> noiseSources() {
        return noiseSources;
    }

    /** The kinds of trial other than the radar's, ordered by id. An experiment may add more. */
    public List<TrialTask> tasks() {
        return tasks;
    }

    /** The experiments, ordered by name. */
    public List<Experiment> experiments() {
        return experiments;
    }

    /** The outputs that every run writes. */
    public List<Output> outputs() {
        return outputs;
    }

    /** The experiment of a name, in any letter case. */
    public Experiment experiment(String name) {
        return Nearest.find("experiment", name, experiments, Experiment::name, BadInputException::new);
    }
}
