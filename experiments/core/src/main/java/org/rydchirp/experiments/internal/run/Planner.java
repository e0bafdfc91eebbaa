package org.rydchirp.experiments.internal.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Cells;
import org.rydchirp.experiments.internal.Plugins;
import org.rydchirp.experiments.internal.Product;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.store.Cell;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.physics.internal.Numbers;

/** Checks every point of a job before any trial is spent, and names the cells that its trials are stored under. */
final class Planner {
    /** Preparing takes time, so beyond so many setups an estimator is asked only when its trials are due. */
    private static final int MOST_PREPARED = 8;

    private final Job job;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    /** The digests of the product's modules, and of each estimator's plugin. */
    private final Map<String, String> modules = new TreeMap<>();

    private final Map<EstimatorProvider, String> plugins = new LinkedHashMap<>();

    /** The first point of each distinct bench. */
    private final Map<String, Integer> toPrepare = new LinkedHashMap<>();

    private Planner(Job job) {
        this.job = job;
        Fingerprints.MODULES.keySet().forEach(name -> modules.put(name, Fingerprints.ofModule(name)));
    }

    static Plan plan(Job job, RunOptions options) {
        Planner planner = new Planner(job);
        if (job.experiment().parts().isEmpty()) {
            planner.checkPoints();
        }
        return new Plan(
                job,
                planner.stored(options),
                planner.cells,
                planner.warnings,
                job.parts().stream().map(part -> plan(part, options)).toList());
    }

    private void checkPoints() {
        String code = modules + job.stages();
        for (int index = 0; index < job.sweep().size(); index++) {
            atPoint(index, (point, at) -> addCells(point, at, code));
        }
        // Only now, so that a point past a limit is refused before any other takes memory.
        toPrepare
                .values()
                .forEach(index -> atPoint(index, (point, at) -> {
                    var unused = new Bench(point);
                }));
    }

    /** Does some work on a point, and names the point in any refusal. */
    private void atPoint(int index, ObjIntConsumer<SweepPoint> work) {
        try {
            work.accept(job.sweep().point(index), index);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + place(job.sweep(), index), e);
        }
    }

    private void addCells(SweepPoint point, int index, String code) {
        List<ChosenEstimator> choices = point.chosen();
        for (ChosenEstimator choice : choices) {
            String plugin = plugins.computeIfAbsent(
                    choice.provider(), provider -> Fingerprints.ofPlugin(provider.getClass(), job.catalog()));
            String key = Fingerprints.ofText(point.identity() + "\n" + choice.identity() + "\n" + code + plugin);
            cells.add(new Cell(index, point.trials(), key, choice.bound().id(), choice.isGenieAided(), choice.label()));
        }
        if (toPrepare.size() < MOST_PREPARED) {
            toPrepare.putIfAbsent(Bench.identity(point), index);
        }
        warn(point, choices, place(job.sweep(), index));
    }

    /** The definition with its provenance. */
    private Document stored(RunOptions options) {
        String code = modules.entrySet().stream()
                .map(module -> module.getKey() + " " + module.getValue())
                .collect(joining(", "));
        String jars = Stream.concat(plugins.keySet().stream(), Stream.of(job.experiment()))
                .map(each -> describe(each.getClass(), job.catalog()))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining(", "));
        return job.definition()
                .withProvenance("format", String.valueOf(Product.FORMAT))
                .withProvenance("rydchirp", Product.version())
                .withProvenance("java", System.getProperty("java.vendor") + " " + Runtime.version())
                .withProvenance("code", code)
                .withProvenance("plugins", jars)
                .withProvenance(
                        "metrics",
                        job.pipeline().metrics().stream().map(Metric::name).collect(joining("\n")))
                .withProvenance("shard", options.shard.toString())
                .withProvenance("precision", Numbers.exact(options.precision));
    }

    private static String describe(Class<?> type, Catalog catalog) {
        String fingerprint = Fingerprints.ofPlugin(type, catalog);
        String version = type.getPackage().getImplementationVersion();
        return fingerprint.isEmpty()
                ? ""
                : Plugins.origin(type).getFileName() + (version == null ? "" : " " + version) + " " + fingerprint;
    }

    private static String place(SweepGrid sweep, int point) {
        return sweep.keys().isEmpty()
                ? ""
                : sweep.coordinates(point).entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + Cells.readable(entry.getValue()))
                        .collect(joining(", ", " (First at ", ".)"));
    }

    private void warn(SweepPoint point, List<ChosenEstimator> choices, String place) {
        point.warnings().forEach(warning -> warnings.putIfAbsent(warning, warning));
        job.sweep().keys().stream()
                .filter(key -> point.fixesEverySnr()
                        && Set.of("scene.snr", "scene.echo-field", "scene.power-spread")
                                .contains(key))
                .forEach(
                        key -> warnings.putIfAbsent(
                                key,
                                "Sweeping " + key
                                        + " has no effect, since every listed target has its own snr. Leave that out of scene.targets."));
        if (!choices.isEmpty()) {
            DesignChecks.rules(point).stream()
                    .filter(rule -> !rule.isMet())
                    .forEach(rule -> warnings.putIfAbsent(rule.name(), DesignChecks.warning(rule) + place));
        }
    }
}
