package org.rydchirp.experiments.internal.wiring;

import static java.util.stream.Collectors.joining;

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
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.OtherExperiments;
import org.rydchirp.experiments.internal.definition.RunRequest;
import org.rydchirp.experiments.internal.definition.StageKind;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.Vocabulary;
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
    private final Catalog catalog;
    private final Experiment experiment;
    private final boolean installed;
    private final Supplier<Wiring> wiring;
    private final SweepGrid sweep;

    /** The names from the installed experiment that its keys name down to this part of it, with slashes; else nothing. */
    private final String part;

    private WiredExperiment(RunRequest request) {
        this(request, request.keys().provenance(PART).orElse(""));
    }

    private WiredExperiment(RunRequest request, String part) {
        this.request = request;
        catalog = request.catalog() == null ? Catalog.installed() : request.catalog();
        experiment = request.experiment() != null
                ? request.experiment()
                : request.keys()
                        .experimentAmong(catalog.experiments())
                        .map(named -> partOf(named, request.keys(), "run"))
                        .orElse(new Plain("run"));
        installed = catalog.experiments().stream().anyMatch(each -> each.getClass() == experiment.getClass());
        this.part = installed ? "" : part;
        wiring = new Lazy<>(() -> Wiring.of(catalog, experiment.module(), request.modules(), request.files()));
        // Starting Guice takes a while, and a command that runs no pipeline does without it if it can.
        boolean plain = experiment.module().equals(Modules.EMPTY_MODULE)
                && request.modules().isEmpty()
                && StageKind.allIn(catalog).allMatch(each -> Fingerprints.isBuiltIn(each.getClass()));
        Document definition = Document.of(experiment.definition(catalog)).overlaidWith(request.keys());
        Vocabulary vocabulary = plain
                ? Vocabulary.of(
                        kind -> kind.installed().apply(catalog),
                        List.of(),
                        Optional.empty(),
                        request.files(),
                        CachedTables.INSTALLED)
                : wiring.get().vocabulary();
        sweep = SweepGrid.of(
                installed ? definition.with("experiment", experiment.name()) : definition,
                vocabulary.withTables(CachedTables.INSTALLED.withThreads(request.threads())));
        OtherExperiments.requireNoneNeeded(definition, sweep.vocabulary(), vocabularies(catalog));
    }

    /**
     * The part of an experiment that a stored definition belongs to, or the experiment itself. Format 1 at first gave a
     * part only the name of the whole. Such a definition is known by having every key, and its part by its folder.
     */
    private static Experiment partOf(Experiment named, Document stored, String folder) {
        boolean unnamedPart = !named.parts().isEmpty()
                && stored.provenance("code").isPresent()
                && stored.provenance("parts").isEmpty()
                && Stream.of("seed", "bound", "receiver.model", "waveform.subcarriers")
                        .allMatch(stored::gives);
        Experiment found = named;
        for (String name :
                stored.provenance(PART).orElse(unnamedPart ? folder : "").split("/", -1)) {
            found = name.isEmpty()
                    ? found
                    : found.parts().stream()
                            .filter(each -> each.name().equals(name))
                            .findFirst()
                            .orElse(new Plain(name));
        }
        return found;
    }

    /** A copy whose receivers make their tables with at most so many threads. */
    public WiredExperiment withThreads(int threads) {
        return new WiredExperiment(request.withThreads(threads), part);
    }

    /** That of each installed experiment which has stages of its own, by its name. */
    public static Map<String, Supplier<Vocabulary>> vocabularies(Catalog catalog) {
        Map<String, Supplier<Vocabulary>> vocabularies = new TreeMap<>();
        catalog.experiments().stream()
                .filter(each -> !each.module().equals(Modules.EMPTY_MODULE))
                .forEach(each -> vocabularies.put(each.name(), new Lazy<>(() -> vocabularyOf(each, catalog))));
        return vocabularies;
    }

    private static Vocabulary vocabularyOf(Experiment experiment, Catalog catalog) {
        return Wiring.of(catalog, experiment.module(), List.of(), new DataFiles(Map.of()))
                .vocabulary();
    }

    public static WiredExperiment of(RunRequest request) {
        return new WiredExperiment(request);
    }

    public static WiredExperiment of(Document keys, Catalog catalog) {
        return new WiredExperiment(RunRequest.of(keys).withCatalog(catalog));
    }

    /** A job that only reads a stored definition, and so needs neither its experiment nor its estimators installed. */
    public static WiredExperiment stored(Document stored, String folder, Catalog catalog) {
        String name = stored.experiment().orElse("run");
        Experiment experiment = catalog.experiments().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .map(named -> partOf(named, stored, folder))
                .orElse(new Plain(name));
        return new WiredExperiment(RunRequest.of(stored).withCatalog(catalog).withExperiment(experiment));
    }

    /** Whether it is a stored run whose experiment is not installed, and so lacks that one's figures and tables. */
    public boolean lacksItsExperiment() {
        return experiment instanceof Plain
                && request.keys()
                        .experiment()
                        .filter(name -> catalog.experiments().stream()
                                .noneMatch(each -> each.name().equals(name)))
                        .isPresent();
    }

    /** Refuses a task's definition, in the name of a command that needs a radar. */
    public void requireRadar(String command) {
        sweep.requireRadar(command);
    }

    public List<WiredExperiment> parts() {
        return experiment.parts().stream().map(each -> below(request, each)).toList();
    }

    /** One of the experiment's {@link Experiment#followUps}, whose definition has the user's keys in it already. */
    public WiredExperiment followUp(Experiment followUp) {
        return below(request.withKeys(Document.defaults()), followUp);
    }

    private WiredExperiment below(RunRequest asked, Experiment each) {
        return new WiredExperiment(
                asked.withCatalog(catalog).withExperiment(each),
                part.isEmpty() ? each.name() : part + "/" + each.name());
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
                : part.isEmpty() ? request.keys().with("experiment", experiment.name()) : request.keys();
        return part.isEmpty() ? own : own.withProvenance(PART, part);
    }

    /** What the stages of a trial depend on besides the definition and the product's own code. */
    public String stages() {
        if (hasStagesFromJava()) {
            return UUID.randomUUID().toString();
        }
        Stream<String> ofNoise = installedNoise().stream().map(source -> Fingerprints.ofJar(source, catalog));
        boolean plain = experiment.module().equals(Modules.EMPTY_MODULE);
        return (plain ? "" : experiment.name() + " " + Fingerprints.ofJar(experiment, catalog))
                + ofNoise.collect(joining());
    }

    /** The installed sources of noise, which every radar has. Those of a module count with their experiment. */
    List<NoiseSource> installedNoise() {
        return sweep.task().isPresent() ? List.of() : catalog.noiseSources();
    }

    /** Whether a Java program gave stages as objects, which cannot be fingerprinted or found again. */
    public boolean hasStagesFromJava() {
        return !request.modules().isEmpty()
                || (!experiment.module().equals(Modules.EMPTY_MODULE)
                        && !catalog.experiments().contains(experiment));
    }
}
