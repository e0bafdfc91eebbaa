package org.rydchirp.experiments.internal.script;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;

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
}
