package org.rydchirp.experiments.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** A file that is written beside its place and then moved there, so that it is never half written, even after a power cut. */
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final Path draft;

    public AtomicFile(Path target) throws IOException {
        this.target = target;
        Path folder = requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // A fixed name, so that the next run clears what a killed one left.
        draft = folder.resolve(".part-" + target.getFileName());
    }

    public static void write(Path target, String text) throws IOException {
        write(target, out -> out.write(text));
    }

    public static void writeLines(Path target, Stream<String> lines) throws IOException {
        write(target, lines.map(line -> line + "\n").collect(joining()));
    }

    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public static void write(Path target, Content content) throws IOException {
        try (AtomicFile file = new AtomicFile(target)) {
            try (Writer out = file.writer()) {
                content.writeTo(out);
            }
            file.commit();
        }
    }

    /** Writes the draft in UTF-8. It is a plain stream, since an interrupt would close a channel. */
    public Writer writer() throws IOException {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(draft.toFile()), UTF_8));
    }

    /** Where to write; its name has the target's extension. */
    public Path draft() {
        return draft;
    }

    public void commit() throws IOException {
        Disk.sync(draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        Disk.syncFolder(requireNonNull(draft.getParent()));
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
