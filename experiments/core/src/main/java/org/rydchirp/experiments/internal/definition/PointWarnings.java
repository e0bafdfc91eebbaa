package org.rydchirp.experiments.internal.definition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Symbols;
import org.rydchirp.waveform.sensing.Target;

/** Finds what is allowed in a point's definition, but is probably not what its author meant. */
final class PointWarnings {
    private PointWarnings() {}

    static List<String> targetsOutsideSearch(SweepPoint point) {
        Document definition = point.definition();
        Setup setup = point.setup();
        Region drawn = point.sceneRegion();
        List<String> warnings = new ArrayList<>();
        for (TargetList.Listed target : definition.get(Keys.TARGETS).listed()) {
            if (!setup.region().contains(Target.of(target.range(), target.velocity()))) {
                warnings.add(definition
                        .node(Keys.TARGETS)
                        .error("the target at " + Numbers.brief(target.range()) + " m and "
                                + Numbers.brief(target.velocity())
                                + " m/s lies outside the search region of "
                                + Numbers.brief(setup.region().range().low()) + " to "
                                + Numbers.brief(setup.region().range().high()) + " m and "
                                + Numbers.brief(setup.region().velocity().low()) + " to "
                                + Numbers.brief(setup.region().velocity().high())
                                + " m/s, so estimators will not look for it. Widen search.range or search.velocity.")
                        .getMessage());
            }
        }
        if (!point.listsTargets()
                && !Stream.of(0, 1)
                        .allMatch(end -> setup.region()
                                .contains(Target.of(
                                        drawn.range().at(end == 0 ? 1e-9 : 1 - 1e-9),
                                        drawn.velocity().at(end == 0 ? 1e-9 : 1 - 1e-9))))) {
            warnings.add(Setups.blame(definition, Keys.SEARCH_RANGE, Keys.SEARCH_VELOCITY)
                    .error(
                            "the search region does not cover scene.range and scene.velocity, so targets drawn outside it count as outliers.")
                    .getMessage());
        }
        return warnings;
    }

    /** The same for the further parameters. */
    static List<String> valuesOutsideSearch(Document definition, List<ParameterKeys> parameters) {
        List<String> warnings = new ArrayList<>();
        TargetList targets = definition.get(Keys.TARGETS);
        for (ParameterKeys keys : parameters) {
            Interval drawn = definition.get(keys.scene());
            Interval sought = keys.sought(definition);
            List<Double> values = new ArrayList<>();
            targets.listed().forEach(target -> keys.listedIn(target).ifPresent(values::add));
            if (values.size() < targets.count()) {
                values.addAll(List.of(drawn.low(), drawn.high()));
            }
            if (values.stream().anyMatch(value -> value < sought.low() || value > sought.high())) {
                warnings.add(Setups.blame(definition, keys.search(), Keys.TARGETS)
                        .at("estimators seek the " + keys.name() + " in "
                                + keys.search().kind().yaml().apply(sought)
                                + ", and a target's may lie outside that. Widen "
                                + keys.search().name() + "."));
            }
        }
        return warnings;
    }

    /** Of each key that is given to a task and is not its own. */
    static List<String> radarKeysOfTask(Document definition, List<DefinitionKey<?>> own) {
        Set<String> used =
                new HashSet<>(List.of(Keys.EXPERIMENT.name(), Keys.TASK.name(), Keys.TRIALS.name(), Keys.SEED.name()));
        own.forEach(key -> used.add(key.name()));
        String task = definition.get(Keys.TASK);
        List<String> warnings = new ArrayList<>();
        definition.values.forEach((name, node) -> {
            if (!used.contains(name)) {
                warnings.add(node.at(name
                        + (name.matches("(receiver|waveform)\\..*")
                                ? " belongs to the radar, and has no effect unless the task " + task
                                        + " reads the radar's setup."
                                : " has no effect, since the definition runs the task " + task + ". Leave it out.")));
            }
        });
        return warnings;
    }

    /** A stage's key has an effect if any point of the sweep uses it; those are {@code keysOfSweep}. */
    static List<String> settingsWithoutEffect(SweepPoint point, List<DefinitionKey<?>> keysOfSweep) {
        Document definition = point.definition();
        Setup setup = point.setup();
        List<String> warnings = new ArrayList<>();
        Vocabulary vocabulary = point.vocabulary();
        BiConsumer<List<?>, String> unused = (stages, reason) -> vocabulary.keys().of(stages).stream()
                .filter(key -> definition.gives(key.name()) && !keysOfSweep.contains(key))
                .forEach(key -> warnings.add(
                        definition.node(key).at(key.name() + " has no effect, since it belongs to " + reason + ".")));
        unused.accept(
                vocabulary.all(StageKind.RECEIVER),
                "another receiver.model than " + setup.receiver().frontEnd().id());
        unused.accept(
                vocabulary.all(StageKind.TASK), "a task that the definition does not run. Choose that with 'task: ID'");
        unused.accept(
                vocabulary.all(StageKind.PARAMETER),
                "a parameter that is not in use. Give that its interval under scene");
        if (setup.receiver().frontEnd() instanceof CellFrontEnds own
                && point.vocabulary().readout().isPresent()) {
            warnings.add("The module binds ReadoutModel, which " + own.id()
                    + " does not use, since it solves the master equation itself.");
        }
        if (!setup.waveform().symbols().equals(Symbols.chirp())
                && setup.layout().subcarriers() >= setup.waveform().subcarriers()
                && setup.waveform().subcarriers() > 1) {
            warnings.add(definition
                    .node(Keys.SYMBOLS)
                    .error(
                            "waveform.symbols has no effect, since each subcarrier has a trace of its own with this receiver.model. Use one-cell.")
                    .getMessage());
        }
        Optional<List<Double>> rates = definition.find(Keys.RATE_LIST);
        if (rates.isPresent()
                && definition.values.containsKey(Keys.FRAMES.name())
                && !definition.node(Keys.FRAMES).origin().isEmpty()
                && definition.get(Keys.FRAMES) != rates.get().size()) {
            warnings.add(definition
                    .node(Keys.FRAMES)
                    .error(
                            "waveform.frames has no effect, since waveform.rates gives one frame per rate. Use waveform.repeats for more.")
                    .getMessage());
        }
        return warnings;
    }
}
