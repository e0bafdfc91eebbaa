package org.rydchirp.experiments.internal.run;

import com.google.inject.util.Modules;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.definition.DataFiles;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepGrid;

/** An experiment with the user's keys on top and its pipeline wired. */
public final class Job {
    /** What a user asks for. */
    public record Request(
            Document keys,
            @Nullable Experiment experiment,
            @Nullable Catalog catalog,
            List<com.google.inject.Module> modules,
            DataFiles files) {
        public static Request of(Document keys) {
            return new Request(keys, null, null, List.of(), new DataFiles(Map.of()));
        }

        public Request withExperiment(Experiment other) {
            return new Request(keys, other, catalog, modules, files);
        }

        public Request withCatalog(Catalog other) {
            return new Request(keys, experiment, other, modules, files);
        }

        public Request withFiles(DataFiles other) {
            return new Request(keys, experiment, catalog, modules, other);
        }

        public Request withModule(com.google.inject.Module module) {
            return new Request(
                    keys,
                    experiment,
                    catalog,
                    Stream.concat(modules.stream(), Stream.of(module)).toList(),
                    files);
        }
    }

    /** A definition that names no experiment. */
    private record Plain(String name) implements Experiment {
        @Override
        public Document definition(Catalog installed) {
            return Document.defaults();
        }
    }

    private final Request request;
    private final Catalog catalog;
    private final Experiment experiment;
    private final boolean installed;
    private final Pipeline pipeline;
    private final SweepGrid sweep;

    private Job(Request request) {
        this.request = request;
        catalog = request.catalog() == null ? Catalog.installed() : request.catalog();
        experiment = request.experiment() != null
                ? request.experiment()
                : request.keys().experimentAmong(catalog.experiments()).orElse(new Plain("run"));
        installed = catalog.experiments().stream().anyMatch(each -> each.getClass() == experiment.getClass());
        pipeline = Wiring.wire(catalog, experiment.module(), request.modules(), request.files());
        Document definition = Document.of(experiment.definition(catalog)).overlaidWith(request.keys());
        sweep = SweepGrid.of(
                installed ? definition.with("experiment", experiment.name()) : definition, pipeline.vocabulary());
    }

    public static Job of(Request request) {
        return new Job(request);
    }

    public static Job of(Document keys, Catalog catalog) {
        return new Job(Request.of(keys).withCatalog(catalog));
    }

    /** A job that only reads a stored definition, and so needs neither its experiment nor its estimators installed. */
    static Job stored(Document stored, Catalog catalog) {
        String name = stored.experiment().orElse("run");
        Experiment experiment = catalog.experiments().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(new Plain(name));
        return new Job(Request.of(stored).withCatalog(catalog).withExperiment(experiment));
    }

    /** Whether it is a stored run whose experiment is not installed, and so lacks that one's figures and tables. */
    boolean lacksItsExperiment() {
        return experiment instanceof Plain && request.keys().experiment().isPresent();
    }

    public List<Job> parts() {
        return experiment.parts().stream()
                .map(part -> new Job(request.withCatalog(catalog).withExperiment(part)))
                .toList();
    }

    public Catalog catalog() {
        return catalog;
    }

    public Experiment experiment() {
        return experiment;
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    public SweepGrid sweep() {
        return sweep;
    }

    /** The definition to store. One with parts keeps only the user's keys, since defaults would override the parts' own. */
    public Document definition() {
        return experiment.parts().isEmpty() ? sweep.filled() : request.keys().with("experiment", experiment.name());
    }

    /** What the stages of a trial depend on besides the definition and the product's own code. */
    String stages() {
        if (hasStagesFromJava()) {
            return UUID.randomUUID().toString();
        }
        return experiment.module().equals(Modules.EMPTY_MODULE)
                ? ""
                : experiment.name() + " " + Fingerprints.ofPlugin(experiment.getClass(), catalog);
    }

    /** Whether a Java program gave stages as objects, which cannot be fingerprinted or found again. */
    boolean hasStagesFromJava() {
        return !request.modules().isEmpty()
                || (!experiment.module().equals(Modules.EMPTY_MODULE)
                        && !catalog.experiments().contains(experiment));
    }
}
