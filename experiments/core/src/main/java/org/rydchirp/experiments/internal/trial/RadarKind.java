package org.rydchirp.experiments.internal.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.sweep.ChosenEstimator;
import org.rydchirp.experiments.internal.sweep.DesignChecks;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.tally.RadarLayout;
import org.rydchirp.waveform.sensing.DesignRule;

/** The radar's trials: a row for each estimator, and all of them see the same scene and measurement. */
record RadarKind(SweepGrid sweep) implements TrialKind {
    private static final Set<String> SNR_KEYS = Set.of("scene.snr", "scene.echo-field", "scene.power-spread");

    @Override
    public List<Row> rows(SweepPoint point, Catalog catalog) {
        List<Row> rows = new ArrayList<>();
        for (ChosenEstimator choice : point.chosen()) {
            String bound = choice.bound().id();
            List<Object> plugins = new ArrayList<>(
                    List.of(choice.provider(), point.setup().receiver().frontEnd()));
            // A bound that an experiment adds counts among its stages.
            if (catalog.bounds().stream().anyMatch(installed -> installed.id().equals(bound))) {
                plugins.add(choice.bound());
            }
            plugins.addAll(point.setup().parameters().further());
            rows.add(new Row(choice.label(), choice.identity(), bound, choice.isGenieAided(), plugins));
        }
        return rows;
    }

    @Override
    public String benchIdentity(SweepPoint point) {
        return point.setupIdentity()
                + point.chosen().stream().map(ChosenEstimator::identity).toList();
    }

    @Override
    public Bench prepare(SweepPoint point) {
        return EstimatorBench.of(point);
    }

    @Override
    public Map<String, List<String>> provenance(SweepPoint point) {
        List<String> lines = point.setup().parameters().further().stream()
                .map(each -> (each.name() + " " + each.unit()).strip())
                .toList();
        return lines.isEmpty() ? Map.of() : Map.of(RadarLayout.PARAMETERS, lines);
    }

    @Override
    public Map<String, String> warnings(SweepPoint point, Experiment experiment, String place) {
        Map<String, String> warnings = new LinkedHashMap<>();
        for (String key : sweep.keys()) {
            if (SNR_KEYS.contains(key) && point.fixesEverySnr()) {
                warnings.put(
                        key,
                        "Sweeping " + key
                                + " has no effect, since every listed target has its own snr. Leave that out of scene.targets.");
            }
        }
        if (!point.chosen().isEmpty()) {
            for (DesignRule rule : DesignChecks.broken(point)) {
                if (!experiment.breaksOnPurpose(point, rule)) {
                    warnings.putIfAbsent(rule.name(), DesignChecks.warning(rule) + place);
                }
            }
        }
        return warnings;
    }
}
