package org.rydchirp.experiments.internal.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.Plugins;
import org.rydchirp.experiments.internal.Product;
import org.rydchirp.experiments.internal.store.Cell;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.physics.internal.Numbers;

/** Checks every point of a job before any trial is spent, and names the cells that its trials are stored under. */
final class Plan {
    /** Preparing takes time, so beyond so many setups an estimator is asked only when its trials are due. */
    private static final int MOST_PREPARED = 8;

    final List<Cell> cells = new ArrayList<>();

    /** By subject, so that each is said once. */
    final Map<String, String> warnings = new LinkedHashMap<>();

    final Definition definition;

    Plan(Job job, RunOptions options) {
        Map<String, String> modules = new TreeMap<>();
        Fingerprints.MODULES.keySet().forEach(name -> modules.put(name, Fingerprints.ofModule(name)));
        String code = modules + job.stages();
        Map<EstimatorProvider, String> plugins = new LinkedHashMap<>();
        Map<String, Integer> toPrepare = new LinkedHashMap<>();
        for (int index = 0;
                job.experiment().parts().isEmpty() && index < job.sweep().size();
                index++) {
            try {
                Point point = job.sweep().point(index);
                List<EstimatorChoice> choices = point.estimators();
                for (EstimatorChoice choice : choices) {
                    String plugin = plugins.computeIfAbsent(
                            choice.provider(), provider -> Fingerprints.ofPlugin(provider.getClass(), job.catalog()));
                    cells.add(new Cell(
                            index,
                            point.trials(),
                            Fingerprints.ofText(point + "\n" + choice + "\n" + code + plugin),
                            choice.bound().id(),
                            choice.genie(),
                            choice.label()));
                }
                if (toPrepare.size() < MOST_PREPARED) {
                    toPrepare.putIfAbsent(Bench.identity(point), index);
                }
                warn(point, choices, place(job.sweep(), index));
            } catch (BadInputException e) {
                throw new BadInputException(e.getMessage() + place(job.sweep(), index), e);
            }
        }
        // Only now, so that a point past a limit is refused before any other takes memory.
        toPrepare.values().forEach(index -> prepare(job.sweep(), index));
        Definition stored = job.definition()
                .withProvenance("format", String.valueOf(Product.FORMAT))
                .withProvenance("rydchirp", Product.version())
                .withProvenance("java", System.getProperty("java.vendor") + " " + Runtime.version())
                .withProvenance(
                        "code",
                        modules.entrySet().stream()
                                .map(module -> module.getKey() + " " + module.getValue())
                                .collect(joining(", ")))
                .withProvenance(
                        "plugins",
                        Stream.concat(plugins.keySet().stream(), Stream.of(job.experiment()))
                                .map(each -> describe(each.getClass(), job.catalog()))
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .collect(joining(", ")))
                .withProvenance(
                        "metrics",
                        job.pipeline().metrics().stream().map(Metric::name).collect(joining("\n")));
        definition = stored.withProvenance("shard", options.shard.toString())
                .withProvenance("precision", Numbers.exact(options.precision));
    }

    private static void prepare(Sweep sweep, int point) {
        try {
            var unused = new Bench(sweep.point(point));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + place(sweep, point), e);
        }
    }

    private static String describe(Class<?> type, Catalog catalog) {
        String fingerprint = Fingerprints.ofPlugin(type, catalog);
        String version = type.getPackage().getImplementationVersion();
        return fingerprint.isEmpty()
                ? ""
                : Plugins.origin(type).getFileName() + (version == null ? "" : " " + version) + " " + fingerprint;
    }

    private static String place(Sweep sweep, int point) {
        return sweep.keys().isEmpty()
                ? ""
                : sweep.coordinates(point).entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + Table.readable(entry.getValue()))
                        .collect(joining(", ", " (First at ", ".)"));
    }

    private void warn(Point point, List<EstimatorChoice> choices, String place) {
        point.warnings().forEach(warning -> warnings.putIfAbsent(warning, warning));
        if (!choices.isEmpty()) {
            Checks.rules(point).stream()
                    .filter(rule -> !rule.met())
                    .forEach(rule -> warnings.putIfAbsent(rule.name(), Checks.warning(rule) + place));
        }
    }
}
