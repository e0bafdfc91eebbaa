package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The bytes of an HDF5 file, as jHDF's parsers ask for them. Every read is checked against the file's length before memory
 * is taken for it, so a damaged address or size is refused.
 */
final class Hdf5File extends HdfFileChannel implements AutoCloseable {
    static final long UNDEFINED = -1;
    static final String SIGNATURE = "\211HDF\r\n\032\n";

    final Path path;

    final long size;
    private final long base;

    /** The bytes that may still be read. Only a structure that runs in a circle uses them up. */
    private long allowance;

    private Hdf5File(Path path, FileChannel channel, long base, Superblock superblock) throws IOException {
        super(channel, superblock);
        this.path = path;
        this.base = base;
        size = channel.size();
        allowance = 16 * size + (1 << 26);
        // Addresses count from the superblock, also if a user block was put before it later.
        long declared = superblock.getEndOfFileAddress() - superblock.getBaseAddressByte() + base;
        if (declared > size) {
            throw new CaptureException("is cut off: its header declares " + declared + " bytes, but it has " + size
                    + ". Save or copy it again.");
        }
    }

    static Hdf5File open(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path);
        try {
            long base = start(channel);
            if (base < 0) {
                throw damaged("it has no signature");
            }
            if (channel.size() < base + 96) {
                throw new CaptureException("is an HDF5 file that is cut off within its header. Save or copy it again.");
            }
            return new Hdf5File(path, channel, base, Superblock.readSuperblock(channel, base));
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    static boolean isHdf5(Path file, String head) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return head.startsWith("\211HDF") || start(channel) >= 0;
        }
    }

    /** Where the superblock is, or -1: at 0, or after a user block of 512 bytes times a power of two. */
    private static long start(FileChannel channel) throws IOException {
        for (long at = 0; at < channel.size(); at = at == 0 ? 512 : 2 * at) {
            ByteBuffer bytes = ByteBuffer.allocate(SIGNATURE.length());
            channel.read(bytes, at);
            if (new String(bytes.array(), ISO_8859_1).equals(SIGNATURE)) {
                return at;
            }
        }
        return -1;
    }

    static CaptureException damaged(String how) {
        return new CaptureException("is a damaged HDF5 file: " + how + ". Save or copy it again.");
    }

    static CaptureException unread(String part) {
        return new CaptureException("uses a part of HDF5 that is not read: " + part
                + ". Load the array in Python or MATLAB, and save it with numpy.save or save -v7.");
    }

    long rootAddress() {
        return getSuperblock() instanceof Superblock.SuperblockV0V1 old
                ? new SymbolTableEntry(this, old.getRootGroupSymbolTableAddress() - base).getObjectHeaderAddress()
                : ((Superblock.SuperblockV2V3) getSuperblock()).getRootGroupObjectHeaderAddress();
    }

    /** Only the latest superblock says whether its writer has closed the file. */
    boolean isOpenForWriting() {
        return getSuperblock().getVersionOfSuperblock() >= 3 && (read(11, 1).get() & 1) != 0;
    }

    /** The next address in a buffer, or {@link #UNDEFINED}. */
    long address(ByteBuffer in) {
        long address = Utils.readBytesAsUnsignedLong(in, getSizeOfOffsets());
        return isDefined(address) ? address : UNDEFINED;
    }

    boolean isDefined(long address) {
        return address != -1L >>> (Long.SIZE - 8 * getSizeOfOffsets());
    }

    long length(ByteBuffer in) {
        return Utils.readBytesAsUnsignedLong(in, getSizeOfLengths());
    }

    ByteBuffer read(long address, long length) {
        if (address < 0 || length < 0 || length > Integer.MAX_VALUE || length > size - base - address) {
            throw damaged("it points past its own end");
        }
        allowance -= length + 64;
        if (allowance < 0) {
            throw damaged("its structure runs in a circle");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
        try {
            while (bytes.hasRemaining()) {
                if (getFileChannel().read(bytes, base + address + bytes.position()) < 0) {
                    throw damaged("it has shrunk while being read");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.flip();
    }

    /** What lies between a signature and the checksum that follows so many bytes from the address. */
    ByteBuffer checked(long address, long length, String signature) {
        ByteBuffer block = read(address, length + Integer.BYTES);
        ChecksumUtils.validateChecksum(block);
        if (!block.slice(0, signature.length()).equals(ISO_8859_1.encode(signature))) {
            throw damaged("it has no " + signature + " block where one belongs");
        }
        return block.limit((int) length).position(signature.length());
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return read(address, length);
    }

    /** jHDF maps heaps, and asks for twice the size of some of their blocks. */
    @Override
    public ByteBuffer map(long address, long length) {
        if (length == -1) {
            // The size that jHDF gives a block of a heap that is larger than it can read.
            throw unread("a group with tens of thousands of members, or as many attributes");
        }
        return read(address, min(length, size - base - address));
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        return map(address - base, length);
    }

    @Override
    public long getUserBlockSize() {
        return base;
    }
}
