package org.rydchirp.experiments.internal.script;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.physics.internal.text.TextDecoding;

/**
 * A script as it was when it was named, so that editing it does not disturb a run.
 *
 * @param helpers the texts of the files beside it that it uses, directly or through each other, by their names from its folder
 */
public record ScriptSource(Path file, Language language, String text, SortedMap<String, String> helpers) {
    private static final int MOST_BYTES = 1 << 24;
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    public static ScriptSource read(Path given, Language language) throws IOException {
        Path file = given.toAbsolutePath().normalize();
        ScriptSource source = new ScriptSource(file, language, textOf(file), new TreeMap<>());
        source.addHelpersOf(source.text);
        return source;
    }

    private static String textOf(Path file) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw new IOException("a script may have at most 16 MB");
        }
        return TextDecoding.decode(Files.readAllBytes(file)).replaceAll("\\r\\n?", "\n");
    }

    private void addHelpersOf(String code) throws IOException {
        List<String> words = language.references
                .matcher(code)
                .results()
                .flatMap(line -> WORD.matcher(line.group()).results())
                .map(java.util.regex.MatchResult::group)
                .distinct()
                .toList();
        for (String word : words) {
            for (Path helper : filesCalled(word)) {
                String name = requireNonNull(file.getParent())
                        .relativize(helper)
                        .toString()
                        .replace(File.separatorChar, '/');
                if (!helper.equals(file) && !helpers.containsKey(name)) {
                    String own = textOf(helper);
                    helpers.put(name, own);
                    addHelpersOf(own);
                }
            }
        }
    }

    /** A module or function of that name, or all files of a package. */
    private List<Path> filesCalled(String word) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String name : language == Language.PYTHON
                ? List.of(word + ".py", word)
                : List.of(word + ".m", "+" + word, "@" + word)) {
            if (Files.exists(file.resolveSibling(name))) {
                try (Stream<Path> files =
                        Files.walk(file.resolveSibling(name), java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
                    files.filter(each -> Language.of(each).equals(Optional.of(language)))
                            .forEach(found::add);
                }
            }
        }
        return found;
    }

    public String name() {
        return String.valueOf(file.getFileName());
    }

    public String digest() {
        return Digests.ofText(language + "\n" + text + "\n" + helpers);
    }

    /** An interpreter reads helpers from the disk, and trials are stored under their first text. */
    void requireSameHelpers() throws IOException {
        for (Map.Entry<String, String> helper : helpers.entrySet()) {
            if (!textOf(file.resolveSibling(helper.getKey())).equals(helper.getValue())) {
                throw new ScriptException(helper.getKey() + ", which " + name()
                        + " uses, changed during the run. Give the same command again");
            }
        }
    }
}
