package org.rydchirp.experiments.tasks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The names of a capture and of the files that go with it. */
final class CaptureNames {
    private CaptureNames() {}

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    static String extension(Path file) {
        return String.valueOf(file.getFileName()).substring(stem(file).length());
    }

    /** The file beside a capture whose name has another ending. */
    static Path beside(Path capture, String ending) {
        return capture.resolveSibling(stem(capture) + ending);
    }

    static Optional<Path> setupOf(Path capture) {
        return Stream.of(".yaml", ".yml", ".YAML")
                .map(ending -> beside(capture, ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
