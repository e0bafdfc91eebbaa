package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * Where one variable lies in a v5 or v7 file. The library that decodes variables stops at strings, objects and function
 * handles, so it is shown only numbers and structs.
 *
 * @param offset of its tag, in bytes
 * @param length in bytes, with the tag
 */
record Mat5Element(Path file, long offset, long length, boolean struct, boolean compressed) {
    private static final int STRUCT_CLASS = 2;
    private static final int OBJECT_CLASS = 3;
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int DOUBLE_CLASS = 6;
    private static final int UINT64_CLASS = 15;

    static List<Mat5Element> numeric(Path file) throws IOException {
        List<Mat5Element> elements = new ArrayList<>();
        long size = Files.size(file);
        ByteOrder order = order(file);
        for (long offset = HEADER; offset < size; ) {
            try (InputStream in = from(file, offset)) {
                // Some writers pad the file with zeros.
                ByteBuffer tag =
                        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(TAG), TAG)).order(order);
                int type = tag.getInt();
                long length = TAG + Integer.toUnsignedLong(tag.getInt());
                if (type == 0 && length == TAG) {
                    break;
                }
                if ((type != MATRIX && type != COMPRESSED) || offset + length > size) {
                    throw new IOException("No whole variable starts at byte " + offset + ".");
                }
                int arrayClass = length == TAG ? 0 : arrayClass(in, type, order);
                if (arrayClass == STRUCT_CLASS || (arrayClass >= DOUBLE_CLASS && arrayClass <= UINT64_CLASS)) {
                    elements.add(new Mat5Element(file, offset, length, arrayClass == STRUCT_CLASS, type == COMPRESSED));
                }
                offset += length;
            }
        }
        return elements;
    }

    /** The class is the low byte of the array's flags, which come first, after a tag of their own. */
    private static int arrayClass(InputStream in, int type, ByteOrder order) throws IOException {
        int at = type == COMPRESSED ? 2 * TAG : TAG;
        try (InputStream content = type == COMPRESSED ? new InflaterInputStream(in) : in) {
            return next(content, at + Integer.BYTES).order(order).getInt(at) & 0xff;
        }
    }

    private static ByteBuffer next(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        new DataInputStream(in).readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static InputStream from(Path file, long offset) throws IOException {
        return Channels.newInputStream(Files.newByteChannel(file).position(offset));
    }

    private static byte[] header(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return next(in, HEADER).array();
        }
    }

    /**
     * Checks that the bytes which the tags declare are there, either all of them or those of the flags, shape and name. The library
     * allocates whatever size a tag declares, and stops inflating before the checksum.
     */
    void verify(boolean whole) throws IOException {
        ByteOrder order = order(file);
        try (InputStream raw = new BufferedInputStream(from(file, offset + (compressed ? TAG : 0)));
                InputStream in = compressed ? new BufferedInputStream(new InflaterInputStream(raw)) : raw) {
            long read = 0;
            double mostMembers = 0;
            boolean hasMembers = false;
            // An array's tag has place 0, and is followed by its flags, its shape and its name.
            for (int place = 0; (compressed || read < length) && (whole || place <= 3); place++) {
                ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(TAG)).order(order);
                if (tag.limit() < TAG) {
                    break;
                }
                int type = tag.getInt();
                // Up to four bytes of data may lie in the tag itself, with their count in the type's high half.
                long size = type == MATRIX || type >>> 16 != 0 ? 0 : Integer.toUnsignedLong(tag.getInt());
                place = type == MATRIX ? 0 : place;
                read += TAG + (size + 7) / 8 * 8;
                if (read > (compressed ? 1L << 32 : length + TAG) || (place <= 3 && size > LONGEST_HEADER)) {
                    throw new IOException("A tag declares more than its variable holds.");
                }
                if (place == 1 || place == 2) {
                    IntBuffer numbers = next(in, (int) size).order(order).asIntBuffer();
                    hasMembers = place == 1 ? size > 0 && (numbers.get(0) & 0xff) <= OBJECT_CLASS : hasMembers;
                    double members = place == 2 && hasMembers ? 1 : 0;
                    while (numbers.hasRemaining()) {
                        members *= numbers.get();
                    }
                    mostMembers = max(mostMembers, members);
                } else {
                    in.skipNBytes(size);
                }
                in.readNBytes((int) (-size & 7));
            }
            if (whole && mostMembers > (double) read) {
                throw new IOException("A cell or a struct declares more members than it holds.");
            }
        }
    }

    private static ByteOrder order(Path file) throws IOException {
        return header(file)[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** The bytes of a file that has this variable alone. */
    InputStream asFile() throws IOException {
        byte[] header = header(file);
        // These bytes point to the data of objects, which is left behind.
        Arrays.fill(header, 116, 124, (byte) 0);
        InputStream rest = from(file, offset);
        return new SequenceInputStream(new ByteArrayInputStream(header), new InputStream() {
            private long left = length;

            @Override
            public int read() throws IOException {
                return left-- > 0 ? rest.read() : -1;
            }

            @Override
            public int read(byte[] bytes, int from, int most) throws IOException {
                int count = left > 0 ? rest.read(bytes, from, (int) min(most, left)) : -1;
                left -= max(0, count);
                return count;
            }

            @Override
            public void close() throws IOException {
                rest.close();
            }
        });
    }
}
