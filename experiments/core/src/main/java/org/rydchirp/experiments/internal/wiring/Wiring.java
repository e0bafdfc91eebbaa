package org.rydchirp.experiments.internal.wiring;

import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.keys.DataFiles;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * What Guice makes of the standard module and an experiment's.
 *
 * @param warnings about bindings that nothing uses
 */
record Wiring(Vocabulary vocabulary, Pipeline pipeline, List<String> warnings) {
    /** What to do instead of binding a type that no stage asks for. */
    private static final Map<Class<?>, String> INSTEAD = Map.of(
            Waveform.class, "Give the waveform's keys in the definition, or use addSchedule of PipelineModule.",
            Receiver.class,
                    "Give the receiver's keys in the definition, bind ReadoutModel, or use addFrontEnd of PipelineModule.",
            Setup.class, "Give the setup's keys in the definition.",
            Scene.class, "List the targets under scene.targets, or bind SceneSource.",
            FrontEnd.class, "Use addFrontEnd of PipelineModule, and name it in receiver.model.",
            EstimatorProvider.class, "Use addEstimator of PipelineModule, and name it under estimators.",
            Estimator.class, "Use addEstimator of PipelineModule with its provider, and name it under estimators.");

    private static final List<Class<?>> ONLY_IN_SETS =
            List.of(Schedule.class, Bound.class, Metric.class, Parameter.class, NoiseSource.class, TrialTask.class);

    /** The {@code extra} modules take precedence over the experiment's own, and that over the standard one. */
    static Wiring of(Catalog catalog, Module own, List<Module> extra, DataFiles files) {
        try {
            List<Element> given = Elements.getElements(Modules.override(own).with(extra));
            Injector injector = Guice.createInjector(
                    Modules.override(new StandardModule(catalog, files)).with(Elements.getModule(given)));
            Vocabulary vocabulary = injector.getInstance(Vocabulary.class);
            List<String> warnings = unused(injector, given, StandardModule.askedFor(catalog));
            return new Wiring(vocabulary, injector.getInstance(Pipeline.class), warnings);
        } catch (CreationException e) {
            throw error(e.getErrorMessages(), e);
        } catch (ProvisionException e) {
            throw error(e.getErrorMessages(), e);
        }
    }

    private static List<String> unused(Injector injector, List<Element> given, List<Key<?>> askedFor) {
        Set<Key<?>> used = new HashSet<>();
        Deque<Key<?>> open = new ArrayDeque<>(askedFor);
        while (!open.isEmpty()) {
            Key<?> key = open.remove();
            if (key.getTypeLiteral().getRawType().getSimpleName().equals("Provider")
                    && key.getTypeLiteral().getType() instanceof java.lang.reflect.ParameterizedType provided) {
                open.add(key.ofType(provided.getActualTypeArguments()[0]));
            }
            if (used.add(key) && injector.getExistingBinding(key) instanceof HasDependencies binding) {
                binding.getDependencies().stream().map(Dependency::getKey).forEach(open::add);
            }
        }
        List<String> warnings = new ArrayList<>();
        for (Element element : given) {
            // A set brings bindings of its own, for the other forms in which it can be injected.
            if (element instanceof Binding<?> binding
                    && !used.contains(binding.getKey())
                    && !binding.getKey().getTypeLiteral().getRawType().getName().startsWith("java.util.")) {
                warnings.add(ofUnused(binding.getKey().getTypeLiteral().getRawType()));
            }
        }
        return warnings;
    }

    private static String ofUnused(Class<?> type) {
        String name = type.getSimpleName();
        if (ONLY_IN_SETS.contains(type)) {
            String method = "add" + name.replace("NoiseSource", "Noise").replace("TrialTask", "Task");
            throw wiredWrongly(
                    "a " + name + " joins a set, so binding it has no effect. Use " + method + " of PipelineModule.");
        }
        String cure = INSTEAD.keySet().stream()
                .filter(known -> known.isAssignableFrom(type))
                .findFirst()
                .map(INSTEAD::get)
                .orElse("Bind SceneSource, ReadoutModel, Scoring or Output, or inject it into a stage.");
        return "The module binds " + name + ", which nothing uses. " + cure;
    }

    static BadInputException wiredWrongly(String reason) {
        return new BadInputException("The pipeline is wired wrongly: " + reason);
    }

    private static BadInputException error(Collection<Message> messages, Exception cause) {
        Message first = messages.iterator().next();
        if (first.getCause() instanceof BadInputException refusal) {
            return refusal;
        }
        String reason = first.getCause() != null
                ? Causes.ofCode(first.getCause())
                : first.getMessage().lines().findFirst().orElse("").replaceAll("\\.$", "");
        return new BadInputException(
                "The pipeline is wired wrongly: " + reason + ". Check the bindings in the experiment's module"
                        + (messages.size() > 1 ? "; --verbose shows all " + messages.size() + " errors." : "."),
                cause);
    }
}
