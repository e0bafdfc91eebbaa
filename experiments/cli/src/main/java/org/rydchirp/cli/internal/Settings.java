package org.rydchirp.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.tasks.Invocation;
import picocli.CommandLine.Option;

/** The {@code --set} flag. */
final class Settings {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a key of the definition to a YAML value. Repeatable.")
    List<String> assignments = new ArrayList<>();

    Definition over(Definition base) {
        return Invocation.set(base, assignments);
    }

    /** For a flag that is short for setting a key, and is named as the key's last part. */
    static Definition with(Definition definition, String key, @Nullable String value) {
        return value == null ? definition : definition.with(key, value, "--" + key.replaceFirst(".*\\.", ""));
    }

    Definition over(@Nullable Path file) {
        return over(file == null ? Definition.defaults() : Definition.read(file));
    }
}
