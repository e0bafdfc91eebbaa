package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;

/** The numbers of an HDF5 dataset, in row-major order. */
final class Hdf5Dataset {
    private static final int VIRTUAL = 3;

    /** No memory is taken for more unwritten values than this, unless there are as many written ones. */
    private static final int MOST_UNWRITTEN = 1 << 20;

    final Hdf5Type type;
    final long[] shape;
    private final Hdf5Object object;
    private final DataSpace space;

    private Hdf5Dataset(Hdf5Object object, DataSpace space, Hdf5Type type) {
        this.object = object;
        this.space = space;
        this.type = type;
        shape = space.getDimensionsAsLong();
        long[] largest = space.getMaxSizes();
        if (IntStream.range(0, shape.length)
                .anyMatch(i -> shape[i] < 0 || (largest[i] >= 0 && shape[i] > largest[i]))) {
            throw Hdf5File.damaged("an array is longer than its header allows");
        }
        ByteBuffer layout = object.required(Hdf5Object.LAYOUT);
        if (layout.get(0) >= 4 && layout.get(1) == VIRTUAL) {
            throw Hdf5File.unread("a virtual dataset");
        }
        if (object.body(Hdf5Object.EXTERNAL_FILES).isPresent()) {
            throw Hdf5File.unread("samples that are kept in a raw file beside it");
        }
    }

    /** Empty unless it is an array of numbers. */
    static Optional<Hdf5Dataset> of(Hdf5Object object) {
        DataSpace space =
                object.message(Hdf5Object.DATASPACE, DataSpaceMessage.class).getDataSpace();
        return space.getDimensionsAsLong().length == 0
                ? Optional.empty()
                : Hdf5Type.of(object.required(Hdf5Object.DATATYPE)).map(type -> new Hdf5Dataset(object, space, type));
    }

    /** The text of a dataset that holds one short text. */
    static String text(Hdf5Object object) {
        if (!(object.message(Hdf5Object.LAYOUT, DataLayoutMessage.class)
                instanceof ContiguousDataLayoutMessage layout)) {
            return "";
        }
        ByteBuffer bytes = object.file.read(layout.getAddress(), min(layout.getSize(), 100));
        return UTF_8.decode(bytes).toString().trim();
    }

    /** The values, of which there must be few enough for an array. {@code warn} is told of those that were never written. */
    double[] read(Consumer<String> warn) {
        int count = (int) space.getTotalLength();
        DataLayoutMessage layout = object.message(Hdf5Object.LAYOUT, DataLayoutMessage.class);
        if (layout instanceof DataLayoutMessage.ChunkedDataLayoutMessage chunked) {
            return read(Hdf5Chunks.of(object.file, space, type.bytes(), chunked), true, warn);
        }
        if (layout instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 chunked) {
            boolean filtersEdges = (object.required(Hdf5Object.LAYOUT).get(2) & 1) == 0;
            return read(Hdf5Chunks.of(object.file, space, type.bytes(), chunked), filtersEdges, warn);
        }
        long size = (long) count * type.bytes();
        ByteBuffer bytes;
        if (layout instanceof ContiguousDataLayoutMessage contiguous) {
            if (!object.file.isDefined(contiguous.getAddress())) {
                return filled(0, warn);
            }
            // The first versions of the message give no size.
            bytes = object.file.read(contiguous.getAddress(), contiguous.getSize() < 0 ? size : contiguous.getSize());
        } else {
            bytes = ((DataLayoutMessage.CompactDataLayoutMessage) layout).getDataBuffer();
        }
        if (bytes.remaining() != size) {
            throw Hdf5File.damaged("an array has " + bytes.remaining() + " bytes where " + size + " belong");
        }
        double[] data = new double[count * type.parts().size()];
        type.decode(bytes, 0, data, 0, count);
        return data;
    }

