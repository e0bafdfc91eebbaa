package org.rydchirp.experiments.internal.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.keys.Key;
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

    /** A stage's key has an effect if any point of the sweep uses it; those are {@code keysOfSweep}. */
    static List<String> settingsWithoutEffect(SweepPoint point, List<Key<?>> keysOfSweep) {
        Document definition = point.definition();
        Setup setup = point.setup();
        List<String> warnings = new ArrayList<>();
        definition.values.forEach((name, node) -> {
            if (KeyNames.isOpen(name)
                    && keysOfSweep.stream().noneMatch(key -> key.name().equals(name))) {
                warnings.add(node.error(name + " has no effect, since it belongs to another receiver.model than "
                                + setup.receiver().frontEnd().id() + ".")
                        .getMessage());
            }
        });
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
