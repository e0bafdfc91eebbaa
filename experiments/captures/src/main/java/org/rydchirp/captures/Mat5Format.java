package org.rydchirp.captures;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipException;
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
final class Mat5Format implements Format {
    @Override
    public boolean recognises(Path file, String head) {
        return head.startsWith("\000\001IM", 124)
                || head.startsWith("\001\000MI", 124)
                || head.startsWith("MATLAB 5.0 MAT-file")
                || head.startsWith("MATLAB 7.3 MAT-file");
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) {
        return new ArrayRecording(
                "MATLAB v5 or v7", variables(file, ArrayRecording.wanted(options), warn), options, warn);
    }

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

    private static List<Variable> variables(Path file, String wanted, Consumer<String> warn) {
        List<Variable> variables = new ArrayList<>();
        List<Mat5Element> elements;
        try {
            elements = Mat5Element.numeric(file);
        } catch (IOException e) {
            throw damaged(e);
        }
        for (Mat5Element element :
                elements.stream().filter(each -> !each.struct()).toList()) {
            read(
                    element,
                    0,
                    header -> {
                        if (!header.isLogical() && !header.getName().isEmpty()) {
                            List<Long> shape = Arrays.stream(header.getDimensions())
                                    .mapToObj(Integer::toUnsignedLong)
                                    .toList();
                            variables.add(new Variable(
                                    header.getName(), shape, true, header.isComplex(), size -> data(element, size)));
                        }
                        return false;
                    },
                    mat -> mat);
        }
        // A struct can only be read whole, so that is spared if a plain array has the wanted name.
        if (variables.stream().noneMatch(variable -> variable.name().equals(wanted))) {
            for (Mat5Element element :
                    elements.stream().filter(Mat5Element::struct).toList()) {
                try {
                    read(element, Limits.mostBytes(), header -> true, mat -> mat)
                            .getEntries()
                            .forEach(entry -> addFields(entry.getName(), entry.getValue(), variables));
                } catch (CaptureException e) {
                    if (elements.size() == 1) {
                        throw e;
                    }
                    warn.accept("a struct in it is too large, or cannot be read, and is passed over.");
                }
            }
        }
        return variables;
    }

    private static void addFields(String name, us.hebi.matlab.mat.types.Array array, List<Variable> into) {
        if (array instanceof us.hebi.matlab.mat.types.Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> addFields(name + "." + field, struct.get(field), into));
        } else if (array instanceof us.hebi.matlab.mat.types.Matrix matrix
                && !(array instanceof us.hebi.matlab.mat.types.Sparse)
                && !matrix.isLogical()
                && !name.startsWith(".")) {
            into.add(new Variable(
                    name,
                    Arrays.stream(matrix.getDimensions())
                            .mapToObj(Integer::toUnsignedLong)
                            .toList(),
                    true,
                    matrix.isComplex(),
                    count -> values(matrix)));
        }
    }

    private static double[] values(us.hebi.matlab.mat.types.Matrix matrix) {
        int parts = matrix.isComplex() ? 2 : 1;
        // The library takes the top bit of a uint64 for a sign.
        double wrap = matrix.getType() == MatlabType.UInt64 ? 0x1p64 : 0;
        return IntStream.range(0, parts * matrix.getNumElements())
                .mapToDouble(i -> i % parts == 0 ? matrix.getDouble(i / parts) : matrix.getImaginaryDouble(i / parts))
                .map(value -> value < 0 ? value + wrap : value)
                .toArray();
    }

    private static double[] data(Mat5Element element, int size) {
        return read(element, 8.0 * size, header -> true, mat -> values(mat.getMatrix(0)));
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
        us.hebi.matlab.mat.types.Matrix matrix = Mat5.newNumerical(
                dimensions, MatlabType.Double, false, complex, new Allocator(Double.POSITIVE_INFINITY));
        int inner = shape.length == 3 ? shape[1] : 1;
        for (int row = 0; row < rows.size(); row++) {
            int first = row / inner + row % inner * (rows.size() / inner);
            for (int s = 0; s < rows.get(row).length; s++) {
                if (complex && s % 2 == 1) {
                    matrix.setImaginaryDouble(first + s / 2 * rows.size(), rows.get(row)[s]);
                } else {
                    matrix.setDouble(first + (complex ? s / 2 : s) * rows.size(), rows.get(row)[s]);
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
