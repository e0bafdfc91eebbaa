package org.rydchirp.experiments.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** A command may write over its own earlier output, as scripts expect, but never over a file that came from elsewhere. */
public final class OwnFiles {
    private static final int START_BYTES = 4096;

    private OwnFiles() {}

    /**
     * Refuses a file that is in the way. An empty one, as {@code mktemp} leaves, is not.
     *
     * @param kind what is about to be written, with its article
     * @param isOwn tells earlier output, of any release, from the file's first bytes as Latin-1
     * @throws IllegalArgumentException if the file is not
     */
    public static void require(Path file, String kind, Predicate<String> isOwn) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
        }
        if (!start.isEmpty() && !isOwn.test(start)) {
            throw new IllegalArgumentException(file + " would be lost: it is not " + kind
                    + " that rydchirp wrote. Move or delete it, or write to another place.");
        }
    }
}
