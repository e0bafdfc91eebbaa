package org.rydchirp.experiments.tasks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.contract.BoundContract;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.estimation.contract.Contract;
import org.rydchirp.estimation.contract.FrontEndContract;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.JsonSchema;
import org.rydchirp.experiments.internal.keys.KeyAdapters;
import org.rydchirp.experiments.internal.keys.KeyReference;
import org.rydchirp.experiments.internal.keys.KeyTable;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.sweep.ChosenEstimator;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.internal.wiring.Fingerprints;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Setup;

/** Lists and checks what is installed. */
public final class Inventory {
    private Inventory() {}

    /** A row for each estimator, receiver, added bound, metric, parameter, source of noise, task and experiment, with rows for its options or keys below it. */
    public static Table list(Catalog catalog) {
        List<List<Object>> rows = new ArrayList<>();
        for (EstimatorProvider estimator : catalog.estimators()) {
            rows.add(List.of("estimator", estimator.id(), jar(estimator), estimator.description()));
            for (Option<?> option : estimator.options()) {
                rows.add(row(
                        "option", estimator.id() + "." + option.name(), KeyAdapters.of(estimator, option), estimator));
            }
        }
        addRows(rows, catalog, StageKind.RECEIVER, FrontEnd::description);
        addRows(rows, catalog, StageKind.BOUND, bound -> "");
        addRows(rows, catalog, StageKind.METRIC, metric -> "");
        addRows(rows, catalog, StageKind.PARAMETER, each -> each.unit().isEmpty() ? "" : "in " + each.unit());
        addRows(rows, catalog, StageKind.NOISE, source -> "");
        addRows(rows, catalog, StageKind.TASK, TrialTask::description);
        Set<String> installed = StageKind.allIn(catalog)
                .flatMap(stage -> KeyTable.broughtBy(stage).stream())
                .map(DefinitionKey::name)
                .collect(Collectors.toSet());
        Map<String, Supplier<Vocabulary>> modules = WiredExperiment.vocabularies(catalog);
        for (Experiment experiment : catalog.experiments()) {
            rows.add(List.of("experiment", experiment.name(), jar(experiment), experiment.description()));
            if (modules.containsKey(experiment.name())) {
                modules.get(experiment.name()).get().keys().declared().stream()
                        .filter(key -> !installed.contains(key.name()))
                        .forEach(key -> rows.add(row("key", key.name(), key, experiment)));
            }
        }
        return Table.of("installed", List.of("kind", "name", "jar", "description"), rows);
    }

    /** A row for each key of a definition, with its meaning, its values and its default. */
    public static Table keys(Catalog catalog) {
        KeyReference reference = reference(catalog);
        List<List<Object>> rows = reference.keys().stream().map(reference::row).toList();
        return Table.of("keys", List.of("key", "meaning", "values", "default"), rows);
    }

    /** The JSON Schema of definitions, with all that is installed. With it, an editor completes and checks them. */
    public static String schema(Catalog catalog) {
        return JsonSchema.of(reference(catalog));
    }

    private static KeyReference reference(Catalog catalog) {
        List<Vocabulary> vocabularies = places(catalog).stream()
                .map(place -> sweep(place, catalog).vocabulary())
                .toList();
        return new KeyReference(
                vocabularies,
                catalog.experiments().stream().map(Experiment::name).toList());
    }

    /** A plain definition, and one for each experiment that has stages of its own. */
    private static List<Definition> places(Catalog catalog) {
        Definition plain = Definition.defaults();
        List<Definition> places = new ArrayList<>(List.of(plain));
        WiredExperiment.vocabularies(catalog)
                .keySet()
                .forEach(name -> places.add(plain.with("experiment", name).with("sweep", "{}")));
        return places;
    }

    private static SweepGrid sweep(Definition definition, Catalog catalog) {
        return WiredExperiment.of(definition, catalog).sweep();
    }

    private static <T> void addRows(
            List<List<Object>> rows, Catalog catalog, StageKind<T> kind, Function<T, String> description) {
        for (T stage : kind.installed().apply(catalog)) {
            if (!(stage instanceof Bounds)) {
                rows.add(List.of(kind.word(), kind.id().apply(stage), jar(stage), description.apply(stage)));
                KeyTable.broughtBy(stage).forEach(key -> rows.add(row("key", key.name(), key, stage)));
            }
        }
    }

    private static List<Object> row(String kind, String name, DefinitionKey<?> key, Object owner) {
        String standard = key.standard().isEmpty() ? "no default" : "default " + key.standardYaml();
        String values = key.kind().shape().words();
        return List.of(kind, name, jar(owner), key.description() + " (" + values + "; " + standard + ")");
    }

    private static String jar(Object provider) {
        return String.valueOf(Fingerprints.origin(provider).getFileName());
    }

    /**
     * Runs its contract on a receiver, a bound or an estimator, given by its id, also if only an installed experiment adds it.
     * An estimator may be YAML like <code>{id: omp, grid: 16384}</code>.
     */
    public static List<Check> check(String id, Catalog catalog) {
        Set<String> known = new LinkedHashSet<>();
        for (Definition place : places(catalog)) {
            Vocabulary words = sweep(place, catalog).vocabulary();
            List.of(StageKind.ESTIMATOR, StageKind.RECEIVER, StageKind.BOUND)
                    .forEach(kind -> known.addAll(words.ids(kind)));
            if (words.ids(StageKind.ESTIMATOR).stream().anyMatch(id::equalsIgnoreCase)) {
                return checkEstimator(sweep(place.withEstimators(id), catalog));
            }
            if (words.ids(StageKind.RECEIVER).stream().anyMatch(id::equalsIgnoreCase)) {
                Setup setup = sweep(place.with("receiver.model", id), catalog)
                        .point(0)
                        .setup();
                return FrontEndContract.of(setup.receiver().frontEnd()).run();
            }
            if (words.ids(StageKind.BOUND).stream().anyMatch(id::equalsIgnoreCase)) {
                Bound bound = sweep(place.with("bound", id), catalog).point(0).bound();
                return BoundContract.of(bound).run();
            }
        }
        if (id.matches("[\\w-]+")) {
            throw new BadInputException(Nearest.unknown("estimator, receiver or bound", id, List.copyOf(known)));
        }
        return checkEstimator(sweep(Definition.defaults().withEstimators(id), catalog));
    }

    private static List<Check> checkEstimator(SweepGrid sweep) {
        ChosenEstimator choice = sweep.point(0).chosen().get(0);
        // A file that an option names is refused here if it is missing.
        var unused = choice.identity();
        return Contract.of(choice.provider()).withOptions(choice.options()).run();
    }
}
