package org.rydchirp.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.cell.Validity;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.ParameterKeys;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.TargetList;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Symbols;
import org.rydchirp.waveform.sensing.Target;

/** Finds what is allowed in a point's definition, but is probably not what its author meant. */
final class PointWarnings {
    private final SweepPoint point;
    private final Document definition;
    private final List<String> warnings = new ArrayList<>();

    private PointWarnings(SweepPoint point) {
        this.point = point;
        definition = point.definition();
    }

    /** A stage's key has an effect if any point of the sweep uses it; those are {@code keysOfSweep}. */
    static List<String> of(SweepPoint point, Supplier<List<String>> ofCell, List<DefinitionKey<?>> keysOfSweep) {
        PointWarnings found = new PointWarnings(point);
        if (point.definition().task().isPresent()) {
            found.checkKeysOfTask(keysOfSweep);
            return found.warnings;
        }
        found.warnings.addAll(ofCell.get());
        Validity.ofEchoes(point.definition(), point.setup().receiver()).ifPresent(found.warnings::add);
        found.checkSearchRegion();
        point.vocabulary().keys().parametersOf(point.definition()).forEach(found::checkSearchInterval);
        found.checkKeysOfStages(keysOfSweep);
        found.checkSettings();
        return found.warnings;
    }

    private void warn(DefinitionKey<?> key, String warning) {
        warnings.add(definition.node(key).at(warning));
    }

    private void checkSearchRegion() {
        Region searched = point.setup().region();
        for (TargetList.Listed target : definition.get(Keys.TARGETS).listed()) {
            if (!searched.contains(Target.of(target.range(), target.velocity()))) {
                String warning =
                        "the target at " + Numbers.brief(target.range()) + " m and " + Numbers.brief(target.velocity())
                                + " m/s lies outside the search region of " + span(searched.range()) + " m and "
                                + span(searched.velocity())
                                + " m/s, so estimators will not look for it. Widen search.range or search.velocity.";
                warn(Keys.TARGETS, warning);
            }
        }
        Region drawn = point.sceneRegion();
        Stream<Target> corners = Stream.of(1e-9, 1 - 1e-9)
                .map(end -> Target.of(drawn.range().at(end), drawn.velocity().at(end)));
        if (!point.listsTargets() && !corners.allMatch(searched::contains)) {
            String warning =
                    "the search region does not cover scene.range and scene.velocity, so targets drawn outside it count as outliers.";
            warnings.add(
                    definition.blame(Keys.SEARCH_RANGE, Keys.SEARCH_VELOCITY).at(warning));
        }
    }

    private static String span(Interval interval) {
        return Numbers.brief(interval.low()) + " to " + Numbers.brief(interval.high());
    }

    private void checkSearchInterval(ParameterKeys keys) {
        TargetList targets = definition.get(Keys.TARGETS);
        Interval drawn = definition.get(keys.scene());
        Interval sought = definition.get(keys.search());
        List<Double> values = new ArrayList<>();
        targets.listed().forEach(target -> keys.listedIn(target).ifPresent(values::add));
        if (values.size() < targets.count()) {
            values.addAll(List.of(drawn.low(), drawn.high()));
        }
        if (values.stream().anyMatch(value -> value < sought.low() || value > sought.high())) {
            String warning = "estimators seek the " + keys.name() + " in "
                    + keys.search().kind().yaml().apply(sought) + ", and a target's may lie outside that. Widen "
                    + keys.search().name() + ".";
            warnings.add(definition.blame(keys.search(), Keys.TARGETS).at(warning));
        }
    }

    private void checkKeysOfTask(List<DefinitionKey<?>> own) {
        Set<String> used = new HashSet<>(List.of("experiment", "task", "trials", "seed"));
        own.forEach(key -> used.add(key.name()));
        String task = definition.get(Keys.TASK);
        definition.values.forEach((name, node) -> {
            String why = name.contains(".") && !name.startsWith("estimators.")
                    ? " belongs to the radar, and has no effect unless the task " + task + " reads the radar's setup."
                    : " has no effect, since the definition runs the task " + task + ". Leave it out.";
            if (!used.contains(name)) {
                warnings.add(node.at(name + why));
            }
        });
    }

    private void checkKeysOfStages(List<DefinitionKey<?>> used) {
        checkKeysOf(
                StageKind.RECEIVER,
                used,
                "another receiver.model than "
                        + point.setup().receiver().frontEnd().id());
        checkKeysOf(StageKind.TASK, used, "a task that the definition does not run. Choose that with 'task: ID'");
        checkKeysOf(StageKind.PARAMETER, used, "a parameter that is not in use. Give that its interval under scene");
    }

    private void checkKeysOf(StageKind<?> kind, List<DefinitionKey<?>> used, String owner) {
        for (DefinitionKey<?> key :
                point.vocabulary().keys().of(point.vocabulary().all(kind))) {
            if (definition.gives(key) && !used.contains(key)) {
                warn(key, key.name() + " has no effect, since it belongs to " + owner + ".");
            }
        }
    }

    private void checkSettings() {
        Setup setup = point.setup();
        if (setup.receiver().frontEnd() instanceof CellFrontEnds own
                && point.vocabulary().readout().isPresent()) {
            warnings.add("The module binds ReadoutModel, which " + own.id()
                    + " does not use, since it solves the master equation itself.");
        }
        int subcarriers = setup.waveform().subcarriers();
        if (!setup.waveform().symbols().equals(Symbols.chirp())
                && setup.channels().count() >= subcarriers
                && subcarriers > 1) {
            warn(
                    Keys.SYMBOLS,
                    "waveform.symbols has no effect, since each subcarrier has a trace of its own with this receiver.model. Use one-cell.");
        }
        boolean written = !definition.node(Keys.FRAMES).origin().isEmpty();
        if (written
                && definition.gives(Keys.RATE_LIST)
                && definition.get(Keys.FRAMES) != definition.get(Keys.RATE_LIST).size()) {
            warn(
                    Keys.FRAMES,
                    "waveform.frames has no effect, since waveform.rates gives one frame per rate. Use waveform.repeats for more.");
        }
    }
}
