package org.rydchirp.experiments.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.rydchirp.experiments.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a second run out of a folder. Where the file system has no locks, the holder's process is noted in the file instead. */
final class FolderLock implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderLock.class);

    /** Closing any handle on a file drops the process's lock on it, so a second claim must not even open it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private final Path key;
    private final RandomAccessFile file;
    private boolean noted;

    /** The file system's own lock. It throws where there is none. */
    interface Locking {
        boolean tryLock(FileChannel channel) throws IOException;
    }

    private FolderLock(Path key, RandomAccessFile file) {
        this.key = key;
        this.file = file;
    }

    static FolderLock take(Path folder) throws IOException {
        return take(folder, channel -> channel.tryLock() != null);
    }

    static FolderLock take(Path folder, Locking locking) throws IOException {
        Path key = folder.toRealPath();
        if (!HELD.add(key)) {
            throw busy(folder);
        }
        FolderLock lock;
        try {
            lock = new FolderLock(
                    key, new RandomAccessFile(folder.resolve("store/lock").toFile(), "rw"));
        } catch (IOException e) {
            HELD.remove(key);
            throw e;
        }
        try {
            if (!lock.acquire(folder, locking)) {
                throw busy(folder);
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private boolean acquire(Path folder, Locking locking) throws IOException {
        try {
            return locking.tryLock(file.getChannel());
        } catch (IOException | UnsupportedOperationException e) {
            if (!WARNED.getAndSet(true)) {
                LOG.warn(
                        "The file system of {} has no locks. The run goes on; see to it that no other machine uses this folder meanwhile.",
                        folder);
            }
        }
        String holder = String.valueOf(file.readLine());
        if (holder.matches("\\d{1,18} .*")
                && ProcessHandle.of(Long.parseLong(holder.substring(0, holder.indexOf(' '))))
                        .map(FolderLock::describe)
                        .equals(Optional.of(holder))) {
            return false;
        }
        file.setLength(0);
        file.writeBytes(describe(ProcessHandle.current()));
        noted = true;
        return true;
    }

    /** With the time of its start, since process ids are used again. */
    static String describe(ProcessHandle process) {
        return process.pid() + " "
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static BadInputException busy(Path folder) {
        return new BadInputException("Another run is using " + folder
                + ". Wait for it to end, or give another --out; each shard needs a folder of its own.");
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (noted) {
                file.setLength(0);
            }
        } finally {
            HELD.remove(key);
        }
    }
}
