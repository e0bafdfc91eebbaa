package org.rydchirp.captures;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** MATLAB's v5 and v7 formats. Headers are read first, so that only the wanted variable is inflated. */
final class Mat5Format {
    private static final Set<MatlabType> NUMERIC = EnumSet.of(
            MatlabType.Double,
            MatlabType.Single,
            MatlabType.Int8,
            MatlabType.UInt8,
            MatlabType.Int16,
            MatlabType.UInt16,
            MatlabType.Int32,
            MatlabType.UInt32,
            MatlabType.Int64,
            MatlabType.UInt64);

    private Mat5Format() {}

    /** On the heap, and never more than the header has declared. */
    private record Allocator(double mostBytes) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > mostBytes) {
                throw new CaptureException("a variable inflates to " + bytes
                        + " bytes, more than its header declares, so the file is damaged. Save it again.");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    static List<Variable> variables(Path file) {
        List<Variable> variables = new ArrayList<>();
        read(
                file,
                0,
                header -> {
                    if (NUMERIC.contains(header.getType())
                            && !header.isLogical()
                            && !header.getName().isEmpty()) {
                        List<Long> shape = Arrays.stream(header.getDimensions())
                                .mapToObj(Integer::toUnsignedLong)
                                .toList();
                        variables.add(new Variable(
                                header.getName(), shape, true, header.isComplex(), () -> data(file, header)));
                    }
                    return false;
                },
                mat -> mat);
        return variables;
    }

    private static double[] data(Path file, Mat5Reader.EntryHeader wanted) {
        return read(
                file, 8.0 * wanted.getNumElements(), header -> header.getName().equals(wanted.getName()), mat -> {
                    us.hebi.matlab.mat.types.Matrix matrix = mat.getMatrix(wanted.getName());
                    return IntStream.range(0, matrix.getNumElements())
                            .mapToDouble(matrix::getDouble)
                            .toArray();
                });
    }

    private static <T> T read(Path file, double mostBytes, Mat5Reader.EntryFilter filter, Function<MatFile, T> use) {
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            return use.apply(Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setBufferAllocator(new Allocator(mostBytes))
                    .setEntryFilter(filter)
                    .readMat());
        } catch (CaptureException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw damaged(e);
        }
    }

    static CaptureException damaged(Throwable cause) {
        return new CaptureException(
                "is a damaged or cut-off .mat file"
                        + (cause.getMessage() == null
                                ? ""
                                : " (" + cause.getMessage().lines().findFirst().orElse("") + ")")
                        + ". Save or copy it again.",
                cause);
    }

    static void write(Path file, String name, int[] shape, List<double[]> rows) throws IOException {
        int[] dimensions = shape.length == 1 ? new int[] {1, shape[0]} : shape;
        us.hebi.matlab.mat.types.Matrix matrix =
                Mat5.newNumerical(dimensions, MatlabType.Double, false, false, new Allocator(Double.POSITIVE_INFINITY));
        int inner = shape.length == 3 ? shape[1] : 1;
        for (int row = 0; row < rows.size(); row++) {
            int first = row / inner + row % inner * (rows.size() / inner);
            for (int s = 0; s < rows.get(row).length; s++) {
                matrix.setDouble(first + s * rows.size(), rows.get(row)[s]);
            }
        }
        try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
            Mat5.newWriter(sink)
                    .setDeflateLevel(Deflater.NO_COMPRESSION)
                    .writeMat(Mat5.newMatFile().addArray(name, matrix));
        }
    }
}
