package org.rydchirp.experiments.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.experiments.internal.text.Causes;

/**
 * The digests under which one run's folder stores the trials of scripts.
 *
 * <p>What a script loads during a trial is known only afterwards. So each version has a list, {@code store/loaded/VERSION.txt}, of all files that its trials have used, with their digests. The first version is the digest of what the script loads when it starts. If a listed file has changed, the next version is the digest of that change, and so on until a list holds or there is none. Undoing an edit therefore finds the old trials again.
 */
public final class ScriptVersions {
    private final @Nullable Path folder;
    private final Map<ScriptProvider, String> versions = new HashMap<>();
    private final Map<ScriptProvider, Map<Path, String>> saved = new HashMap<>();

    /** @param folder the run's, if it has one */
    public ScriptVersions(@Nullable Path folder) {
        this.folder = folder;
    }

    /** The version that the script's files make now. */
    public String of(ScriptProvider script) {
        return versions.computeIfAbsent(script, this::find);
    }

    private String find(ScriptProvider script) {
        String version = script.digestAtStart();
        for (Map<String, String> changes = changes(script, version); !changes.isEmpty(); ) {
            version = Digests.ofText(version + changes);
            changes = changes(script, version);
        }
        read(folder, version).forEach((name, digest) -> {
            Path file = script.source().fileNamed(name);
            if (!script.loaded().watch(file).equals(digest)) {
                throw new ScriptException(
                        script.loaded().describe(file) + " has just changed. Give the same command again");
            }
        });
        script.loaded().requireUnchanged();
        return version;
    }

    /** The present digests of those files of a version that have changed. */
    private Map<String, String> changes(ScriptProvider script, String version) {
        Map<String, String> changes = new TreeMap<>();
        read(folder, version).forEach((name, digest) -> {
            String now = LoadedFiles.digestOf(script.source().fileNamed(name));
            if (!now.equals(digest)) {
                changes.put(name, now);
            }
        });
        return changes;
    }

    /** The files that have changed since a version's trials were made, each as the subject of a sentence. */
    public List<String> changedSince(ScriptProvider script, String version) {
        return changes(script, version).keySet().stream()
                .map(name -> script.loaded().describe(script.source().fileNamed(name)))
                .toList();
    }

    /** Brings the lists up to date. This comes before trials are stored, so that no crash leaves a trial without its list. */
    public void save() throws IOException {
        for (Map.Entry<ScriptProvider, String> version : versions.entrySet()) {
            Map<Path, String> digests = version.getKey().loaded().digests();
            if (folder != null && !digests.equals(saved.put(version.getKey(), digests))) {
                write(folder, version.getValue(), version.getKey().source().named(digests));
            }
        }
    }

    /** Joins the lists that some shards have of a version, if it is a script's. */
    public static void merge(String version, List<Path> shards, Path into) throws IOException {
        SortedMap<String, String> all = read(into, version);
        Map<String, Path> firstIn = new HashMap<>();
        for (Path shard : shards) {
            read(shard, version).forEach((name, digest) -> {
                if (all.putIfAbsent(name, digest) == null) {
                    firstIn.put(name, shard);
                } else if (!digest.equals(all.get(name))) {
                    throw new ScriptException("The trials in " + firstIn.getOrDefault(name, into) + " and " + shard
                            + " were made with different contents of " + name + ", which a script uses. "
                            + (firstIn.containsKey(name)
                                    ? "Run the older shard again, in a new folder"
                                    : "Merge into a new folder"));
                }
            });
        }
        if (!all.isEmpty()) {
            write(into, version, all);
        }
    }

    private static Path list(Path folder, String version) {
        return folder.resolve("store/loaded/" + version + ".txt");
    }

    private static SortedMap<String, String> read(@Nullable Path folder, String version) {
        SortedMap<String, String> digests = new TreeMap<>();
        if (folder != null && Files.exists(list(folder, version))) {
            try {
                for (String line : Files.readAllLines(list(folder, version))) {
                    String[] fields = line.split(" ", -1);
                    digests.put(URLDecoder.decode(fields[fields.length - 1], UTF_8), fields[0]);
                }
            } catch (IOException | IllegalArgumentException e) {
                throw new ScriptException("Cannot read " + list(folder, version) + ", which lists a script's files: "
                        + (e instanceof IOException cause ? Causes.of(cause) : "it is damaged")
                        + ". Delete it, and run with --fresh");
            }
        }
        return digests;
    }

    private static void write(Path folder, String version, Map<String, String> digests) throws IOException {
        StringBuilder text = new StringBuilder();
        digests.forEach((name, digest) ->
                text.append(digest + " " + URLEncoder.encode(name, UTF_8).replace("%2F", "/") + "\n"));
        AtomicFile.write(list(folder, version), text.toString());
    }
}
