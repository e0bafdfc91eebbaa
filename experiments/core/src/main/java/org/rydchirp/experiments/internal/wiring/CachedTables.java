package org.rydchirp.experiments.internal.wiring;

import static java.lang.Math.max;
import static java.lang.Math.round;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.waveform.sensing.TableStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The receivers' tables for all runs and commands of a process. It keeps the lasting ones on disk, and logs its progress. */
final class CachedTables extends TableStore {
    static final CachedTables INSTALLED = new CachedTables(CachedTables::usersFolder, 8L << 30);

    private static final Logger LOG = LoggerFactory.getLogger(CachedTables.class);

    /** It logs at the level INFO, and the command line shows it. */
    private static final Logger PROGRESS = LoggerFactory.getLogger("org.rydchirp.progress");

    private static final long QUIET_NANOS = 3_000_000_000L;

    private final Supplier<Path> folder;
    private final long mostBytes;
    private final AtomicBoolean warned = new AtomicBoolean();

    /** The bytes written since the folder was last trimmed. Listing it after each small table would take longer than making that. */
    private long untrimmed = Long.MAX_VALUE / 2;

    private long started;
    private long said;

    private CachedTables(CachedTables other, int threads) {
        super(other, threads);
        folder = other.folder;
        mostBytes = other.mostBytes;
    }

    /** The same tables, made with at most so many threads. */
    CachedTables withThreads(int threads) {
        return threads == threads() ? this : new CachedTables(this, threads);
    }

    CachedTables(Supplier<Path> folder, long mostBytes) {
        this.folder = folder;
        this.mostBytes = mostBytes;
    }

    private static Path usersFolder() {
        Map<String, String> environment = System.getenv();
        String chosen = System.getProperty("rydchirp.cache", "");
        chosen = chosen.isEmpty() ? environment.getOrDefault("RYDCHIRP_CACHE", "") : chosen;
        String caches = environment.getOrDefault("XDG_CACHE_HOME", "");
        Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
        Path usual = caches.isEmpty() ? home.resolve(".cache") : Path.of(caches);
        return chosen.isEmpty() ? usual.resolve("rydchirp") : Path.of(chosen);
    }

    @Override
    public float[][] lasting(String identity, Supplier<float[][]> maker) {
        Map<String, String> code = new TreeMap<>(Fingerprints.ofProduct());
        code.keySet().removeAll(List.of("bounds", "estimation", "experiments"));
        String stamp = Digests.ofText(identity + code);
        // A table made by other code has the same name, and so is replaced.
        Path file = folder.get().resolve(Digests.ofText(identity) + ".table");
        if (Files.exists(file)) {
            try {
                float[][] arrays = TableFile.read(file, stamp);
                var unused = file.toFile().setLastModified(System.currentTimeMillis());
                return arrays;
            } catch (IOException e) {
                LOG.debug("The table in {} is made anew: {}.", file, Causes.of(e));
            }
        }
        float[][] arrays = maker.get();
        try {
            TableFile.write(file, stamp, arrays);
            trim(file);
        } catch (IOException e) {
            if (!warned.getAndSet(true)) {
                LOG.warn(
                        "The receiver's table cannot be kept in {}: {}. It will be made again next time; set RYDCHIRP_CACHE to a folder that can be written.",
                        folder.get(),
                        Causes.of(e));
            }
        }
        return arrays;
    }

    /** Deletes the tables that have been unused for longest, beyond the limit. */
    private synchronized void trim(Path newest) throws IOException {
        untrimmed += newest.toFile().length();
        if (untrimmed < mostBytes / 100) {
            return;
        }
        untrimmed = 0;
        Map<Path, Long> used = new HashMap<>();
        try (Stream<Path> files = Files.list(folder.get())) {
            files.filter(file -> String.valueOf(file.getFileName()).matches("\\p{XDigit}{20}\\.table.*")
                            && !file.equals(newest))
                    .forEach(file -> used.put(file, file.toFile().lastModified()));
        }
        long bytes = newest.toFile().length();
        for (Path file : used.keySet().stream()
                .sorted(Comparator.comparing(each -> -used.getOrDefault(each, 0L)))
                .toList()) {
            bytes += file.toFile().length();
            if (bytes > mostBytes) {
                Files.deleteIfExists(file);
            }
        }
    }

    @Override
    public void announce(String work) {
        PROGRESS.info("{}", work);
    }

    @Override
    public synchronized void progress(String table, long done, long total) {
        long now = System.nanoTime();
        if (done == 1) {
            started = now;
            said = now;
        } else if (done < total && now - said > max(QUIET_NANOS, (now - started) / 10)) {
            said = now;
            PROGRESS.info(
                    "Making {}: {} % done, about {} s left.",
                    table, 100 * done / total, round(1e-9 * (now - started) * (total - done) / (done - 1)));
        }
    }
}
