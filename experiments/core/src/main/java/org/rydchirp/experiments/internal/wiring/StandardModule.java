package org.rydchirp.experiments.internal.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.util.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.keys.DataFiles;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.keys.Configurable;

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
        List.of(Impairment.class, Output.class).forEach(type -> Multibinder.newSetBinder(binder(), type));
        StageKind.ALL.forEach(kind -> Multibinder.newSetBinder(binder(), kind.type()));
    }

    /** All that is asked of the injector. Guice itself cannot see what {@link #members} asks for. */
    static List<Key<?>> askedFor(Catalog catalog) {
        List<Key<?>> keys = new ArrayList<>(List.of(Key.get(Vocabulary.class), Key.get(Pipeline.class)));
        StageKind.ALL.forEach(kind -> keys.add(setOf(kind)));
        StageKind.allIn(catalog).forEach(each -> keys.add(Key.get(each.getClass())));
        return keys;
    }

    private static Key<?> setOf(StageKind<?> kind) {
        return Key.get(Types.setOf(kind.type()));
    }

    /** The built-in stages of a kind, then those that a module adds, and then the installed ones. */
    private <T> List<T> members(Injector injector, StageKind<T> kind) {
        List<T> added = ((Set<?>) injector.getInstance(setOf(kind)))
                .stream().map(kind.type()::cast).toList();
        List<T> all = new ArrayList<>(added);
        for (T installed : kind.installed().apply(catalog)) {
            // A stage may be both in a services file and in an experiment's module, whose own then counts.
            String id = kind.id().apply(installed);
            if (added.stream()
                    .noneMatch(own -> own.getClass() == installed.getClass()
                            && kind.id().apply(own).equals(id))) {
                // A plugin is made anew for each pipeline, since each may inject something else into it.
                boolean shared = installed instanceof Enum<?> || installed instanceof ScriptProvider;
                all.add(shared ? installed : kind.type().cast(injector.getInstance(installed.getClass())));
            }
        }
        all.sort(Comparator.comparing(item -> !(item instanceof Enum<?>)));
        Map<String, T> seen = new HashMap<>();
        for (T item : all) {
            T other = seen.put(kind.id().apply(item), item);
            if (other != null) {
                throw Wiring.wiredWrongly(
                        "two " + kind.word() + "s are called '" + kind.id().apply(item) + "': " + describe(other)
                                + " and " + describe(item) + ". Rename yours.");
            }
        }
        return all;
    }

    /** An impairment that is bound acts before those that are added; an output that is bound replaces the installed ones. */
    @Provides
    @Singleton
    Pipeline pipeline(
            SceneSource scenes,
            Optional<Impairment> first,
            Set<Impairment> impairments,
            Scoring scoring,
            Injector injector,
            Optional<Output> replacement,
            Set<Output> outputs) {
        List<Impairment> acting =
                Stream.concat(first.stream(), impairments.stream()).toList();
        List<Output> writing = new ArrayList<>(replacement.map(List::of).orElse(catalog.outputs()));
        writing.addAll(outputs);
        return new Pipeline(scenes, acting, scoring, members(injector, StageKind.METRIC), writing);
    }

    @Provides
    @Singleton
    Vocabulary vocabulary(Injector injector, Optional<ReadoutModel> readout, Pipeline pipeline) {
        List<?> unnamed = Stream.concat(
                        Stream.of(pipeline.scenes(), pipeline.scoring()), pipeline.impairments().stream())
                .toList();
        Vocabulary vocabulary = Vocabulary.of(
                kind -> kind.equals(StageKind.METRIC) ? pipeline.metrics() : members(injector, kind),
                unnamed,
                readout,
                files);
        for (Object stage : Stream.concat(vocabulary.estimators().stream(), pipeline.outputs().stream())
                .toList()) {
            if (stage instanceof Configurable) {
                throw Wiring.wiredWrongly(
                        stage.getClass().getName()
                                + " is Configurable, and neither an estimator nor an output can have keys. An estimator has options instead.");
            }
        }
        return vocabulary;
    }

    private static String describe(Object item) {
        return item instanceof ScriptProvider script
                ? script.source().name()
                : item.getClass().getName();
    }
}
