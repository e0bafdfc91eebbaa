package org.rydchirp.experiments.internal.store;

import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.AtomicFile;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.waveform.internal.TextDecoding;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A run's folder, held by one process at a time. */
public final class RunFolder implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(RunFolder.class);
    private static final String DEFINITION = "run.yaml";
    private static final String CELLS = "store/cells.tsv";
    private static final String WARNINGS = "store/warnings.txt";

    /** Closing any handle on a file drops the process's lock on it, so a second claim must not even open it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path key;
    private final RandomAccessFile lock;

    private RunFolder(Path path) throws IOException {
        this.path = path;
        key = path.toRealPath();
        if (!HELD.add(key)) {
            throw busy(path);
        }
        try {
            lock = new RandomAccessFile(path.resolve("store/lock").toFile(), "rw");
        } catch (IOException e) {
            HELD.remove(key);
            throw e;
        }
    }

    private static BadInputException busy(Path path) {
        return new BadInputException("Another run is using " + path
                + ". Wait for it to end, or give another --out; each shard needs a folder of its own.");
    }

    /** Locks a folder, and records in it what is about to run. */
    public static RunFolder claim(
            Path path, Document definition, List<Cell> cells, Collection<String> warnings, boolean fresh)
            throws IOException {
        if (Files.exists(path.resolve(DEFINITION))) {
            var unused = definitionOf(path);
        }
        try {
            Files.createDirectories(path.resolve("store"));
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make the folder " + path + ": " + Causes.of(e) + ". Give another --out.", e);
        }
        RunFolder folder = new RunFolder(path);
        try {
            if (folder.lock.getChannel().tryLock() == null) {
                throw busy(path);
            }
            folder.record(definition, cells, fresh);
            AtomicFile.write(
                    path.resolve(WARNINGS),
                    warnings.stream()
                            .map(warning -> warning.replaceAll("\\R", " ") + "\n")
                            .collect(joining()));
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private void record(Document definition, List<Cell> cells, boolean fresh) throws IOException {
        if (fresh) {
            try (Stream<Path> files = Files.walk(path.resolve("store"))) {
                for (Path file : files.filter(
                                each -> path.relativize(each).toString().matches("store.[0-9a-f]{20}(.\\d+\\.bin)?"))
                        .sorted(Comparator.reverseOrder())
                        .toList()) {
                    Files.delete(file);
                }
            }
        } else if (Files.exists(path.resolve(CELLS)) && Files.exists(path.resolve("summary.csv"))) {
            Map<String, Long> trials = cells.stream().collect(Collectors.toMap(Cell::key, Cell::trials, Math::max));
            if (cellsOf(path).stream().anyMatch(cell -> trials.getOrDefault(cell.key(), 0L) < cell.trials())) {
                setAside();
            }
        }
        AtomicFile.write(
                path.resolve(CELLS),
                Cell.HEADER + cells.stream().map(Cell::toLine).collect(joining()));
        AtomicFile.write(path.resolve(DEFINITION), definition.toYaml());
    }

    /** The new run would not show all that the last one did, so the last one's tables and page are kept. */
    private void setAside() throws IOException {
        Path earlier = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> path.resolve("earlier/" + n))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Files.createDirectories(earlier);
        for (String name : List.of(DEFINITION, CELLS, "trials.csv", "timing.csv", "report.html", "summary.csv")) {
            Path file = path.resolve(name);
            if (Files.exists(file)) {
                Files.move(file, earlier.resolve(file.getFileName()));
            }
        }
        LOG.warn(
                "{} held results of another definition or other code. Their tables and page are now in {}.",
                path,
                earlier);
    }

    /** The stored definition; a newer format is refused as it is read. */
    public static Document definitionOf(Path folder) {
        Path file = folder.resolve(DEFINITION);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    folder + " is not a run's folder: it has no " + DEFINITION + ". Give the --out of a run.");
        }
        Document stored = Document.read(file);
        if (stored.provenance("format").isEmpty()) {
            throw new BadInputException(file + " was not written by a run, and a run in " + folder
                    + " would overwrite it. Use another folder.");
        }
        return stored;
    }

    public static List<Cell> cellsOf(Path folder) {
        try {
            return Files.readAllLines(folder.resolve(CELLS)).stream()
                    .skip(1)
                    .map(Cell::parse)
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    folder.resolve(CELLS)
                            + " is missing or damaged. Give the run's command again with --fresh, or delete that file first to keep the trials.",
                    e);
        }
    }

    /** What was said about the definition when it was run. */
    public static List<String> warningsOf(Path folder) {
        Path file = folder.resolve(WARNINGS);
        try {
            return Files.exists(file)
                    ? TextDecoding.decode(Files.readAllBytes(file)).lines().toList()
                    : List.of();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read " + file + ": " + Causes.of(e) + ". The run opens without that file.", e);
        }
    }

    public static Store storeOf(Path folder) {
        return new Store(folder.resolve("store"));
    }

    public Store store() {
        return storeOf(path);
    }

    @Override
    public void close() throws IOException {
        lock.close();
        HELD.remove(key);
    }
}
