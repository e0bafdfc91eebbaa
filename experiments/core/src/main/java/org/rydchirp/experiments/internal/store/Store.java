package org.rydchirp.experiments.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.files.Disk;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The outcomes of a run's result keys. A result key is a folder of segments, and a segment is a file of checksummed records in trial
 * order. No segment is changed after its writer ends, so a crash can only tear the end of the newest one.
 */
public final class Store implements Closeable {

    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final int LONGEST_RECORD = 1 << 24;

    private final @Nullable Path root;

    private final boolean temporary;

    Store(@Nullable Path root, boolean temporary) {
        this.root = root;
        this.temporary = temporary;
    }

    /** For a run that has no folder. It keeps trials, until it is closed, only if a later point needs the same ones. */
    public static Store temporary(List<ResultKey> resultKeys) throws IOException {
        boolean repeats = resultKeys.stream().map(ResultKey::digest).distinct().count() < resultKeys.size();
        return new Store(repeats ? Files.createTempDirectory("rydchirp") : null, true);
    }

    @Override
    public void close() throws IOException {
        if (temporary && root != null) {
            Disk.delete(root, file -> true);
        }
    }

    public Reader reader(ResultKey resultKey) {
        return new Reader(segments(resultKey));
    }

    public Writer writer(ResultKey resultKey) {
        return new Writer(root == null ? null : root.resolve(resultKey.digest()));
    }

    private List<File> segments(ResultKey resultKey) {
        File[] files = root == null
                ? null
                : root.resolve(resultKey.digest()).toFile().listFiles((folder, name) -> name.endsWith(".bin"));
        return files == null ? List.of() : Arrays.stream(files).sorted().toList();
    }

    /** Adds a result key's outcomes from other stores, as one segment. */
    public void gather(ResultKey resultKey, List<Store> others) throws IOException {
        try (Reader reader = new Reader(others.stream()
                        .flatMap(other -> other.segments(resultKey).stream())
                        .toList());
                Writer writer = writer(resultKey)) {
            for (long first = 0; first < resultKey.trials(); first += 1000) {
                writer.append(reader.read(first, first + 1000).values().stream()
                        .map(OutcomeRecord::of)
                        .toList());
            }
        }
    }

    /** Waits until some result keys' outcomes are on the disk, those that a killed run left included. */
    public void sync(List<ResultKey> resultKeys) throws IOException {
        for (ResultKey resultKey : resultKeys) {
            List<File> segments = segments(resultKey);
            for (File segment : segments) {
                Disk.sync(segment.toPath());
            }
            if (!segments.isEmpty()) {
                Disk.syncFolder(requireNonNull(root).resolve(resultKey.digest()));
            }
        }
        if (root != null) {
            Disk.syncFolder(root);
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** Reads all segments of a result key side by side, in trial order. */
    public static final class Reader implements Closeable {
        private final Deque<File> unopened;
        private final PriorityQueue<Cursor> cursors =
                new PriorityQueue<>(Comparator.comparingLong(cursor -> cursor.outcome.trial()));

        private record Cursor(File file, InputStream in, Outcome outcome) {}

        private Reader(List<File> segments) {
            unopened = new ArrayDeque<>(segments);
        }

        public boolean isExhausted() {
            return unopened.isEmpty() && cursors.isEmpty();
        }

        /** The outcomes of the trials from {@code first} up to {@code end}; a success stands in for a failure. */
        public SortedMap<Long, Outcome> read(long first, long end) throws IOException {
            while (!unopened.isEmpty()) {
                File file = unopened.remove();
                advance(file, new BufferedInputStream(new FileInputStream(file)));
            }
            SortedMap<Long, Outcome> outcomes = new TreeMap<>();
            while (!cursors.isEmpty() && cursors.element().outcome().trial() < end) {
                Cursor cursor = cursors.remove();
                Outcome outcome = cursor.outcome();
                if (outcome.trial() >= first) {
                    outcomes.merge(outcome.trial(), outcome, (one, other) -> one.failed() ? other : one);
                }
                advance(cursor.file(), cursor.in());
            }
            return outcomes;
        }

        private void advance(File file, InputStream in) throws IOException {
            ByteBuffer head = ByteBuffer.wrap(in.readNBytes(8));
            int length = head.limit() == 8 ? head.getInt() : 0;
            byte[] body = length > 0 && length <= LONGEST_RECORD ? in.readNBytes(length) : new byte[0];
            if (length > 0 && body.length == length && checksum(body) == head.getInt()) {
                try {
                    cursors.add(new Cursor(file, in, OutcomeRecord.read(body)));
                    return;
                } catch (IllegalArgumentException e) {
                    LOG.debug("{} has a record that is no outcome", file, e);
                }
            }
            if (head.limit() > 0) {
                LOG.debug("{} ends in a torn record; its trials from there on are made again", file);
            }
            in.close();
        }

        @Override
        public void close() throws IOException {
            while (!cursors.isEmpty()) {
                cursors.remove().in().close();
            }
        }
    }

    /** Writes one new segment, which is made when there is first something to put in it. */
    public static final class Writer implements Closeable {
        private final @Nullable Path folder;
        private @Nullable OutputStream out;

        private Writer(@Nullable Path folder) {
            this.folder = folder;
        }

        /** Hands some outcomes, as {@link OutcomeRecord#of} gives them, to the operating system before it returns. */
        public void append(List<byte[]> outcomes) throws IOException {
            if (folder == null || outcomes.isEmpty()) {
                return;
            }
            if (out == null) {
                out = new FileOutputStream(newSegment(folder));
            }
            ByteBuffer records = ByteBuffer.allocate(
                    outcomes.stream().mapToInt(body -> 8 + body.length).sum());
            outcomes.forEach(
                    body -> records.putInt(body.length).putInt(checksum(body)).put(body));
            out.write(records.array());
        }

        private static File newSegment(Path folder) throws IOException {
            Files.createDirectories(folder);
            for (int number = 1; ; number++) {
                File file = folder.resolve(number + ".bin").toFile();
                if (file.createNewFile()) {
                    return file;
                }
            }
        }

        @Override
        public void close() throws IOException {
            if (out != null) {
                out.close();
            }
        }
    }
}
