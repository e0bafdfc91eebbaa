package org.rydchirp.experiments.tasks;

import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.DefinitionKey;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.JsonSchema;
import org.rydchirp.experiments.internal.definition.KeyAdapters;
import org.rydchirp.experiments.internal.definition.KeyReference;
import org.rydchirp.experiments.internal.definition.KeyTable;
import org.rydchirp.experiments.internal.definition.StageKind;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.Vocabulary;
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
        addRows(
                rows,
                catalog,
                StageKind.PARAMETER,
                parameter -> parameter.unit().isEmpty() ? "" : "in " + parameter.unit());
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
        return Table.of(
                "keys",
                List.of("key", "meaning", "values", "default"),
                reference(catalog).stream()
                        .map(key -> List.of(
                                key.name(),
                                key.description(),
                                key.shape().words().get(),
                                key.standard()))
                        .toList());
    }

    /** The JSON Schema of definitions, with all that is installed. With it, an editor completes and checks them. */
    public static String schema(Catalog catalog) {
        return JsonSchema.of(reference(catalog));
    }

    private static List<KeyReference.Entry> reference(Catalog catalog) {
        return new KeyReference(
                        Stream.concat(
                                        Stream.of(Definition.defaults()),
                                        catalog.experiments().stream()
                                                .filter(each -> !each.module().equals(Modules.EMPTY_MODULE))
                                                .map(each ->
                                                        Definition.defaults().with("experiment", each.name())))
                                .map(definition -> WiredExperiment.of(Document.of(definition), catalog)
                                        .sweep()
                                        .vocabulary())
                                .toList(),
                        catalog.experiments().stream().map(Experiment::name).toList())
                .entries();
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
        String values = key.kind().shape().words().get();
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
        Definition plain = Definition.defaults();
        List<Definition> places = Stream.concat(
                        Stream.of(plain),
                        WiredExperiment.vocabularies(catalog).keySet().stream()
                                .map(name -> plain.with("experiment", name).with("sweep", "{}")))
                .toList();
        Function<Definition, SweepGrid> sweep = definition ->
                WiredExperiment.of(Document.of(definition), catalog).sweep();
        Set<String> known = new LinkedHashSet<>();
        Predicate<String> asked = name -> {
            known.add(name);
            return name.equalsIgnoreCase(id);
        };
        for (Definition place : places) {
            Vocabulary words = sweep.apply(place).vocabulary();
            if (words.estimators().stream().map(EstimatorProvider::id).anyMatch(asked)) {
                return checkEstimator(sweep.apply(place.withEstimators(id)));
            }
            if (words.ids(StageKind.RECEIVER).stream().anyMatch(asked)) {
                Setup setup =
                        sweep.apply(place.with("receiver.model", id)).point(0).setup();
                return FrontEndContract.of(setup.receiver().frontEnd()).run();
            }
            if (words.bounds().stream().map(Bound::id).anyMatch(asked)) {
                return BoundContract.of(
                                sweep.apply(place.with("bound", id)).point(0).bound())
                        .run();
            }
        }
        if (id.matches("[\\w-]+")) {
            throw new BadInputException(Nearest.unknown("estimator, receiver or bound", id, List.copyOf(known)));
        }
        return checkEstimator(sweep.apply(plain.withEstimators(id)));
    }

    private static List<Check> checkEstimator(SweepGrid sweep) {
        ChosenEstimator choice = sweep.point(0).chosen().get(0);
        // A file that an option names is refused here if it is missing.
        var unused = choice.identity();
        return Contract.of(choice.provider()).withOptions(choice.options()).run();
    }
}
