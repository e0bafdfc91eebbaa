package org.rydchirp.experiments.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.Disk;
import org.rydchirp.experiments.internal.keys.Document;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tables, figures and page that a folder shows, and the record of the run that they came from. A new run records
 * itself before it has tables of its own, so until then the record of the last one waits in {@code store/previous}.
 */
final class Published {
    private static final Logger LOG = LoggerFactory.getLogger(Published.class);
    private static final List<String> TABLES = List.of("trials.csv", "timing.csv", "report.html", "summary.csv");

    /** The files that a run of any experiment may write. */
    static final List<String> EVERY_RUNS = Stream.concat(
                    TABLES.stream(),
                    Stream.of("paired-ratios.csv", "tone-scores.csv", "trial-warnings.csv", KeptFindings.FILE))
            .toList();

    private static final List<String> RECORD = List.of(RunFolder.RESULT_KEYS, RunFolder.WARNINGS, RunFolder.DEFINITION);

    /** The names of the files that runs have written, which tell them from the user's own. */
    private static final String WRITTEN = "store/files.txt";

    private final Path folder;
    private final Path previous;

    Published(Path folder) {
        this.folder = folder;
        previous = folder.resolve("store/previous");
    }

    boolean exists() throws IOException {
        return Files.exists(record(RunFolder.DEFINITION))
                && (!written().isEmpty() || TABLES.stream().map(folder::resolve).anyMatch(Files::exists));
    }

    /** Whether a later run has recorded itself, and has not yet written its tables. */
    boolean isSuperseded() {
        return Files.exists(previous.resolve(RunFolder.DEFINITION));
    }

    private Path record(String name) {
        return isSuperseded() ? previous.resolve(Path.of(name).getFileName()) : RunFolder.file(folder, name);
    }

    Document definition() {
        return Document.read(record(RunFolder.DEFINITION));
    }

    List<Shown> rows() throws IOException {
        if (Stream.of("summary.csv", "trials.csv").map(folder::resolve).noneMatch(Files::exists)) {
            return List.of();
        }
        try {
            return Shown.read(folder.resolve("summary.csv"), RunFolder.resultKeys(record(RunFolder.RESULT_KEYS)));
        } catch (BadInputException e) {
            // Without their record the tables count as one trial that no run can match, and so are set aside.
            return List.of(new Shown("", 1, 0, "trials"));
        }
    }

    /** Keeps the record, which is about to be replaced. */
    void keepRecord() throws IOException {
        if (exists() && !isSuperseded()) {
            for (String name : RECORD) {
                if (Files.exists(folder.resolve(name))) {
                    try (AtomicFile copy =
                            new AtomicFile(previous.resolve(Path.of(name).getFileName()))) {
                        Files.copy(folder.resolve(name), copy.draft(), StandardCopyOption.REPLACE_EXISTING);
                        copy.commit();
                    }
                }
            }
        }
    }

    void dropRecord() throws IOException {
        Files.deleteIfExists(previous.resolve(RunFolder.DEFINITION));
        if (Files.isDirectory(previous)) {
            Disk.delete(previous, file -> true);
        }
    }

    /** Moves everything into the next folder under {@code earlier}. */
    void setAside(String reason) throws IOException {
        Path earlier = folder.resolve("earlier/1");
        for (int n = 2; !Files.notExists(earlier); n++) {
            earlier = earlier.resolveSibling(String.valueOf(n));
        }
        Files.createDirectories(earlier);
        for (String name : RECORD) {
            if (Files.exists(record(name))) {
                Disk.sync(Files.copy(record(name), earlier.resolve(Path.of(name).getFileName())));
            }
        }
        Set<String> written = written();
        for (Path file : files(folder).keySet()) {
            String name = String.valueOf(file.getFileName());
            if (written.contains(name) || TABLES.contains(name)) {
                Files.move(file, earlier.resolve(name));
            } else if (written.isEmpty() && name.matches("\\w[\\w-]*\\.(csv|png|tex)")) {
                // Without a list this may be the user's own file, which must stay where it is.
                Files.copy(file, earlier.resolve(name));
            }
        }
        Disk.syncFolder(earlier);
        Files.deleteIfExists(folder.resolve(WRITTEN));
        dropRecord();
        LOG.warn("{} held {}. They are now in {}.", folder, reason, earlier);
    }

    Set<String> written() throws IOException {
        return new TreeSet<>(Disk.lines(folder.resolve(WRITTEN)));
    }

    /** Begins the list for a folder that has had no run, so that all files in it count as the user's. */
    void startList() throws IOException {
        if (!Files.exists(folder.resolve(WRITTEN))) {
            AtomicFile.write(folder.resolve(WRITTEN), "");
        }
    }

    /** Without a list, which the first release did not keep, any file may be a run's. */
    boolean mayHaveWritten(String name) throws IOException {
        return !Files.exists(folder.resolve(WRITTEN)) || written().contains(name);
    }

    /** Adds to the list whatever has been written since the folder had these files. */
    void noteWritten(Map<Path, List<Object>> before) throws IOException {
        Set<String> names = written();
        files(folder).forEach((file, state) -> {
            if (!state.equals(before.get(file))) {
                names.add(String.valueOf(file.getFileName()));
            }
        });
        AtomicFile.writeLines(folder.resolve(WRITTEN), names.stream());
    }

    /** A folder's plain files, each with what changes when it is written. */
    static Map<Path, List<Object>> files(Path folder) throws IOException {
        Map<Path, List<Object>> files = new TreeMap<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.filter(Files::isRegularFile).toList()) {
                BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
                files.put(file, List.of(state.lastModifiedTime(), String.valueOf(state.fileKey())));
            }
        }
        return files;
    }
}
