package org.rydchirp.experiments.internal.run;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Product;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.internal.trial.TrialKind;
import org.rydchirp.experiments.internal.wiring.Fingerprints;
import org.rydchirp.experiments.internal.wiring.Provenance;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;

/** Checks every point of a job before any trial is spent, and names the result keys that its trials are stored under. */
final class SweepPlanner {
    /** Preparing takes time, so beyond so many setups a plugin is asked only when its trials are due. */
    private static final int MOST_PREPARED = 8;

    private static final long BYTES_PER_ROW = 1900;
    private static final long BYTES_BESIDE_ROWS = 48 << 20;

    private final WiredExperiment job;
    private final TrialKind kind;
    private final ScriptVersions scripts;
    private final List<ResultKey> resultKeys = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    /** The lines that the points add to entries of the provenance. */
    private final Map<String, Set<String>> provenance = new TreeMap<>();

    /** One of each kind of task, parameter, estimator, front end, bound and metric, with the digest of its plugin. A front end is made anew for each point. */
    private final Map<Object, Plugin> plugins = new LinkedHashMap<>();

    private record Plugin(Object example, String digest) {}

    /** The first point of each distinct bench. */
    private final Map<String, Integer> toPrepare = new LinkedHashMap<>();

    private SweepPlanner(WiredExperiment job, @Nullable Path folder) {
        this.job = job;
        kind = TrialKind.of(job.sweep());
        scripts = new ScriptVersions(folder);
        job.warnings().forEach(warning -> warnings.put(warning, warning));
    }

    /** @param folder the job's own, which knows what its scripts have loaded before */
    static Plan plan(WiredExperiment job, RunOptions options, @Nullable Path folder) {
        return new SweepPlanner(job, folder).plan(options, folder);
    }

    private Plan plan(RunOptions options, @Nullable Path folder) {
        if (job.experiment().parts().isEmpty()) {
            checkPoints();
        }
        Document stored = stored(options);
        List<Plan> parts = new ArrayList<>();
        for (WiredExperiment part : job.parts()) {
            parts.add(plan(
                    part,
                    options,
                    folder == null ? null : folder.resolve(part.experiment().name())));
        }
        return new Plan(job, folder, stored, resultKeys, scripts, List.of(), warnings, parts);
    }

    private Document stored(RunOptions options) {
        Document stored = Provenance.of(
                job, plugins.values().stream().map(Plugin::example).toList(), scripts, options);
        for (Map.Entry<String, Set<String>> entry : provenance.entrySet()) {
            stored = stored.withProvenance(entry.getKey(), String.join("\n", entry.getValue()));
        }
        // A release without tasks or further parameters must refuse such a run, rather than show half of it.
        return provenance.isEmpty() ? stored : stored.withProvenance("format", String.valueOf(Product.FORMAT));
    }

    private void checkPoints() {
        requireRoom();
        String code = Fingerprints.ofProduct()
                + job.stages()
                + job.catalog().metrics().stream()
                        .map(metric -> metric.name() + digestOf(metric))
                        .collect(joining());
        for (int index = 0; index < job.sweep().size(); index++) {
            atPoint(index, (point, at) -> addResultKeys(point, at, code));
        }
        // Only now, so that a point past a limit is refused before any other takes memory.
        toPrepare
                .values()
                .forEach(index ->
                        atPoint(index, (point, at) -> kind.prepare(point).close()));
    }

    /** Does some work on a point, and names the point in any refusal. */
    private void atPoint(int index, ObjIntConsumer<SweepPoint> work) {
        try {
            work.accept(job.sweep().point(index), index);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + place(job.sweep(), index), e);
        }
    }

    private void addResultKeys(SweepPoint point, int index, String code) {
        var unused = job.pipeline().at(point);
        for (TrialKind.Row row : kind.rows(point, job.catalog())) {
            String plugin = row.plugins().stream().map(this::digestOf).collect(joining());
            String key = Digests.ofText(point.identity() + "\n" + row.identity() + "\n" + code + plugin);
            resultKeys.add(new ResultKey(index, point.trials(), key, row.bound(), row.genie(), row.label()));
        }
        if (toPrepare.size() < MOST_PREPARED) {
            toPrepare.putIfAbsent(kind.benchIdentity(point), index);
        }
        kind.provenance(point)
                .forEach((entry, lines) -> provenance
                        .computeIfAbsent(entry, absent -> new LinkedHashSet<>())
                        .addAll(lines));
        point.warnings().forEach(warning -> warnings.putIfAbsent(warning, warning));
        kind.warnings(point, job.experiment(), place(job.sweep(), index)).forEach(warnings::putIfAbsent);
    }

    private String digestOf(Object stage) {
        return plugins.computeIfAbsent(
                        stage instanceof ScriptProvider ? stage : stage.getClass(),
                        kind -> new Plugin(stage, Fingerprints.ofPlugin(stage, job.catalog(), scripts)))
                .digest();
    }

    /** Each row of the summary is tallied in memory, and no trial should be spent on a run that cannot end. */
    private void requireRoom() {
        SweepGrid sweep = job.sweep();
        long points = sweep.size();
        long rows = points < 1000
                ? 0
                : points * kind.rows(sweep.point(0), job.catalog()).size();
        long perRow = BYTES_PER_ROW + 200L * job.pipeline().metrics().size();
        long needed = (BYTES_BESIDE_ROWS + rows * perRow) >> 20;
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        if (rows > 0 && needed > heap) {
            throw new BadInputException(
                    "The sweep of " + String.join(" and ", sweep.keys()) + " gives a summary of " + rows
                            + " rows, which needs about " + needed + " MB; the Java heap has " + heap
                            + " MB. Raise it with -Xmx (JAVA_OPTS for the launcher), or split the sweep into several runs.");
        }
    }

    private static String place(SweepGrid sweep, int point) {
        StringJoiner place = new StringJoiner(", ", " (First at ", ".)").setEmptyValue("");
        sweep.coordinates(point).forEach((key, value) -> place.add(key + " = " + TableText.readable(value)));
        return place.toString();
    }
}