    private double[] read(Hdf5Chunks chunks, boolean filtersEdges, Consumer<String> warn) {
        Set<List<Long>> corners = new HashSet<>();
        long written = 0;
        for (Chunk chunk : chunks.written) {
            long[] corner = chunk.getChunkOffset();
            if (IntStream.range(0, shape.length).anyMatch(i -> corner[i] < 0 || corner[i] % chunks.shape[i] != 0)
                    || !corners.add(Arrays.stream(corner).boxed().toList())) {
                throw Hdf5File.damaged("the chunks of an array overlap");
            }
            written += product(extent(corner, chunks.shape));
        }
        double[] data = filled(written, warn);
        List<FilterInfo> filters = object.body(Hdf5Object.FILTERS).isEmpty()
                ? List.of()
                : object.message(Hdf5Object.FILTERS, FilterPipelineMessage.class)
                        .getFilters();
        for (Chunk chunk : chunks.written) {
            long[] corner = chunk.getChunkOffset();
            int[] extent = extent(corner, chunks.shape);
            byte[] stored =
                    object.file.read(chunk.getAddress(), chunk.getSize()).array();
            List<FilterInfo> applied = filtersEdges || Arrays.equals(extent, chunks.shape) ? filters : List.of();
            byte[] bytes = Hdf5Filters.undo(stored, applied, chunk.getFilterMask(), chunks.bytes);
            copy(ByteBuffer.wrap(bytes), chunks.shape, corner, extent, data);
        }
        return data;
    }

    /** The part of a chunk that lies within the dataset. */
    private int[] extent(long[] corner, int[] chunk) {
        return IntStream.range(0, shape.length)
                .map(axis -> (int) max(0, min(chunk[axis], shape[axis] - corner[axis])))
                .toArray();
    }

    private static long product(int[] lengths) {
        return Arrays.stream(lengths).asLongStream().reduce(1, (a, b) -> a * b);
    }

    /** Copies a chunk's rows, which run along the last axis, to their row-major places in the data. */
    private void copy(ByteBuffer from, int[] chunk, long[] corner, int[] extent, double[] data) {
        int last = shape.length - 1;
        long count = product(extent);
        for (long first = 0; first < count; first += extent[last]) {
            long source = 0;
            long target = 0;
            long below = count;
            for (int axis = 0; axis <= last; axis++) {
                below /= extent[axis];
                long index = first / below % extent[axis];
                source = source * chunk[axis] + index;
                target = target * shape[axis] + corner[axis] + index;
            }
            type.decode(from, (int) source, data, (int) target, extent[last]);
        }
    }

    /** An array for the values, with the fill value in it unless all were written. */
    private double[] filled(long written, Consumer<String> warn) {
        long count = space.getTotalLength();
        int parts = type.parts().size();
        String gap = (count - written) + " of its " + count + " values were never written";
        if (written == 0 || count - written > max(written, MOST_UNWRITTEN)) {
            throw new CaptureException(gap + ". Record it again, or save only the part that was written.");
        }
        double[] data = new double[(int) count * parts];
        if (written < count) {
            double[] fill = new double[parts];
            fillValue().ifPresent(bytes -> type.decode(bytes, 0, fill, 0, 1));
            Arrays.setAll(data, i -> fill[i % parts]);
            warn.accept(gap + ", and stand as its fill value, " + Numbers.brief(fill[0])
                    + ". The recording may have been stopped early.");
        }
        return data;
    }

    /** Empty for the default, which is zero. */
    private Optional<ByteBuffer> fillValue() {
        Optional<ByteBuffer> message = object.body(Hdf5Object.FILL);
        return (message.isEmpty()
                        ? object.body(Hdf5Object.OLD_FILL)
                        : message.filter(body -> body.get(0) < 3 ? body.get(3) != 0 : (body.get(1) & 32) != 0)
                                .map(body -> body.position(body.get(0) < 3 ? 4 : 2)))
                .filter(body -> body.getInt() > 0)
                .map(ByteBuffer::slice);
    }
}
