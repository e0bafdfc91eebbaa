package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** MATLAB's v4 format, which some oscilloscopes write: each matrix after five integers and its name. */
final class Mat4Format {
    /** The five integers and the name, little-endian or big-endian. */
    static final String SIGNATURE = ".{2}\\x00\\x00.{8}[\\x00\\x01]\\x00{3}[\\x02-\\x40]\\x00{3}[A-Za-z]\\w*\\x00"
            + "|\\x00\\x00.{10}\\x00{3}[\\x00\\x01]\\x00{3}[\\x02-\\x40][A-Za-z]\\w*\\x00";

    private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");
    private static final int HEADER = 20;

    private Mat4Format() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            while (in.getFilePointer() < in.length()) {
                byte[] bytes = new byte[HEADER];
                in.readFully(bytes);
                // The name's length is small, which shows the byte order.
                ByteBuffer header =
                        ByteBuffer.wrap(bytes).order(bytes[16] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                int kind = header.getInt();
                long rows = header.getInt();
                long columns = header.getInt();
                boolean complex = header.getInt() != 0;
                int length = header.getInt();
                boolean known = kind >= 0 && kind < 2000 && kind % 1000 / 10 < TYPES.size();
                if (!known || min(rows, columns) < 0 || length < 1 || length > 255) {
                    throw Mat5Format.damaged(new IOException("A v4 header is wrong."));
                }
                byte[] name = new byte[length];
                in.readFully(name);
                SampleType type = new SampleType(TYPES.get(kind % 1000 / 10), header.order());
                long offset = in.getFilePointer();
                if ((double) rows * (double) columns * type.width() * (complex ? 2 : 1)
                        > (double) (in.length() - offset)) {
                    throw Mat5Format.damaged(new IOException("A v4 matrix is cut off."));
                }
                // The last digit is 1 for a text, and 2 for a sparse matrix.
                if (kind % 10 == 0) {
                    Variable.Loader loader = count -> data(file, offset, type, count, complex);
                    String title = new String(name, 0, length - 1, ISO_8859_1);
                    variables.add(new Variable(title, List.of(rows, columns), true, complex, loader));
                }
                in.seek(offset + rows * columns * type.width() * (complex ? 2 : 1));
            }
        } catch (EOFException e) {
            throw Mat5Format.damaged(e);
        }
        return new ArrayRecording("MATLAB v4", variables, Map.of(), options);
    }

    private static double[] data(Path file, long offset, SampleType type, int count, boolean complex)
            throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            double[] data = type.read(in, count);
            // All real parts come before the imaginary ones.
            IntToDoubleFunction paired = i -> data[i / 2 + i % 2 * (count / 2)];
            return complex ? IntStream.range(0, count).mapToDouble(paired).toArray() : data;
        }
    }
}
