package org.rydchirp.experiments.internal.script;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Where a script lies.
 *
 * @param file an absolute path
 */
public record ScriptSource(Path file, Language language) {
    public String name() {
        return String.valueOf(file.getFileName());
    }

    public Path folder() {
        return requireNonNull(file.getParent());
    }

    /** Files by their names from the script's folder, so that it can be moved. Those from the working folder begin with "./". */
    SortedMap<String, String> named(Map<Path, String> digests) {
        SortedMap<String, String> named = new TreeMap<>();
        digests.forEach((used, digest) -> {
            Path near = folder().startsWith(String.valueOf(used.getRoot())) ? folder().relativize(used) : used;
            named.put((used.isAbsolute() ? near.toString() : "./" + used).replace(File.separatorChar, '/'), digest);
        });
        return named;
    }

    Path fileNamed(String name) {
        return (name.startsWith("./") ? Path.of(name) : folder().resolve(name)).normalize();
    }
}
