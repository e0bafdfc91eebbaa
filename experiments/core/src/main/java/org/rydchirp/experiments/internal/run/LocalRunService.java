package org.rydchirp.experiments.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.service.RunRequest;
import org.rydchirp.experiments.internal.service.RunService;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.physics.internal.support.TextDecoding;

/** Runs on this machine's threads. */
public final class LocalRunService implements RunService {
    @Override
    public Definition defaults() {
        return Document.defaults();
    }

    @Override
    public Definition read(Path file) {
        return Document.read(file);
    }

    @Override
    public Definition parse(String yaml, String source) {
        return Document.parse(yaml, source);
    }

    @Override
    public double quantity(String name, String text, String unit, DoublePredicate valid, String range) {
        Node node = new Node.Scalar(TextDecoding.plain(text).strip(), "");
        return ValueKind.quantity(Dimension.of(unit), valid, range).read(name, node);
    }

    @Override
    public Sweep sweep(RunRequest request) {
        return WiredExperiment.of(request).sweep();
    }

    @Override
    public Results execute(RunRequest request, RunOptions options) {
        return new Runner(options).run(WiredExperiment.of(request.copy(copy -> copy.threads = options.threads)));
    }

    @Override
    public Results open(Path folder, Catalog catalog) {
        return StoredRuns.open(folder, catalog);
    }

    @Override
    public Results report(Path folder, Catalog catalog) {
        return StoredRuns.rewrite(folder, catalog);
    }

    @Override
    public Results merge(List<Path> shards, Path folder, Catalog catalog) {
        return ShardMerge.merge(shards, folder, catalog);
    }
}
