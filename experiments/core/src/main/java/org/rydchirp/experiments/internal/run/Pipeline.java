package org.rydchirp.experiments.internal.run;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.util.Modules;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.definition.Vocabulary;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The stages of a trial, as Guice wired them. */
public record Pipeline(
        List<EstimatorProvider> estimators,
        List<Schedule> schedules,
        List<Bound> bounds,
        Optional<ReadoutModel> readout,
        SceneSource scenes,
        List<Impairment> impairments,
        Scoring scoring,
        List<Metric> metrics,
        List<Output> outputs)
        implements Vocabulary {
    private static final List<Class<?>> SETS =
            List.of(Schedule.class, Bound.class, Metric.class, Impairment.class, Output.class);

    static Pipeline wire(Catalog catalog, com.google.inject.Module own, List<com.google.inject.Module> extra) {
        try {
            // With nothing to replace there is nothing to wire, and Guice would only slow the start.
            if (own.equals(Modules.EMPTY_MODULE) && extra.isEmpty()) {
                return new Pipeline(
                        catalog.estimators(),
                        catalog.schedules(),
                        catalog.bounds(),
                        Optional.empty(),
                        Point::scene,
                        List.of(),
                        Scoring.standard(),
                        List.of(),
                        catalog.outputs());
            }
            Injector injector = Guice.createInjector(Modules.override(
                            own, binder -> SETS.forEach(type -> Multibinder.newSetBinder(binder, type)))
                    .with(extra));
            for (Class<?> type : List.of(Schedule.class, Bound.class, Metric.class)) {
                if (bound(injector, type).isPresent()) {
                    throw new BadInputException("The pipeline is wired wrongly: a " + type.getSimpleName()
                            + " joins a set, so binding it has no effect. Use add" + type.getSimpleName()
                            + " of PipelineModule.");
                }
            }
            return new Pipeline(
                    catalog.estimators(),
                    distinct("schedules", joined(catalog.schedules(), injector, Schedule.class), Schedule::id),
                    distinct("bounds", joined(catalog.bounds(), injector, Bound.class), Bound::id),
                    bound(injector, ReadoutModel.class),
                    bound(injector, SceneSource.class).orElse(Point::scene),
                    joined(bound(injector, Impairment.class).stream().toList(), injector, Impairment.class),
                    bound(injector, Scoring.class).orElse(Scoring.standard()),
                    distinct("metrics", joined(List.of(), injector, Metric.class), Metric::name),
                    joined(
                            bound(injector, Output.class).map(List::of).orElse(catalog.outputs()),
                            injector,
                            Output.class));
        } catch (CreationException e) {
            throw wiringError(e.getErrorMessages(), e);
        } catch (ProvisionException e) {
            throw wiringError(e.getErrorMessages(), e);
        }
    }

    private static <T> Optional<T> bound(Injector injector, Class<T> type) {
        return Optional.ofNullable(injector.getExistingBinding(com.google.inject.Key.get(type)))
                .map(binding -> binding.getProvider().get());
    }

    private static <T> List<T> joined(List<T> first, Injector injector, Class<T> type) {
        Set<?> added =
                (Set<?>) injector.getInstance(com.google.inject.Key.get(com.google.inject.util.Types.setOf(type)));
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

    private static BadInputException wiringError(Collection<com.google.inject.spi.Message> messages, Exception cause) {
        com.google.inject.spi.Message first = messages.iterator().next();
        String reason = first.getCause() != null
                ? Causes.ofCode(first.getCause())
                : first.getMessage().lines().findFirst().orElse("").replaceAll("\\.$", "");
        return new BadInputException(
                "The pipeline is wired wrongly: " + reason + ". Check the bindings in the experiment's module"
                        + (messages.size() > 1 ? "; --verbose shows all " + messages.size() + " errors." : "."),
                cause);
    }

    /** A trial's voltages, impaired. */
    public Capture capture(Simulator simulator, Setup setup, Scene scene, TrialRandom random) {
        Capture capture = simulator.capture(scene, random.stream("noise"));
        for (Impairment impairment : impairments) {
            impairment.apply(setup, capture, random);
            for (int i = 0; i < setup.waveform().traces(); i++) {
                if (!Arrays.stream(capture.trace(i / capture.subcarriers(), i % capture.subcarriers()))
                        .allMatch(Double::isFinite)) {
                    throw new BadInputException("The impairment "
                            + impairment.getClass().getName() + " left a voltage that is not finite in frame "
                            + i / capture.subcarriers() + ", counted from 0. Clip it to a number.");
                }
            }
        }
        return capture;
    }
}
