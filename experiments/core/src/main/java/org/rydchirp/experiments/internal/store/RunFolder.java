package org.rydchirp.experiments.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.Disk;
import org.rydchirp.experiments.internal.files.OwnFiles;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.results.Table;

/** A run's folder, held by one process at a time. Its results are never replaced by ones that show less. */
public final class RunFolder implements Closeable {
    static final String DEFINITION = "run.yaml";
    static final String RESULT_KEYS = "store/cells.tsv";
    static final String WARNINGS = "store/warnings.txt";
    private static final Pattern TRIALS = Pattern.compile("store.[0-9a-f]{20}(.\\d+\\.bin)?");

    private final Path path;
    private final FolderLock lock;
    private final Published published;
    private boolean setAside;

    /** Writes a run's files into its folder. */
    public interface Writing {
        void write() throws IOException;
    }

    private RunFolder(Path path) throws IOException {
        this.path = path;
        lock = FolderLock.take(path);
        published = new Published(path);
    }

    /** Locks a folder, and changes nothing in it. */
    public static RunFolder hold(Path path) throws IOException {
        if (isEarlier(path)) {
            throw new BadInputException(path + " keeps an earlier run as it was. Give another --out.");
        }
        if (Files.exists(path.resolve(DEFINITION))) {
            var unused = definitionOf(path);
        } else {
            for (String name : Published.EVERY_RUNS) {
                OwnFiles.require(
                        path.resolve(name), "a file of a run", start -> Files.isDirectory(path.resolve("store")));
            }
        }
        try {
            Files.createDirectories(path.resolve("store"));
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make the folder " + path + ": " + Causes.of(e) + ". Give another --out.", e);
        }
        return new RunFolder(path);
    }

    /** Records what is about to run. Results that it cannot match are set aside first, and {@code held} says from their definition what they are. */
    public void begin(
            Document definition,
            List<ResultKey> resultKeys,
            Collection<String> warnings,
            boolean fresh,
            Function<Document, String> held)
            throws IOException {
        if (published.exists() && !canMatch(definition, resultKeys)) {
            setAside(held.apply(published.definition()));
        }
        published.keepRecord();
        if (!Files.exists(path.resolve(DEFINITION))) {
            published.startList();
        }
        if (fresh) {
            Disk.delete(
                    path.resolve("store"),
                    file -> TRIALS.matcher(path.relativize(file).toString()).matches());
        }
        AtomicFile.writeLines(path.resolve(RESULT_KEYS), ResultKey.lines(resultKeys));
        AtomicFile.writeLines(path.resolve(WARNINGS), warnings.stream().map(each -> each.replaceAll("\\R", " ")));
        AtomicFile.write(path.resolve(DEFINITION), definition.toYaml());
    }

    private boolean canMatch(Document definition, List<ResultKey> resultKeys) throws IOException {
        Document last = published.definition();
        Shard shard = Shard.of(definition);
        List<Shown> rows = published.rows();
        boolean asMuch = rows.isEmpty()
                ? essence(last).equals(essence(definition))
                : Shown.lost(rows, Shown.planned(resultKeys)) == 0;
        return asMuch && (shard.equals(Shard.WHOLE) || shard.equals(Shard.of(last)));
    }

    /** What decides the results of a run that has no trials of its own. */
    private static String essence(Document definition) {
        return definition.toYaml().replaceAll("(?m)^(trials|  java|  shard|  precision|  plugin-paths): .*\n", "");
    }

    /** Moves the folder's results, if it has any, out of the way of new ones. */
    public void setAside(String reason) throws IOException {
        setAside = true;
        if (published.exists()) {
            published.setAside(reason);
        }
    }

    /** Whether results have had to make way, so that those which rest on them have to as well. */
    public boolean hasSetAside() {
        return setAside;
    }

    /** Writes the run's files, once the trials that they rest on are on the disk. */
    public void publish(List<ResultKey> resultKeys, Writing tables, Writing rest) throws IOException {
        store().sync(resultKeys);
        Map<Path, List<Object>> before = Published.files(path);
        tables.write();
        published.dropRecord();
        try {
            rest.write();
        } finally {
            published.noteWritten(before);
        }
    }

    /** Refuses to let an experiment's tables replace files that no run has written. */
    public void requireOwn(List<Table> tables) throws IOException {
        for (Table table : tables) {
            String name = table.name() + ".csv";
            boolean listed = published.mayHaveWritten(name);
            // A run that was killed has not listed its files, which then begin with the same header.
            String header = new String(TableText.csvLine(table.columns()).getBytes(UTF_8), ISO_8859_1);
            OwnFiles.require(path.resolve(name), "a table", start -> listed || start.startsWith(header));
        }
    }

    /** Whether a folder is one of those under {@code earlier}. Its record lies at its top, and its trials two folders up. */
    public static boolean isEarlier(Path folder) {
        return Files.exists(folder.resolve("cells.tsv"))
                && Files.exists(folder.resolve(DEFINITION))
                && !Files.exists(folder.resolve(RESULT_KEYS));
    }

    /** The name of a run's folder; for an earlier run, that of the folder which held it. */
    public static String nameOf(Path folder) {
        return String.valueOf(home(folder).toAbsolutePath().normalize().getFileName());
    }

    private static Path home(Path folder) {
        return isEarlier(folder) ? folder.resolve("../..") : folder;
    }

    static Path file(Path folder, String name) {
        return folder.resolve(isEarlier(folder) ? Path.of(name).getFileName() : Path.of(name));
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

    /** The result keys of a run that has so many points. */
    public static List<ResultKey> resultKeysOf(Path folder, int points) {
        List<ResultKey> resultKeys = resultKeys(file(folder, RESULT_KEYS));
        boolean whole = true;
        int point = -1;
        long trials = 0;
        for (ResultKey key : resultKeys) {
            whole &= key.point() == point + 1 || (key.point() == point && key.trials() == trials);
            point = key.point();
            trials = key.trials();
        }
        if (!whole
                || (point >= 0 && point != points - 1)
                || shownBy(folder, resultKeys).size() > resultKeys.size()) {
            throw damaged(file(folder, RESULT_KEYS), new IOException("It does not fit the sweep."));
        }
        return resultKeys;
    }

    static List<ResultKey> resultKeys(Path file) {
        try {
            return ResultKey.parse(Files.readAllLines(file));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
    }

    private static BadInputException damaged(Path resultKeys, Exception cause) {
        return new BadInputException(
                resultKeys
                        + " is missing or damaged, so the run's trials cannot be found. Its tables are unchanged. Give the run's command again; it makes that file anew, and keeps the trials.",
                cause);
    }

    /** The rows of the summary of the run that a folder records; none if that run has not written one. */
    public static List<Shown> shownBy(Path folder, List<ResultKey> resultKeys) {
        Path file = folder.resolve("summary.csv");
        try {
            return new Published(folder).isSuperseded() || !Files.exists(file)
                    ? List.of()
                    : Shown.read(file, resultKeys);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Causes.of(e) + ".", e);
        }
    }

    /** The number of trials that a folder's tables show, and that these rows lack. */
    public static long lackingIn(Path folder, List<Shown> rows) throws IOException {
        return Shown.lost(new Published(folder).rows(), rows);
    }

    /** What was said about the definition when it was run. */
    public static List<String> warningsOf(Path folder) {
        Path file = file(folder, WARNINGS);
        try {
            return Disk.lines(file);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read " + file + ": " + Causes.of(e) + ". The run opens without that file.", e);
        }
    }

    public static Store storeOf(Path folder) {
        return new Store(home(folder).resolve("store"), false);
    }

    public Store store() {
        return storeOf(path);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
