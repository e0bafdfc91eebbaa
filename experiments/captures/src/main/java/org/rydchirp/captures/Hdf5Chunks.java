package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.lang.Math.toIntExact;

import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the written chunks of a dataset lie (HDF5 File Format Specification 3.0, appendix C). The indexes that are arrays
 * are read here: jHDF numbers their chunks by the dataset's present shape and not its largest, and loses count at a gap.
 */
final class Hdf5Chunks {
    final List<Chunk> written = new ArrayList<>();

    /** Of one chunk, in values. */
    final int[] shape;

    final int bytes;
    private final Hdf5File file;
    private final long[] lengths;
    private final long[] largest;
    private int entryBytes;
    private boolean filtered;
    private long pageEntries;

    /** {@code declared} is a chunk's shape, and then the size of a value. */
    private Hdf5Chunks(Hdf5File file, DataSpace space, int valueBytes, int[] declared) {
        this.file = file;
        lengths = space.getDimensionsAsLong();
        largest = space.getMaxSizes();
        shape = Arrays.copyOf(declared, lengths.length);
        double size = Arrays.stream(declared).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (declared.length != lengths.length + 1 || declared[lengths.length] != valueBytes || size < 1) {
            throw Hdf5File.damaged("the chunks of an array do not fit it");
        }
        Limits.check("has chunks of", size / Double.BYTES);
        bytes = (int) size;
    }

    static Hdf5Chunks of(Hdf5File file, DataSpace space, int valueBytes, ChunkedDataLayoutMessage layout) {
        int[] declared = IntStream.concat(Arrays.stream(layout.getChunkDimensions()), IntStream.of(layout.getSize()))
                .toArray();
        Hdf5Chunks chunks = new Hdf5Chunks(file, space, valueBytes, declared);
        if (file.isDefined(layout.getBTreeAddress())) {
            chunks.written.addAll(BTreeV1.createDataBTree(file, layout.getBTreeAddress(), chunks.shape.length)
                    .getChunks());
        }
        return chunks;
    }

    static Hdf5Chunks of(Hdf5File file, DataSpace space, int valueBytes, ChunkedDataLayoutMessageV4 layout) {
        Hdf5Chunks chunks = new Hdf5Chunks(file, space, valueBytes, layout.getChunkDimensions());
        long address = layout.getAddress();
        if (file.isDefined(address)) {
            DatasetInfo info = new DatasetInfo(chunks.bytes, chunks.lengths, chunks.shape);
            switch (layout.getIndexingType()) {
                case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                    chunks.written.addAll(new SingleChunkIndex(layout, info).getAllChunks());
                case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> chunks.backToBack(address);
                case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> chunks.fixedArray(address);
                case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> chunks.extensibleArray(address);
                default -> {
                    // A tree that has lost all its chunks has no root.
                    if (file.address(file.read(address + 16, file.getSizeOfOffsets())) != Hdf5File.UNDEFINED) {
                        chunks.written.addAll(new BTreeIndex(file, address, info).getAllChunks());
                    }
                }
            }
        }
        return chunks;
    }

    private long across(int axis, long length) {
        return (length + shape[axis] - 1) / shape[axis];
    }

