package org.rydchirp.experiments.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.StageKeys;
import org.rydchirp.experiments.internal.definition.Vocabulary;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.sensing.FrontEnd;

/** Binds every default stage, and feeds what is installed into the sets. An experiment's module overrides it. */
final class StandardModule extends AbstractModule {
    private final Catalog catalog;
    private final DataFiles files;

    StandardModule(Catalog catalog, DataFiles files) {
        this.catalog = catalog;
        this.files = files;
    }

    @Override
    protected void configure() {
        bind(Catalog.class).toInstance(catalog);
        bind(SceneSource.class).toInstance(Point::scene);
        bind(Scoring.class).toInstance(Scoring.standard());
        List.of(ReadoutModel.class, Impairment.class, Output.class)
                .forEach(type -> OptionalBinder.newOptionalBinder(binder(), type));
        List.of(Metric.class, Impairment.class, Output.class).forEach(type -> Multibinder.newSetBinder(binder(), type));
        feed(EstimatorProvider.class, catalog.estimators());
        feed(FrontEnd.class, catalog.frontEnds());
        feed(Schedule.class, List.of(Schedules.values()));
        feed(Bound.class, List.of(Bounds.values()));
    }

    /** A plugin is made anew for each pipeline, since each may inject something else into it. */
    private <T> void feed(Class<T> type, List<? extends T> members) {
        Multibinder<T> set = Multibinder.newSetBinder(binder(), type);
        for (T member : members) {
            if (member instanceof Enum<?> || member instanceof ScriptProvider) {
                set.addBinding().toInstance(member);
            } else {
                set.addBinding().to(member.getClass().asSubclass(type));
            }
        }
    }

    /** An impairment that is bound acts before those that are added; an output that is bound replaces the installed ones. */
    @Provides
    @Singleton
    Pipeline pipeline(
            SceneSource scenes,
            Optional<Impairment> first,
            Set<Impairment> impairments,
            Scoring scoring,
            Set<Metric> metrics,
            Optional<Output> replacement,
            Set<Output> outputs) {
        return new Pipeline(
                scenes,
                Stream.concat(first.stream(), impairments.stream()).toList(),
                scoring,
                distinct("metrics", withInstalled(metrics, catalog.metrics(), Metric::name), Metric::name),
                Stream.concat(replacement.map(List::of).orElse(catalog.outputs()).stream(), outputs.stream())
                        .toList());
    }

    @Provides
    @Singleton
    Vocabulary vocabulary(
            Set<EstimatorProvider> estimators,
            Set<FrontEnd> frontEnds,
            Set<Schedule> schedules,
            Set<Bound> added,
            Optional<ReadoutModel> readout,
            Pipeline pipeline) {
        Stream.concat(estimators.stream(), pipeline.outputs().stream())
                .filter(Configurable.class::isInstance)
                .findFirst()
                .ifPresent(stage -> {
                    throw Wiring.wiredWrongly(
                            stage.getClass().getName()
                                    + " is Configurable, and neither an estimator nor an output can have keys. An estimator has options instead.");
                });
        Set<Bound> bounds = withInstalled(added, catalog.bounds(), Bound::id);
        List<Object> stages = Stream.of(
                        List.of(pipeline.scenes(), pipeline.scoring()),
                        pipeline.impairments(),
                        pipeline.metrics(),
                        schedules,
                        bounds,
                        readout.stream().toList())
                .<Object>flatMap(Collection::stream)
                .toList();
        List<FrontEnd> receivers = distinct("receivers", frontEnds, FrontEnd::id);
        return new Vocabulary(
                distinct("estimators", estimators, EstimatorProvider::id),
                receivers,
                distinct("schedules", schedules, Schedule::id),
                distinct("bounds", bounds, Bound::id),
                readout,
                new StageKeys(receivers, stages),
                files,
                CachedTables.INSTALLED);
    }

    /** A stage may be both in a services file and in an experiment's module, whose own then counts. */
    private static <T> Set<T> withInstalled(Set<T> added, List<T> installed, Function<T, String> name) {
        Set<T> all = new LinkedHashSet<>(added);
        installed.stream()
                .filter(each -> added.stream()
                        .noneMatch(own -> own.getClass() == each.getClass()
                                && name.apply(own).equals(name.apply(each))))
                .forEach(all::add);
        return all;
    }

    /** The built-in ones come first. */
    private static <T> List<T> distinct(String what, Set<T> items, Function<T, String> name) {
        Map<String, T> seen = new HashMap<>();
        for (T item : items) {
            T other = seen.put(name.apply(item), item);
            if (other != null) {
                throw Wiring.wiredWrongly("two " + what + " are called '" + name.apply(item) + "': " + describe(other)
                        + " and " + describe(item) + ". Rename yours.");
            }
        }
        return items.stream()
                .sorted(Comparator.comparing(item -> !(item instanceof Enum<?>)))
                .toList();
    }

    private static String describe(Object item) {
        return item instanceof ScriptProvider script
                ? script.source().name()
                : item.getClass().getName();
    }
}
