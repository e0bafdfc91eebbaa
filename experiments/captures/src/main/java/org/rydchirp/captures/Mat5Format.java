package org.rydchirp.captures;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's v5 and v7 formats. Headers are read first, so that only the wanted variable is inflated. */
final class Mat5Format {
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

    static Recording open(Path file, ReadOptions options) {
        List<Variable> variables = new ArrayList<>();
        List<Mat5Element> elements;
        try {
            elements = Mat5Element.numeric(file);
        } catch (IOException e) {
            throw damaged(e);
        }
        elements.stream().filter(each -> !each.struct()).forEach(each -> addHeader(each, variables));
        // A struct can only be read whole, so that is spared if a plain array has the wanted name.
        boolean found = variables.stream().anyMatch(variable -> variable.name().equals(options.wanted()));
        for (Mat5Element element : elements) {
            try {
                if (element.struct() && !found) {
                    MatFile mat = read(element, Limits.mostBytes(), header -> true, whole -> whole);
                    mat.getEntries().forEach(entry -> addFields(entry.getName(), entry.getValue(), variables));
                }
            } catch (CaptureException e) {
                if (elements.size() == 1) {
                    throw e;
                }
                options.warn("a struct in it is too large, or cannot be read, and is passed over.");
            }
        }
        return new ArrayRecording("MATLAB v5 or v7", variables, Map.of(), options);
    }

    /** The library shows each header to a filter, which notes it and declines the data. */
    private static void addHeader(Mat5Element element, List<Variable> into) {
        Variable.Loader loader = size -> read(element, 8.0 * size, any -> true, mat -> values(mat.getMatrix(0)));
        Mat5Reader.EntryFilter noting = header -> {
            if (!header.isLogical() && !header.getName().isEmpty()) {
                into.add(new Variable(
                        header.getName(), shape(header.getDimensions()), true, header.isComplex(), loader));
            }
            return false;
        };
        read(element, 0, noting, mat -> mat);
    }

    private static List<Long> shape(int[] dimensions) {
        return Arrays.stream(dimensions).mapToObj(Integer::toUnsignedLong).toList();
    }

    private static void addFields(String name, Array array, List<Variable> into) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> addFields(name + "." + field, struct.get(field), into));
        } else if (array instanceof Matrix matrix
                && !(array instanceof Sparse)
                && !matrix.isLogical()
                && !name.startsWith(".")) {
            into.add(new Variable(
                    name, shape(matrix.getDimensions()), true, matrix.isComplex(), size -> values(matrix)));
        }
    }

    private static double[] values(Matrix matrix) {
        int parts = matrix.isComplex() ? 2 : 1;
        // The library takes the top bit of a uint64 for a sign.
        double wrap = matrix.getType() == MatlabType.UInt64 ? 0x1p64 : 0;
        return IntStream.range(0, parts * matrix.getNumElements())
                .mapToDouble(i -> i % parts == 0 ? matrix.getDouble(i / parts) : matrix.getImaginaryDouble(i / parts))
                .map(value -> value < 0 ? value + wrap : value)
                .toArray();
    }

    /** With {@code mostBytes} at 0, only the header is read. */
    private static <T> T read(
            Mat5Element element, double mostBytes, Mat5Reader.EntryFilter filter, Function<MatFile, T> use) {
        try (Source source = Sources.wrapInputStream(element.asFile())) {
            element.verify(mostBytes > 0);
            return use.apply(Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setBufferAllocator(new Allocator(mostBytes))
                    .setEntryFilter(filter)
                    .readMat());
        } catch (CaptureException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw damaged(e);
        }
    }

    static CaptureException damaged(Throwable cause) {
        return new CaptureException(
                cause instanceof OutOfMemoryError
                        ? "asks for more memory than the Java heap has. Raise it with -Xmx (JAVA_OPTS for the launcher); if the file is small, save it again."
                        : cause instanceof ZipException
                                ? "is a damaged .mat file: a compressed variable fails its checksum. Save or copy it again."
                                : "is a damaged or cut-off .mat file. Save or copy it again.",
                cause);
    }

    static void write(Path file, String name, int[] shape, boolean complex, List<double[]> rows) throws IOException {
        int[] dimensions = shape.length == 1 ? new int[] {1, shape[0]} : shape;
        Matrix matrix = Mat5.newNumerical(
                dimensions, MatlabType.Double, false, complex, new Allocator(Double.POSITIVE_INFINITY));
        int parts = complex ? 2 : 1;
        int inner = shape.length == 3 ? shape[1] : 1;
        int count = rows.size() / parts;
        for (int row = 0; row < count; row++) {
            int first = row / inner + row % inner * (count / inner);
            for (int s = 0; s < shape[shape.length - 1]; s++) {
                matrix.setDouble(first + s * count, rows.get(row * parts)[s]);
                if (complex) {
                    matrix.setImaginaryDouble(first + s * count, rows.get(row * parts + 1)[s]);
                }
            }
        }
        try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
            Mat5.newWriter(sink)
                    .setDeflateLevel(Deflater.NO_COMPRESSION)
                    .writeMat(Mat5.newMatFile().addArray(name, matrix));
        }
    }
}
