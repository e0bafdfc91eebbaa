package org.rydchirp.experiments.internal.wiring;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Product;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.physics.internal.support.Numbers;

/** What a run records about the code that made it, and what has changed since. */
public final class Provenance {
    private static final String FROM_JAVA = "given in Java";
    private static final String PLUGIN_PATHS = "plugin-paths";
    private static final String FILES = "files";

    /** The entries that are left out if they are empty. */
    private static final Set<String> OPTIONAL = Set.of(FILES, PLUGIN_PATHS, "parts", "stages");

    /** One entry of {@code plugins}: a file's name, perhaps a version, and a digest. */
    private static final Pattern PLUGIN = Pattern.compile("(.+?)(?: \\(.*?\\)| \\d\\S*)? ([0-9a-f]{20})(?:, |$)");

    private Provenance() {}

    /** The definition to store, of a job that uses these estimators and front ends. */
    public static Document of(WiredExperiment job, Collection<?> used, ScriptVersions scripts, RunOptions options) {
        Map<String, String> entries = new LinkedHashMap<>();
        entries.put("format", String.valueOf(Product.FIRST_FORMAT));
        entries.put("rydchirp", Product.version());
        entries.put("java", System.getProperty("java.vendor") + " " + Runtime.version());
        entries.put("code", code());
        Stream<String> plugins = plugins(job, used).stream().map(plugin -> describe(plugin, job.catalog(), scripts));
        entries.put("plugins", plugins.distinct().collect(joining(", ")));
        entries.put("metrics", lines(job.pipeline().metrics(), Metric::name));
        entries.put("shard", options.shard.toString());
        entries.put("precision", Numbers.exact(options.precision));
        Map<Path, String> files = job.sweep().vocabulary().files().digests();
        entries.put(FILES, lines(files.keySet(), file -> file + " " + files.get(file)));
        entries.put(
                PLUGIN_PATHS,
                lines(job.catalog().plugins(), path -> path.toAbsolutePath().normalize()));
        entries.put("parts", lines(job.experiment().parts(), Experiment::name).replace("\n", ", "));
        entries.put("stages", job.hasStagesFromJava() ? FROM_JAVA : "");
        Document stored = job.definition();
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            boolean needless = entry.getValue().isEmpty()
                    && OPTIONAL.contains(entry.getKey())
                    && stored.provenance(entry.getKey()).isEmpty();
            stored = needless ? stored : stored.withProvenance(entry.getKey(), entry.getValue());
        }
        return stored;
    }

    private static <T> String lines(Collection<T> items, Function<T, Object> line) {
        return items.stream().map(line).map(String::valueOf).distinct().collect(joining("\n"));
    }

    private static String code() {
        return Fingerprints.ofProduct().entrySet().stream()
                .map(module -> module.getKey() + " " + module.getValue())
                .collect(joining(", "));
    }

    private static List<Object> plugins(WiredExperiment job, Collection<?> used) {
        List<Object> plugins = new ArrayList<>(used);
        plugins.addAll(job.installedNoise());
        plugins.add(job.experiment());
        plugins.removeIf(plugin -> !(plugin instanceof ScriptProvider) && Fingerprints.isBuiltIn(plugin.getClass()));
        return plugins;
    }

    private static String describe(Object plugin, Catalog catalog, ScriptVersions scripts) {
        String version = plugin instanceof ScriptProvider script
                ? "(" + script.version() + ")"
                : plugin.getClass().getPackage().getImplementationVersion();
        return Fingerprints.origin(plugin).getFileName() + (version == null ? "" : " " + version) + " "
                + Fingerprints.ofPlugin(plugin, catalog, scripts);
    }

    /** The digest of each plugin that a stored run used, by the name of its file. */
    public static Map<String, String> pluginsOf(Definition stored) {
        return PLUGIN.matcher(stored.provenance("plugins").orElse(""))
                .results()
                .collect(toMap(entry -> entry.group(1), entry -> entry.group(2), (one, other) -> one, TreeMap::new));
    }

    /** The paths that a stored run was given as plugins. One that did not record them gives their files' names. */
    public static List<String> pluginPathsOf(Definition stored) {
        return stored.provenance(PLUGIN_PATHS)
                .map(paths -> paths.lines().toList())
                .orElseGet(() -> List.copyOf(pluginsOf(stored).keySet()));
    }

    /** The digest of each file that the options of a stored run named, by its path. */
    public static Map<String, String> filesOf(Definition stored) {
        Map<String, String> files = new TreeMap<>();
        stored.provenance(FILES)
                .orElse("")
                .lines()
                .forEach(line -> files.put(line.replaceFirst(" \\w+$", ""), line.substring(line.lastIndexOf(' ') + 1)));
        return files;
    }

    /** Names the parts of rydchirp in which a stored run differs from some {@code code}, if it does. */
    public static Optional<String> changedCode(Definition stored, String code) {
        List<String> then = List.of(stored.provenance("code").orElse("").split(", ", -1));
        String parts = Stream.of(code.split(", ", -1))
                .filter(part -> !then.contains(part))
                .map(part -> part.replaceFirst(" .*", ""))
                .filter(name -> then.stream().anyMatch(part -> part.startsWith(name + " ")))
                .collect(joining(", "));
        return Optional.of("rydchirp's own code (" + parts + "; the run was made by version "
                        + stored.provenance("rydchirp").orElse("unknown") + ")")
                .filter(text -> !parts.isEmpty());
    }

    /** A warning if a trial that is made again now may differ from that of a stored run, which names the reason. */
    public static Optional<String> doubt(Definition stored, WiredExperiment job, Path folder) {
        ScriptVersions scripts = new ScriptVersions(RunFolder.isEarlier(folder) ? folder.resolve("../..") : folder);
        if (stored.provenance("stages").equals(Optional.of(FROM_JAVA))) {
            return Optional.of(
                    "A Java program gave this run stages of its own, which are left out here, so the capture may differ from the run's trial.");
        }
        List<Object> used = new ArrayList<>();
        job.catalog().estimators().stream()
                .filter(provider -> stored.toYaml().contains("{id: " + provider.id() + ","))
                .forEach(used::add);
        used.addAll(job.sweep().frontEnds());
        used.addAll(job.sweep().parameters());
        Set<String> changed = new LinkedHashSet<>();
        for (Object plugin : plugins(job, used)) {
            if (!stored.provenance("plugins")
                    .orElse("")
                    .contains(Fingerprints.ofPlugin(plugin, job.catalog(), scripts))) {
                String type = plugin instanceof ScriptProvider
                        ? ""
                        : " (" + plugin.getClass().getName() + ")";
                changed.add("the plugin " + Fingerprints.origin(plugin).getFileName() + type);
            }
        }
        changedCode(stored, code()).ifPresent(changed::add);
        String doubt = "Code has changed since the run: " + String.join(" and ", changed)
                + ". The capture may differ from the run's trial. Replay it with the code that made the run, or run again.";
        return changed.isEmpty() ? Optional.empty() : Optional.of(doubt);
    }
}
