package org.rydchirp.experiments.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What differs between the languages of scripts, on Java's side. */
public enum Language {
    PYTHON("Python", ".py", "python3", "python", "rydchirp_bridge.py"),
    OCTAVE("Octave", ".m", "octave-cli", "octave", "rydchirp_bridge.m", "rydchirp_files.m");

    final String title;
    final String extension;
    private final String usual;
    private final String fallback;

    /** The resources that run inside the interpreter. */
    @SuppressWarnings("ImmutableEnumChecker") // the list cannot be changed
    final List<String> bridge;

    Language(String title, String extension, String usual, String fallback, String... bridge) {
        this.title = title;
        this.extension = extension;
        this.usual = usual;
        this.fallback = fallback;
        this.bridge = List.of(bridge);
    }

    /** The language of a file that is a script, by its name. */
    public static Optional<Language> of(Path file) {
        return Stream.of(values())
                .filter(language -> file.toString().endsWith(language.extension) && !Files.isDirectory(file))
                .findFirst();
    }

    /**
     * The command that starts the bridge in a folder.
     *
     * @param chosen the user's program, the folder of a virtual environment or an installation, or nothing
     */
    List<String> command(String chosen, Path folder) {
        List<String> names = chosen.isEmpty() ? List.of(usual, fallback) : List.of(chosen);
        if (!chosen.isEmpty() && Files.isDirectory(Path.of(chosen))) {
            names = Stream.of("bin/" + usual, "bin/" + fallback, "Scripts/" + fallback, fallback)
                    .map(name -> Path.of(chosen, name).toString())
                    .toList();
        }
        String missing = title + " cannot be started as " + String.join(" or ", names)
                + ". Install it, or give its path with --" + title.toLowerCase(Locale.ROOT);
        String program = names.stream()
                .flatMap(name -> Guard.executable(name).stream())
                .findFirst()
                .orElseThrow(() -> new ScriptException(missing));
        if (this == PYTHON) {
            return List.of(program, "-u", folder.resolve(bridge.get(0)).toString());
        }
        List<String> command = new ArrayList<>(List.of(program, "--quiet", "--no-history", "--no-line-editing"));
        Collections.addAll(command, "--no-window-system", "--path", folder.toString(), "--eval", "rydchirp_bridge");
        return command;
    }
}
