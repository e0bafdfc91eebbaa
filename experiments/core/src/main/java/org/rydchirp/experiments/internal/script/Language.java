package org.rydchirp.experiments.internal.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What differs between the languages of scripts, on Java's side. */
public enum Language {
    PYTHON("Python", ".py", "python3", "python") {
        @Override
        List<String> bridge() {
            return List.of("rydchirp_bridge.py");
        }

        @Override
        List<String> arguments(Path bridge) {
            return List.of("-u", bridge.toString());
        }
    },
    OCTAVE("Octave", ".m", "octave-cli", "octave") {
        @Override
        List<String> bridge() {
            return List.of("rydchirp_bridge.m", "rydchirp_files.m");
        }

        @Override
        List<String> arguments(Path bridge) {
            return List.of(
                    "--quiet",
                    "--no-history",
                    "--no-line-editing",
                    "--no-window-system",
                    "--path",
                    String.valueOf(bridge.getParent()),
                    "--eval",
                    "rydchirp_bridge");
        }
    };

    final String title;
    final String extension;
    private final String usual;
    private final String fallback;

    Language(String title, String extension, String usual, String fallback) {
        this.title = title;
        this.extension = extension;
        this.usual = usual;
        this.fallback = fallback;
    }

    /** The language of a file that is a script, by its name. */
    public static Optional<Language> of(Path file) {
        return Stream.of(values())
                .filter(language -> file.toString().endsWith(language.extension) && !Files.isDirectory(file))
                .findFirst();
    }

    /** The programs to try in turn. A folder is taken to be a virtual environment or an installation. */
    List<String> programs(String chosen) {
        if (chosen.isEmpty()) {
            return List.of(usual, fallback);
        }
        return Files.isDirectory(Path.of(chosen))
                ? Stream.of("bin/" + usual, "bin/" + fallback, "Scripts/" + fallback, fallback)
                        .map(name -> Path.of(chosen, name).toString())
                        .toList()
                : List.of(chosen);
    }

    String flag() {
        return "--" + title.toLowerCase(Locale.ROOT);
    }

    /** The resources that run inside the interpreter. The first is the one to start. */
    abstract List<String> bridge();

    abstract List<String> arguments(Path bridge);
}