    /** Chunks are numbered in row-major order within the largest shape, but an unlimited axis counts slowest. */
    private void add(long number, long address, int size, BitSet skippedFilters) {
        long[] corner = new long[shape.length];
        int slowest = IntStream.range(0, shape.length)
                .filter(axis -> largest[axis] < 0)
                .findFirst()
                .orElse(0);
        long rest = number;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            if (axis != slowest) {
                corner[axis] = rest % across(axis, largest[axis]) * shape[axis];
                rest /= across(axis, largest[axis]);
            }
        }
        corner[slowest] = rest * shape[slowest];
        if (IntStream.range(0, shape.length).allMatch(axis -> corner[axis] < lengths[axis])) {
            written.add(new ChunkImpl(address, size, corner, skippedFilters));
        }
    }

    private void backToBack(long address) {
        long count = IntStream.range(0, shape.length)
                .mapToLong(axis -> across(axis, largest[axis]))
                .reduce(1, Math::multiplyExact);
        for (long number = 0; number < min(count, file.size / bytes + 1); number++) {
            add(number, address + number * bytes, bytes, new BitSet());
        }
    }

    /** A block of an array starts with its signature, version, kind and header's address. */
    private int prefix() {
        return 6 + file.getSizeOfOffsets();
    }

    private ByteBuffer header(long address, int length, String signature) {
        ByteBuffer header = file.checked(address, length, signature).position(5);
        filtered = header.get() != 0;
        entryBytes = header.get();
        return header;
    }

    private void fixedArray(long address) {
        ByteBuffer header = header(address, 8 + file.getSizeOfLengths() + file.getSizeOfOffsets(), "FAHD");
        pageEntries = 1L << header.get();
        long count = file.length(header);
        long block = file.address(header);
        if (block != Hdf5File.UNDEFINED) {
            int bitmap = toIntExact((pages(count) + 7) / 8);
            dataBlock(block, "FADB", prefix() + bitmap, 0, count, file.read(block + prefix(), bitmap), 0);
        }
    }

    /** Level u has 2^⌊u/2⌋ blocks of 2^⌈u/2⌉ times the least size. The index block points to the first levels' blocks itself. */
    private void extensibleArray(long address) {
        int offsets = file.getSizeOfOffsets();
        ByteBuffer header = header(address, 12 + 6 * file.getSizeOfLengths() + offsets, "EAHD");
        int numberBits = header.get();
        int own = header.get();
        int leastEntries = header.get();
        int leastBlocks = header.get();
        pageEntries = 1L << header.get();
        long start = file.address(header.position(header.limit() - offsets));
        if (start == Hdf5File.UNDEFINED) {
            return;
        }
        int levels = 1 + numberBits - Integer.numberOfTrailingZeros(leastEntries);
        int direct = 2 * Integer.numberOfTrailingZeros(leastBlocks);
        long pointers = 2L * (leastBlocks - 1) + levels - direct;
        ByteBuffer index = file.checked(start, prefix() + (long) own * entryBytes + pointers * offsets, "EAIB");
        entries(index.position(prefix()), 0, own);
        int prefix = prefix() + (numberBits + 7) / 8;
        long first = own;
        for (int level = 0; level < levels; level++) {
            long blocks = 1L << (level / 2);
            long count = (long) leastEntries << ((level + 1) / 2);
            ByteBuffer addresses = index;
            ByteBuffer bitmap = ByteBuffer.allocate(0);
            long secondary = level < direct ? 0 : file.address(index);
            if (level >= direct && secondary != Hdf5File.UNDEFINED) {
                long bitmapBytes = blocks * ((pages(count) + 7) / 8);
                addresses = file.checked(secondary, prefix + bitmapBytes + blocks * offsets, "EASB");
                bitmap = Utils.createSubBuffer(addresses.position(prefix), (int) bitmapBytes);
            }
            for (long b = 0; secondary != Hdf5File.UNDEFINED && b < blocks; b++) {
                long block = file.address(addresses);
                if (block != Hdf5File.UNDEFINED) {
                    dataBlock(block, "EADB", prefix, first + b * count, count, bitmap, b * pages(count));
                }
            }
            first += blocks * count;
        }
    }

    private long pages(long count) {
        return count > pageEntries ? (count + pageEntries - 1) / pageEntries : 0;
    }

    /** A long block has its entries in pages that follow it, and a bitmap tells which of them were written. */
    private void dataBlock(
            long address, String signature, int prefix, long first, long count, ByteBuffer bitmap, long firstBit) {
        long own = pages(count) == 0 ? count : 0;
        entries(file.checked(address, prefix + own * entryBytes, signature).position(prefix), first, own);
        for (long page = 0; page < pages(count); page++) {
            long bit = firstBit + page;
            if ((bitmap.get((int) (bit / 8)) & 0x80 >> (bit % 8)) != 0) {
                long size = min(pageEntries, count - page * pageEntries);
                long at = address + prefix + Integer.BYTES + page * (pageEntries * entryBytes + Integer.BYTES);
                entries(file.checked(at, size * entryBytes, ""), first + page * pageEntries, size);
            }
        }
    }

    private void entries(ByteBuffer in, long first, long count) {
        for (long number = first; number < first + count; number++) {
            long address = file.address(in);
            long size = filtered
                    ? Utils.readBytesAsUnsignedLong(in, entryBytes - file.getSizeOfOffsets() - Integer.BYTES)
                    : bytes;
            long skipped = filtered ? in.getInt() : 0;
            if (address != Hdf5File.UNDEFINED) {
                add(number, address, toIntExact(size), BitSet.valueOf(new long[] {skipped}));
            }
        }
    }
}
