package org.rydchirp.experiments.internal.wiring;

import static java.util.Objects.requireNonNullElseGet;

import com.google.inject.util.Modules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.DataFiles;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.OtherExperiments;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.experiments.internal.service.RunRequest;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.readout.NoiseSource;

/** An experiment with the user's keys on top and its pipeline wired. */
public final class WiredExperiment {

    /** A definition that names no experiment. */
    private record Plain(String name) implements Experiment {
        @Override
        public Document definition(Catalog installed) {
            return Document.defaults();
        }
    }

    private static final String PART = "part";

    private final RunRequest request;
    private final Document keys;
    private final DataFiles files;
    private final Catalog catalog;
    private final Experiment experiment;
    private final Supplier<Wiring> wiring;
    private final SweepGrid sweep;

    /** The names from the installed experiment that its keys name down to this part of it, with slashes; else nothing. */
    private final String part;

    private WiredExperiment(RunRequest request, DataFiles files, String part) {
        this.request = request;
        this.files = files;
        keys = Document.of(request.keys);
        catalog = requireNonNullElseGet(request.catalog, Catalog::installed);
        experiment = request.experiment != null ? request.experiment : named(keys, catalog);
        boolean installed = catalog.experiments().stream().anyMatch(each -> each.getClass() == experiment.getClass());
        this.part = installed ? "" : part;
        wiring = new Lazy<>(() -> Wiring.of(catalog, experiment.module(), request.modules, files));
        Document definition = Document.of(experiment.definition(catalog)).overlaidWith(keys);
        Vocabulary vocabulary = vocabulary().withTables(CachedTables.INSTALLED.withThreads(request.threads));
        sweep = SweepGrid.of(installed ? definition.with("experiment", experiment.name()) : definition, vocabulary);
        OtherExperiments.requireNoneNeeded(definition, vocabulary, vocabularies(catalog));
    }

    /** Starting Guice takes a while, so a command that runs no pipeline does without it if there is nothing to add or inject. */
    private Vocabulary vocabulary() {
        boolean builtIn = StageKind.allIn(catalog).allMatch(each -> Fingerprints.isBuiltIn(each.getClass()));
        return builtIn && !hasModule(experiment) && request.modules.isEmpty()
                ? Vocabulary.of(kind -> kind.installed().apply(catalog), List.of(), Optional.empty(), files)
                : wiring.get().vocabulary();
    }

    private static boolean hasModule(Experiment experiment) {
        return !experiment.module().equals(Modules.EMPTY_MODULE);
    }

    private static Experiment named(Document keys, Catalog catalog) {
        return keys.experimentAmong(catalog.experiments())
                .map(named -> partOf(named, keys, "run"))
                .orElse(new Plain("run"));
    }

    /** The experiment of a name, or a stand-in if there is none. */
    private static Experiment find(List<Experiment> experiments, String name) {
        return experiments.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(new Plain(name));
    }

    /**
     * The part of an experiment that a stored definition belongs to, or the experiment itself. Format 1 at first gave a
     * part only the name of the whole. Such a definition is known by having every key, and its part by its folder.
     */
    private static Experiment partOf(Experiment named, Document stored, String folder) {
        boolean hasEveryKey = Stream.of("seed", "bound", "receiver.model", "waveform.subcarriers")
                .allMatch(stored::gives);
        boolean unnamedPart = hasEveryKey
                && !named.parts().isEmpty()
                && stored.provenance("code").isPresent()
                && stored.provenance("parts").isEmpty();
        Experiment found = named;
        for (String name :
                stored.provenance(PART).orElse(unnamedPart ? folder : "").split("/", -1)) {
            found = name.isEmpty() ? found : find(found.parts(), name);
        }
        return found;
    }

    /** A copy whose receivers make their tables with at most so many threads. */
    public WiredExperiment withThreads(int threads) {
        return new WiredExperiment(request.copy(copy -> copy.threads = threads), files, part);
    }

