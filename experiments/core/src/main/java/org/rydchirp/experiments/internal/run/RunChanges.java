package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.keys.DefinitionChanges;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.wiring.Provenance;

/** Says why a run does not include the results that its folder holds. */
final class RunChanges {
    private static final int MOST_TOLD = 5;

    private RunChanges() {}

    /** What the folder holds, as the object of a sentence. */
    static String describe(Document last, Document now, Plan plan) {
        List<String> changes = new ArrayList<>();
        Provenance.changedCode(last, now.provenance("code").orElse(""))
                .ifPresent(code -> changes.add(code + " has changed"));
        Map<String, String> plugins = Provenance.pluginsOf(now);
        Provenance.pluginsOf(last).forEach((name, digest) -> {
            if (!plugins.containsValue(digest) && plugins.containsKey(name)) {
                changedIn(name, digest, plan).forEach(file -> changes.add(file + " has changed"));
            } else if (!plugins.containsValue(digest)) {
                changes.add("the plugin " + name + " is no longer used");
            }
        });
        Map<String, String> files = Provenance.filesOf(now);
        Provenance.filesOf(last).forEach((name, digest) -> {
            if (files.containsKey(name) && !files.containsValue(digest)) {
                changes.add(name + ", which an option names, has changed");
            }
        });
        if (!last.provenance("metrics").equals(now.provenance("metrics"))) {
            changes.add("the metrics are others");
        }
        if (Stream.of(last, now).map(run -> run.provenance("stages")).anyMatch(Optional::isPresent)) {
            changes.add("stages that a Java program gives cannot be compared");
        }
        if (Shard.of(now).count() > 1 && !Shard.of(now).equals(Shard.of(last))) {
            changes.add("the shard was " + Shard.of(last) + " and is now " + Shard.of(now));
        }
        changes.addAll(DefinitionChanges.between(last, now));
        if (changes.isEmpty()) {
            return "results that do not fit their record, store/cells.tsv";
        }
        return "results that this run does not include, since "
                + String.join("; ", changes.subList(0, Math.min(MOST_TOLD, changes.size())))
                + (changes.size() > MOST_TOLD ? "; and " + (changes.size() - MOST_TOLD) + " more things differ" : "");
    }

    /** The very files of a script, or else the plugin as a whole. */
    private static List<String> changedIn(String plugin, String digest, Plan plan) {
        List<String> files = plan.job().catalog().estimators().stream()
                .flatMap(estimator -> estimator instanceof ScriptProvider script
                                && script.source().name().equals(plugin)
                        ? plan.scripts().changedSince(script, digest).stream()
                        : Stream.empty())
                .toList();
        return files.isEmpty() ? List.of("the plugin " + plugin) : files;
    }
}
