package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.SharedMessage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A group or a dataset, from its object header (HDF5 File Format Specification 3.0, IV.A). A message is parsed only when
 * it is asked for. jHDF's own objects parse all of them, and all their neighbours', so one unknown message makes the file unreadable.
 */
final class Hdf5Object {
    static final int DATASPACE = 1;
    static final int DATATYPE = 3;
    static final int OLD_FILL = 4;
    static final int FILL = 5;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    private static final int LINK_INFO = 2;
    private static final int LINK = 6;
    private static final int ATTRIBUTE = 12;
    private static final int CONTINUATION = 16;
    private static final int SYMBOL_TABLE = 17;
    private static final int ATTRIBUTE_INFO = 21;
    private static final int HARD_LINK = 0;
    private static final int SOFT_LINK = 1;
    private static final int SOFT_LINK_ENTRY = 2;

    /** A member of a group: at an address, or else at a path, which is in another file if {@code file} is not empty. */
    record Link(String name, long address, String file, String path) {}

    private record Entry(int type, boolean shared, ByteBuffer body) {}

    final Hdf5File file;
    final long address;
    private final List<Entry> entries = new ArrayList<>();

    Hdf5Object(Hdf5File file, long address) {
        this.file = file;
        this.address = address;
        ByteBuffer prefix = file.read(address, 16);
        if (prefix.get(0) == 1) {
            add(file.read(address + 16, prefix.getInt(8)), true, 3);
            return;
        }
        int flags = prefix.get(5);
        int beforeSize = 6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4);
        int width = 1 << (flags & 3);
        long size = Utils.readBytesAsUnsignedLong(file.read(address + beforeSize, width), width);
        ByteBuffer block = file.checked(address, beforeSize + width + size, "OHDR");
        add(block.position(beforeSize + width), false, (flags & 4) == 0 ? 0 : 2);
    }

    /** Each message has its type, size and flags, and then so many bytes of padding or of its creation order. */
    private void add(ByteBuffer block, boolean firstVersion, int padding) {
        while (block.remaining() >= (firstVersion ? 5 : 4) + padding) {
            int type = Utils.readBytesAsUnsignedInt(block, firstVersion ? 2 : 1);
            int size = block.getChar();
            boolean shared = (block.get() & 2) != 0;
            ByteBuffer body = Utils.createSubBuffer(block.position(block.position() + padding), size);
            if (type == CONTINUATION) {
                long at = file.address(body);
                long length = file.length(body);
                add(firstVersion ? file.read(at, length) : file.checked(at, length - 4, "OCHK"), firstVersion, padding);
            } else {
                entries.add(new Entry(type, shared, body));
            }
        }
    }

    private Stream<ByteBuffer> bodies(int type) {
        return entries.stream().filter(entry -> entry.type() == type).flatMap(entry -> {
            ByteBuffer body = entry.body().slice().order(ByteOrder.LITTLE_ENDIAN);
            // A named type, for one, is kept in an object of its own.
            return entry.shared()
                    ? new Hdf5Object(file, new SharedMessage(body, file.getSuperblock()).getObjectHeaderAddress())
                            .bodies(type)
                    : Stream.of(body);
        });
    }

    Optional<ByteBuffer> body(int type) {
        return bodies(type).findFirst();
    }

    ByteBuffer required(int type) {
        return body(type).orElseThrow(() -> Hdf5File.damaged("the header of an array is incomplete"));
    }

    <T extends Message> T message(int type, Class<T> kind) {
        ByteBuffer body = required(type);
        ByteBuffer framed = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
        framed.put((byte) type).putChar((char) body.remaining()).put((byte) 0).put(body);
        if (type == LAYOUT && framed.get(4) == 5) {
            // Version 5, of HDF5 2.0, differs only in the width of its indexes' entries, which they state.
            framed.put(4, (byte) 4);
        }
        return kind.cast(Message.readObjectHeaderV2Message(framed.flip(), file, false));
    }

    boolean isDataset() {
        return entries.stream().anyMatch(entry -> entry.type() == DATASPACE || entry.type() == LAYOUT);
    }

    List<Link> links() {
        List<Link> links = new ArrayList<>();
        body(SYMBOL_TABLE).ifPresent(table -> {
            List<Long> nodes =
                    BTreeV1.createGroupBTree(file, file.address(table)).getChildAddresses();
            ByteBuffer names = new LocalHeap(file, file.address(table)).getDataBuffer();
            for (long node : nodes) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
                    String name = Utils.readUntilNull(names.position(entry.getLinkNameOffset()));
                    boolean soft = entry.getCacheType() == SOFT_LINK_ENTRY;
                    String path = soft ? Utils.readUntilNull(names.position(entry.getLinkValueOffset())) : "";
                    links.add(new Link(name, soft ? Hdf5File.UNDEFINED : entry.getObjectHeaderAddress(), "", path));
                }
            }
        });
        bodies(LINK).map(this::link).forEach(links::add);
        dense(LINK_INFO, Long.BYTES).ifPresent(dense -> {
            for (LinkNameForIndexedGroupRecord entry :
                    new BTreeV2<LinkNameForIndexedGroupRecord>(file, dense.index()).getRecords()) {
                links.add(link(dense.heap().getId(entry.getId())));
            }
        });
        return links;
    }

    /** Writers put UTF-8 into names that they mark as ASCII, which jHDF's parser would garble. */
    private Link link(ByteBuffer body) {
        int flags = body.position(1).get();
        int kind = (flags & 8) == 0 ? HARD_LINK : body.get();
        body.position(body.position() + ((flags & 4) == 0 ? 0 : Long.BYTES) + ((flags & 16) == 0 ? 0 : 1));
        String name = text(body, Utils.readBytesAsUnsignedInt(body, 1 << (flags & 3)));
        if (kind == HARD_LINK) {
            return new Link(name, file.address(body), "", "");
        }
        String target = text(body, body.getChar());
        // An external link has a byte of flags, and then the file and the path, each ended by a zero.
        String[] external = target.substring(1).split("\0", -1);
        return kind == SOFT_LINK || external.length < 2
                ? new Link(name, Hdf5File.UNDEFINED, "", target)
                : new Link(name, Hdf5File.UNDEFINED, external[0], external[1]);
    }

    private static String text(ByteBuffer in, int length) {
        return UTF_8.decode(Utils.createSubBuffer(in, length)).toString();
    }

    /** Many links or attributes are kept in a heap, with a tree for an index. */
    private record Dense(FractalHeap heap, long index) {}

    private Optional<Dense> dense(int infoType, int counterBytes) {
        return body(infoType).flatMap(info -> {
            long heap = file.address(info.position(2 + (info.get(1) & 1) * counterBytes));
            return heap == Hdf5File.UNDEFINED
                    ? Optional.empty()
                    : Optional.of(new Dense(new FractalHeap(file, heap), file.address(info)));
        });
    }

    /** The value of an attribute that has one: a number or a text. */
    Optional<Object> attribute(String name) {
        long hash = Integer.toUnsignedLong(ChecksumUtils.checksum(name.getBytes(UTF_8)));
        Stream<ByteBuffer> inHeap = dense(ATTRIBUTE_INFO, Short.BYTES).stream()
                .flatMap(dense -> new BTreeV2<AttributeNameForIndexedAttributesRecord>(file, dense.index())
                        .getRecords().stream()
                                .filter(entry -> entry.getHash() == hash)
                                .map(entry -> dense.heap().getId(entry.getHeapId())));
        return Stream.concat(bodies(ATTRIBUTE), inHeap)
                .filter(body -> Utils.readUntilNull(body.slice().position(body.get(0) == 3 ? 9 : 8))
                        .equals(name))
                .map(body -> new AttributeMessage(body, file, new BitSet()))
                .filter(attribute -> attribute.getDataSpace().getTotalLength() == 1)
                .findFirst()
                .map(found ->
                        DatasetReader.readDataset(found.getDataType(), found.getDataBuffer(), new int[] {1}, file))
                .map(values -> Array.get(values, 0));
    }
}
