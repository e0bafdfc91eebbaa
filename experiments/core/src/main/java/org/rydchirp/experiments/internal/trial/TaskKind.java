package org.rydchirp.experiments.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.tally.TaskLayout;
import org.rydchirp.experiments.trials.TrialTask;

/** A task's trials: one row at each point. */
record TaskKind(TrialTask task) implements TrialKind {
    @Override
    public List<Row> rows(SweepPoint point, Catalog catalog) {
        // A task may ask for the radar's setup, so the plugins that go into that count too.
        List<Object> plugins = new ArrayList<>(List.of(task));
        plugins.addAll(point.vocabulary().ofSetups(point.definition()));
        return List.of(new Row(task.id(), task.id() + OutcomeSlot.of(task.values()), "", false, plugins));
    }

    @Override
    public String benchIdentity(SweepPoint point) {
        return point.identity();
    }

    @Override
    public Bench prepare(SweepPoint point) {
        String name = "The task " + task.id();
        List<OutcomeSlot> slots = TaskLayout.of(task.values()).slots();
        TrialTask configured = point.task().orElseThrow();
        var workers = Preparation.of(name, IllegalArgumentException.class, () -> configured.prepare(point::setup));
        return new Bench(() -> new TaskTools(name, workers, slots), () -> Bench.release(name, workers));
    }

    @Override
    public Map<String, List<String>> provenance(SweepPoint point) {
        return Map.of(
                TaskLayout.TASK, List.of(task.id()),
                TaskLayout.DESCRIPTION, List.of(task.description()),
                TaskLayout.VALUES,
                        task.values().stream().map(TaskLayout::describe).toList());
    }
}
