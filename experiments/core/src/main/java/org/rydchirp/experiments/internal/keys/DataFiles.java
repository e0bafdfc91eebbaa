package org.rydchirp.experiments.internal.keys;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.yaml.Node;
import org.rydchirp.experiments.internal.yaml.ValueKind;
import org.rydchirp.experiments.internal.yaml.ValueShape;

/** The files that keys and options name: where each is, and what it held when the job first saw it. Thread-safe. */
public final class DataFiles {
    private final Map<String, Path> copies;
    private final Map<String, Path> named = new ConcurrentHashMap<>();
    private final Map<Path, Content> contents = new ConcurrentHashMap<>();

    private record Content(String digest, FileTime modified) {}

    /** On another machine, {@code copies} stand in for the files, by the names that the definition gives them. */
    public DataFiles(Map<String, Path> copies) {
        this.copies = Map.copyOf(copies);
    }

    /** The absolute path of a name that was written at some origin. The file need not exist, since a stored run opens without it. */
    public Path resolve(Path name, String origin) {
        Matcher line = Pattern.compile("(.+):\\d+").matcher(origin);
        Path beside = line.matches() && new File(line.group(1)).isFile()
                ? Path.of(line.group(1)).resolveSibling(name)
                : name;
        Path file = copies.getOrDefault(name.toString(), Files.exists(beside) || !Files.exists(name) ? beside : name)
                .toAbsolutePath();
        named.put(name.toString(), file);
        return file;
    }

    /** The kind of a key that names a file. */
    ValueKind<Path> kind() {
        String words = "the name of a file";
        BiFunction<String, Node, Path> reader = (key, node) -> {
            try {
                return resolve(Path.of(ValueKind.literal(key, node, words + ".")), node.origin());
            } catch (InvalidPathException e) {
                throw node.refuse(key, words + ".");
            }
        };
        return new ValueKind<>(reader, file -> Node.quote(file.toString()), Path::toString, ValueShape.text(words));
    }

    /** @param refusal is given the rest of a sentence whose subject is what names the file */
    public String digest(Path file, Function<String, BadInputException> refusal) {
        return contents.computeIfAbsent(file, first -> {
                    try {
                        return read(file);
                    } catch (IOException e) {
                        throw refusal.apply(" names " + file + ", which cannot be read: " + Causes.of(e) + ".");
                    }
                })
                .digest();
    }

    private static Content read(Path file) throws IOException {
        FileTime modified = Files.getLastModifiedTime(file);
        return new Content(Digests.ofFile(file), modified);
    }

    /** The files that trials depend on, by the names that the definition gives them. */
    public Map<String, Path> used() {
        Map<String, Path> used = new TreeMap<>(named);
        used.values().retainAll(contents.keySet());
        return used;
    }

    /** The digest of each of those files. */
    public Map<Path, String> digests() {
        Map<Path, String> digests = new TreeMap<>();
        contents.forEach((file, content) -> digests.put(file, content.digest()));
        return digests;
    }

    /** Trials are stored under a file's first content, so none may be made from another. */
    public void requireUnchanged() {
        contents.forEach((file, first) -> {
            try {
                if (!Files.getLastModifiedTime(file).equals(first.modified())) {
                    Content now = read(file);
                    if (!now.digest().equals(first.digest())) {
                        throw new BadInputException(
                                file
                                        + " changed during the run. The trials of its old content are kept; give the same command again.");
                    }
                    contents.put(file, now);
                }
            } catch (IOException e) {
                throw new BadInputException(
                        file + " can no longer be read: " + Causes.of(e)
                                + ". Put it back, and give the same command to go on.",
                        e);
            }
        });
    }
}
