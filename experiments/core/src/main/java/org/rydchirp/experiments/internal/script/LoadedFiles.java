package org.rydchirp.experiments.internal.script;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.files.Digests;

/**
 * The files that a script's interpreters say they have loaded, read or looked for, each with the content that it had then. Thread-safe.
 *
 * <p>A relative path is one that the script opened from the working folder.
 */
public final class LoadedFiles {
    /** Stands for the digest of a file that is not there. Its absence counts too, since it would have been loaded. */
    static final String ABSENT = "-";

    /** Files are stamped by a coarse clock, which lags by up to this. */
    private static final long CLOCK_TICK_MILLIS = 20;

    private final ScriptSource source;
    private final Map<Path, Content> contents = new HashMap<>();

    /** What the script has written, and what its options name, which counts in the options' own identity. */
    private final Set<Path> ignored = new HashSet<>();

    private final List<Journal> journals = new ArrayList<>();
    private boolean startsPrograms;

    /** The first file that was found changed, if any. No later trial can be trusted, even if the change is undone. */
    private final List<Path> changed = new ArrayList<>();

    private record Content(String digest, long modifiedMillis, long bytes) {
        static Content of(Path path) {
            File file = path.toFile();
            return new Content(digestOf(path), file.lastModified(), file.length());
        }

        boolean looksLike(File file) {
            return digest.equals(ABSENT)
                    ? !file.isFile() || !file.canRead()
                    : file.lastModified() == modifiedMillis && file.length() == bytes;
        }
    }

    LoadedFiles(ScriptSource source) {
        this.source = source;
        contents.put(source.file(), Content.of(source.file()));
    }

    static String digestOf(Path file) {
        try {
            return Files.isRegularFile(file) ? Digests.ofFile(file) : ABSENT;
        } catch (IOException e) {
            return ABSENT;
        }
    }

    synchronized void follow(Journal journal) {
        journals.add(journal);
    }

    synchronized void ignore(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        if (ignored.add(absolute)) {
            contents.keySet()
                    .removeIf(known -> known.toAbsolutePath().normalize().startsWith(absolute));
        }
    }

    private boolean isIgnored(Path file) {
        return Stream.iterate(file.toAbsolutePath().normalize(), path -> path != null, Path::getParent)
                .anyMatch(ignored::contains);
    }

    /** All journals together, since one interpreter may read what another has just written. */
    private void readJournals() {
        List<Journal.Entry> entries = new ArrayList<>();
        journals.removeIf(Journal::isClosed);
        try {
            for (Journal journal : journals) {
                entries.addAll(journal.news());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        startsPrograms |= entries.stream().anyMatch(entry -> entry.kind() == Journal.STARTED);
        entries.stream().filter(entry -> entry.kind() == Journal.WROTE).forEach(entry -> ignore(entry.file()));
        entries.stream().filter(entry -> entry.kind() == Journal.READ).forEach(this::add);
    }

    private void add(Journal.Entry entry) {
        Path file = entry.file();
        if (contents.containsKey(file) || isIgnored(file)) {
            return;
        }
        Content content = Content.of(file);
        long age = entry.sinceMillis() - content.modifiedMillis();
        boolean mayBeNew = !content.digest().equals(ABSENT) && content.modifiedMillis() <= System.currentTimeMillis();
        boolean isData = Language.of(file).isEmpty();
        if (mayBeNew && age < CLOCK_TICK_MILLIS && startsPrograms && isData) {
            // Data that appears while the script waits for a program of its own is that program's output.
            ignore(file);
        } else if (mayBeNew && age < 0) {
            // It was saved during the command that read it, so nobody knows which content was read.
            changed.add(file);
        } else {
            contents.put(file, content);
        }
    }

    /** Throws a {@link ScriptException} if a file has changed since it was loaded, since trials are stored under its first content. */
    public void requireUnchanged() {
        check(true);
    }

    /** Most of the files that were looked for are absent, so the check after each trial can leave those out. */
    synchronized void check(boolean absentToo) {
        readJournals();
        for (Map.Entry<Path, Content> first : Map.copyOf(contents).entrySet()) {
            Path file = first.getKey();
            if ((absentToo || !first.getValue().digest().equals(ABSENT))
                    && !first.getValue().looksLike(file.toFile())) {
                Content now = Content.of(file);
                // The script may have begun to write it since the journals were read.
                readJournals();
                if (now.digest().equals(first.getValue().digest())) {
                    contents.replace(file, now);
                } else if (contents.containsKey(file)) {
                    changed.add(file);
                }
            }
        }
        if (!changed.isEmpty()) {
            throw new ScriptException(describe(changed.get(0))
                    + " changed during the run. The trials of its old content are kept; give the same command again");
        }
    }

    /** A file as the subject of a sentence. */
    String describe(Path file) {
        return file.equals(source.file())
                ? source.name()
                : (file.startsWith(source.folder()) ? source.folder().relativize(file) : file) + ", which "
                        + source.name() + " uses,";
    }

    /** The digest of each file. */
    synchronized SortedMap<Path, String> digests() {
        SortedMap<Path, String> digests = new TreeMap<>();
        contents.forEach((file, content) -> digests.put(file, content.digest()));
        return digests;
    }

    /** Adds a file that was loaded elsewhere, by an earlier run or on another machine, and gives its digest here. */
    synchronized String watch(Path file) {
        return contents.computeIfAbsent(file, Content::of).digest();
    }
}
