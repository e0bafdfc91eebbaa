package org.rydchirp.experiments.internal.run;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import com.google.inject.util.Types;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.Vocabulary;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;

/** Builds a pipeline from the standard stages and what Guice modules bind. */
final class Wiring {
    private static final List<Class<?>> SETS =
            List.of(Schedule.class, Bound.class, Metric.class, Impairment.class, Output.class);

    /** None if no module binds anything, since Guice would only slow the start. */
    private final @Nullable Injector injector;

    private Wiring(Module own, List<Module> extra) {
        injector = own.equals(Modules.EMPTY_MODULE) && extra.isEmpty()
                ? null
                : Guice.createInjector(Modules.override(
                                own, binder -> SETS.forEach(type -> Multibinder.newSetBinder(binder, type)))
                        .with(extra));
    }

    /** The {@code extra} modules take precedence over the experiment's own. */
    static Pipeline wire(Catalog catalog, Module own, List<Module> extra, DataFiles files) {
        try {
            return new Wiring(own, extra).pipeline(catalog, files);
        } catch (CreationException e) {
            throw wiringError(e.getErrorMessages(), e);
        } catch (ProvisionException e) {
            throw wiringError(e.getErrorMessages(), e);
        }
    }

    private Pipeline pipeline(Catalog catalog, DataFiles files) {
        for (Class<?> type : List.of(Schedule.class, Bound.class, Metric.class)) {
            if (bound(type).isPresent()) {
                throw new BadInputException("The pipeline is wired wrongly: a " + type.getSimpleName()
                        + " joins a set, so binding it has no effect. Use add" + type.getSimpleName()
                        + " of PipelineModule.");
            }
        }
        return new Pipeline(
                new Vocabulary(
                        catalog.estimators(),
                        distinct("schedules", joined(List.of(Schedules.values()), Schedule.class), Schedule::id),
                        distinct("bounds", joined(List.of(Bounds.values()), Bound.class), Bound::id),
                        bound(ReadoutModel.class),
                        files),
                bound(SceneSource.class).orElse(Point::scene),
                joined(bound(Impairment.class).stream().toList(), Impairment.class),
                bound(Scoring.class).orElse(Scoring.standard()),
                distinct("metrics", joined(List.of(), Metric.class), Metric::name),
                joined(bound(Output.class).map(List::of).orElse(catalog.outputs()), Output.class));
    }

    private <T> Optional<T> bound(Class<T> type) {
        return injector == null
                ? Optional.empty()
                : Optional.ofNullable(injector.getExistingBinding(Key.get(type)))
                        .map(binding -> binding.getProvider().get());
    }

    private <T> List<T> joined(List<T> first, Class<T> type) {
        Set<?> added = injector == null ? Set.of() : (Set<?>) injector.getInstance(Key.get(Types.setOf(type)));
        return Stream.concat(first.stream(), added.stream().map(type::cast)).toList();
    }

    private static <T> List<T> distinct(String what, List<T> items, Function<T, String> name) {
        Set<String> seen = new HashSet<>();
        items.stream().map(name).filter(each -> !seen.add(each)).findFirst().ifPresent(twice -> {
            throw new BadInputException(
                    "The pipeline is wired wrongly: two " + what + " are called '" + twice + "'. Rename yours.");
        });
        return items;
    }

    private static BadInputException wiringError(Collection<Message> messages, Exception cause) {
        Message first = messages.iterator().next();
        String reason = first.getCause() != null
                ? Causes.ofCode(first.getCause())
                : first.getMessage().lines().findFirst().orElse("").replaceAll("\\.$", "");
        return new BadInputException(
                "The pipeline is wired wrongly: " + reason + ". Check the bindings in the experiment's module"
                        + (messages.size() > 1 ? "; --verbose shows all " + messages.size() + " errors." : "."),
                cause);
    }
}
