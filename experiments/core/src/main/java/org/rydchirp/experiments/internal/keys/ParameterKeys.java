package org.rydchirp.experiments.internal.keys;

import java.util.List;
import java.util.Optional;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Setup;

/** The keys that an installed {@link Parameter} brings, and its field in a listed target. */
public record ParameterKeys(
        Parameter parameter, ValueKind<Double> kind, DefinitionKey<Interval> scene, DefinitionKey<Interval> search) {
    public static ParameterKeys of(Parameter parameter) {
        String name = parameter.name();
        try {
            var unused = Setup.defaults().withParameter(parameter, new Interval(0, 0));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(parameter.getClass().getName() + " cannot be used. " + e.getMessage(), e);
        }
        ValueKind<Double> kind = ValueKind.any(Dimension.of(parameter.unit()));
        ValueKind<Interval> interval = ValueKind.interval(kind);
        String title = KeyAdapters.sentence(name) + " of the targets";
        String drawn = "The values of " + name + " over which targets are drawn evenly";
        String sought = "Where estimators look; by default the scene's";
        DefinitionKey<Interval> scene = new DefinitionKey<>("scene." + name, title, drawn, interval, Optional.empty());
        DefinitionKey<Interval> search = new DefinitionKey<>(
                "search." + name, "Searched " + name, sought, interval, Optional.empty(), d -> d.find(scene));
        return new ParameterKeys(parameter, kind, scene, search);
    }

    public String name() {
        return parameter.name();
    }

    public List<DefinitionKey<?>> both() {
        return List.of(scene, search);
    }

    /** Whether any point of a definition gives either key, or lists a target with the field. */
    boolean areUsedBy(Document definition) {
        return definition.touches(scene)
                || definition.touches(search)
                || definition.all(Keys.TARGETS).stream()
                        .flatMap(targets -> targets.listed().stream())
                        .anyMatch(target -> target.further().containsKey(name()));
    }

    public Optional<Double> listedIn(TargetList.Listed target) {
        return Optional.ofNullable(target.further().get(name()))
                .map(node -> kind.read(Keys.TARGETS.name() + "." + name(), node));
    }
}
