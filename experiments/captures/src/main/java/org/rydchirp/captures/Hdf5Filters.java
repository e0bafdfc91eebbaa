package org.rydchirp.captures;

import static java.lang.Math.max;

import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/** Undoes the filters of one chunk. None may give more than the chunk's declared size. */
final class Hdf5Filters {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final Map<Integer, String> OTHERS =
            Map.of(4, "szip", 5, "n-bit", 6, "scale-offset", 307, "bzip2", 32001, "Blosc", 32015, "Zstandard");

    /** Neither LZF nor LZ4 packs more bytes than this into one. */
    private static final long BEST_RATIO = 256;

    private Hdf5Filters() {}

    /** A writer skips a filter where it does not help, and notes that for each chunk. */
    static byte[] undo(byte[] stored, List<FilterInfo> filters, BitSet skipped, int size) {
        byte[] bytes = stored;
        for (int i = filters.size() - 1; i >= 0; i--) {
            long checksums = IntStream.range(0, i)
                    .filter(j -> !skipped.get(j) && filters.get(j).getId() == FLETCHER32)
                    .count();
            bytes = skipped.get(i) ? bytes : undo(bytes, filters.get(i), size + Integer.BYTES * (int) checksums);
        }
        if (bytes.length != size) {
            throw Hdf5File.damaged("a chunk has " + bytes.length + " bytes where " + size + " belong");
        }
        return bytes;
    }

    private static byte[] undo(byte[] bytes, FilterInfo filter, int size) {
        int[] settings = filter.getData();
        return switch (filter.getId()) {
            case GZIP -> inflate(bytes, size);
            case SHUFFLE -> {
                require(settings[0] > 0 && settings[0] <= size);
                yield new ByteShuffleFilter().decode(bytes, settings);
            }
            case FLETCHER32 -> withoutChecksum(bytes);
            case LZF -> {
                require(size <= BEST_RATIO * bytes.length);
                yield new LzfFilter().decode(bytes, new int[] {0, 0, size});
            }
            case LZ4 -> {
                requireLz4(bytes, size);
                yield new Lz4Filter().decode(bytes, settings);
            }
            case BITSHUFFLE -> unshuffleBits(bytes, Arrays.copyOf(settings, 5), size);
            default ->
                throw Hdf5File.unread("the filter " + OTHERS.getOrDefault(filter.getId(), "number " + filter.getId()));
        };
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw Hdf5File.damaged("a compressed chunk cannot be unpacked");
        }
    }

    private static byte[] inflate(byte[] bytes, int size) {
        // Reading past the end makes the stream verify its checksum. An earlier filter may have made the chunk longer.
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return in.readNBytes(size + size / 8 + 1024);
        } catch (IOException e) {
            throw Hdf5File.damaged("a compressed chunk cannot be unpacked, or fails its checksum");
        }
    }

    /** The stream begins with its unpacked size, that of a block, and the first block's packed size. */
    private static void requireLz4(byte[] bytes, int size) {
        ByteBuffer header = ByteBuffer.wrap(bytes);
        require(header.getLong() == size && size <= BEST_RATIO * bytes.length);
        int block = header.getInt();
        require(block > 0 && block <= max(size, 1 << 24));
        for (long left = size; left >= block || (left == size && left >= 8); left -= block) {
            int packed = header.getInt();
            require(packed >= 0 && packed <= header.remaining());
            header.position(header.position() + packed);
        }
    }

    private static byte[] unshuffleBits(byte[] bytes, int[] settings, int size) {
        if (settings[4] == BitShuffleFilter.LZ4_COMPRESSION) {
            requireLz4(bytes, size);
            int block = ByteBuffer.wrap(bytes).getInt(Long.BYTES);
            // jHDF would pass a last, shorter block on without unpacking it.
            if (size > block && size % block >= 8 * settings[2]) {
                throw Hdf5File.unread("the filter bitshuffle, with a chunk that ends within a block");
            }
        }
        return new BitShuffleFilter().decode(bytes, settings);
    }

    /** Fletcher's sums modulo 65535, over big-endian words. Libraries before 1.6.3 swapped the bytes of each sum. */
    private static byte[] withoutChecksum(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        long low = 0;
        long high = 0;
        for (int i = 0; i < length; i += 2) {
            low += (bytes[i] & 0xff) << 8 | (i + 1 < length ? bytes[i + 1] & 0xff : 0);
            low = (low & 0xffff) + (low >> 16);
            high += low;
            high = (high & 0xffff) + (high >> 16);
        }
        int sum = (int) (high << 16 | low);
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if (stored != sum && stored != Integer.rotateLeft(Integer.reverseBytes(sum), 16)) {
            throw Hdf5File.damaged("a chunk fails its checksum");
        }
        return Arrays.copyOf(bytes, length);
    }
}
