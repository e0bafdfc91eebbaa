package org.rydchirp.experiments.internal.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.SyncFailedException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Small jobs on files that the JDK lacks. */
public final class Disk {
    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);

    private Disk() {}

    /** The lines of a text file; none if it is missing. */
    public static List<String> lines(Path file) throws IOException {
        return Files.exists(file)
                ? TextDecoding.decode(Files.readAllBytes(file)).lines().toList()
                : List.of();
    }

    /** Deletes those files and folders in and below a folder that are chosen, the deepest first. */
    public static void delete(Path folder, Predicate<Path> chosen) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(chosen).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** Waits until what has been written is on the disk. A file system that cannot do that does not stop a run. */
    public static void sync(Path file) throws IOException {
        // Not a channel, which an interrupt would close.
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), Files.isWritable(file) ? "rw" : "r")) {
            open.getFD().sync();
        } catch (SyncFailedException e) {
            LOG.debug("{} cannot be synced", file, e);
        }
    }

    /** The same for the names in a folder. */
    public static void syncFolder(Path folder) {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            LOG.debug("{} cannot be synced", folder, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
