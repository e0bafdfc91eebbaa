package org.rydchirp.experiments.internal.wiring;

import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** A table on disk: its stamp, its arrays with their lengths, and a checksum of all that. It can always be made again. */
final class TableFile {
    private TableFile() {}

    /** Writes it whole or not at all, even if other processes write the same file at once. */
    static void write(Path file, String stamp, float[][] arrays) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = folder.resolve(file.getFileName() + "." + UUID.randomUUID());
        try {
            CRC32 checksum = new CRC32();
            try (DataOutputStream out = new DataOutputStream(new CheckedOutputStream(
                    new BufferedOutputStream(new FileOutputStream(draft.toFile()), 1 << 16), checksum))) {
                out.writeUTF(stamp);
                out.writeInt(arrays.length);
                for (float[] array : arrays) {
                    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * array.length);
                    bytes.asFloatBuffer().put(array);
                    out.writeInt(array.length);
                    out.write(bytes.array());
                }
                out.writeLong(checksum.getValue());
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Reads the arrays of a stamp.
     *
     * @throws IOException if the file has another stamp, or is damaged
     */
    static float[][] read(Path file, String stamp) throws IOException {
        long size = Files.size(file);
        CRC32 checksum = new CRC32();
        try (DataInputStream in = new DataInputStream(new CheckedInputStream(
                new BufferedInputStream(new FileInputStream(file.toFile()), 1 << 16), checksum))) {
            if (!in.readUTF().equals(stamp)) {
                throw new IOException("it was made by another version");
            }
            float[][] arrays = new float[length(in, size)][];
            for (int i = 0; i < arrays.length; i++) {
                arrays[i] = new float[length(in, size)];
                byte[] bytes = new byte[Float.BYTES * arrays[i].length];
                in.readFully(bytes);
                ByteBuffer.wrap(bytes).asFloatBuffer().get(arrays[i]);
            }
            if (checksum.getValue() != in.readLong()) {
                throw new IOException("it is damaged");
            }
            return arrays;
        } catch (java.io.EOFException | java.io.UTFDataFormatException e) {
            throw new IOException("it is damaged", e);
        }
    }

    private static int length(DataInputStream in, long fileSize) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > min(fileSize, Integer.MAX_VALUE) / Float.BYTES) {
            throw new IOException("it is damaged");
        }
        return length;
    }
}
