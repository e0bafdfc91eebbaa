package org.rydchirp.experiments.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The file in which an interpreter notes the files that it uses. An entry is a letter, a path in UTF-8 and a zero byte. Thread-safe. */
final class Journal {
    static final char READ = 'r';
    static final char WROTE = 'w';

    /** It has started another program, whose files it cannot see. The path is empty. */
    static final char STARTED = 's';

    private final Path file;
    private long position;
    private long sinceMillis;
    private boolean closed;

    /** @param sinceMillis when the command began during which it was noted */
    record Entry(char kind, Path file, long sinceMillis) {}

    Journal(Path file) throws IOException {
        this.file = Files.createFile(file);
    }

    synchronized void beginCommand() {
        sinceMillis = System.currentTimeMillis();
    }

    /** The whole entries that have been added since the last call. */
    synchronized List<Entry> news() throws IOException {
        List<Entry> entries = new ArrayList<>();
        if (closed || Files.size(file) == position) {
            return entries;
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(position);
            bytes = in.readAllBytes();
        }
        int start = 0;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] == 0) {
                try {
                    Path path = Path.of(new String(bytes, start + 1, end - start - 1, UTF_8));
                    entries.add(new Entry((char) bytes[start], path.normalize(), sinceMillis));
                } catch (InvalidPathException e) {
                    LoggerFactory.getLogger(Journal.class)
                            .warn(
                                    "Java cannot name the script's file {}, so a change in it goes unnoticed. Use a UTF-8 locale, such as LC_ALL=C.UTF-8.",
                                    e.getInput());
                }
                start = end + 1;
            }
        }
        position += start;
        return entries;
    }

    synchronized void close() {
        closed = true;
    }

    synchronized boolean isClosed() {
        return closed;
    }
}
