package org.rydchirp.experiments.internal.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.SyncFailedException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits until what has been written is on the disk. A file system that cannot do that does not stop a run. */
public final class Disk {
    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);

    private Disk() {}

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