    /** That of each installed experiment which has stages of its own, by its name. */
    public static Map<String, Supplier<Vocabulary>> vocabularies(Catalog catalog) {
        Map<String, Supplier<Vocabulary>> vocabularies = new TreeMap<>();
        for (Experiment each : catalog.experiments()) {
            if (hasModule(each)) {
                Supplier<Wiring> wired =
                        new Lazy<>(() -> Wiring.of(catalog, each.module(), List.of(), new DataFiles(Map.of())));
                vocabularies.put(each.name(), () -> wired.get().vocabulary());
            }
        }
        return vocabularies;
    }

    public static WiredExperiment of(RunRequest request) {
        return new WiredExperiment(
                request,
                new DataFiles(request.copies),
                request.keys.provenance(PART).orElse(""));
    }

    public static WiredExperiment of(Definition keys, Catalog catalog) {
        return of(new RunRequest(keys, null, catalog));
    }

    /** A job that only reads a stored definition, and so needs neither its experiment nor its estimators installed. */
    public static WiredExperiment stored(Document stored, String folder, Catalog catalog) {
        Experiment whole = find(catalog.experiments(), stored.experiment().orElse("run"));
        return of(new RunRequest(stored, whole instanceof Plain ? whole : partOf(whole, stored, folder), catalog));
    }

    /** Whether it is a stored run whose experiment is not installed, and so lacks that one's figures and tables. */
    public boolean lacksItsExperiment() {
        Optional<Experiment> whole = keys.experiment().map(name -> find(catalog.experiments(), name));
        return experiment instanceof Plain && whole.orElse(null) instanceof Plain;
    }

    /** Refuses a task's definition, in the name of a command that needs a radar. */
    public void requireRadar(String command) {
        sweep.requireRadar(command);
    }

    public List<WiredExperiment> parts() {
        return experiment.parts().stream().map(each -> below(keys, each)).toList();
    }

    /** One of the experiment's {@link Experiment#followUps}, whose definition has the user's keys in it already. */
    public WiredExperiment followUp(Experiment followUp) {
        return below(Document.defaults(), followUp);
    }

    private WiredExperiment below(Document onTop, Experiment each) {
        RunRequest asked = request.copy(copy -> {
            copy.keys = onTop;
            copy.catalog = catalog;
            copy.experiment = each;
        });
        return new WiredExperiment(asked, files, part.isEmpty() ? each.name() : part + "/" + each.name());
    }

    public Catalog catalog() {
        return catalog;
    }

    public Experiment experiment() {
        return experiment;
    }

    public Pipeline pipeline() {
        return wiring.get().pipeline();
    }

    /** About bindings that nothing uses. */
    public List<String> warnings() {
        return wiring.get().warnings();
    }

    public SweepGrid sweep() {
        return sweep;
    }

    /** The definition to store. One with parts keeps only the user's keys, since defaults would override the parts' own. */
    public Document definition() {
        Document own = experiment.parts().isEmpty()
                ? sweep.filled()
                : part.isEmpty() ? keys.with("experiment", experiment.name()) : keys;
        return part.isEmpty() ? own : own.withProvenance(PART, part);
    }

    /** What the stages of a trial depend on besides the definition and the product's own code. */
    public String stages() {
        if (hasStagesFromJava()) {
            return UUID.randomUUID().toString();
        }
        StringBuilder code = new StringBuilder(
                hasModule(experiment) ? experiment.name() + " " + Fingerprints.ofJar(experiment, catalog) : "");
        installedNoise().forEach(source -> code.append(Fingerprints.ofJar(source, catalog)));
        return code.toString();
    }

    /** The installed sources of noise, which every radar has. Those of a module count with their experiment. */
    List<NoiseSource> installedNoise() {
        return sweep.task().isPresent() ? List.of() : catalog.noiseSources();
    }

    /** Whether a Java program gave stages as objects, which cannot be fingerprinted or found again. */
    public boolean hasStagesFromJava() {
        return !request.modules.isEmpty()
                || (hasModule(experiment) && !catalog.experiments().contains(experiment));
    }
}
