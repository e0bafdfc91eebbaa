package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.physics.internal.support.Numbers;

/** NumPy's {@code .npy} format, versions 1 to 3. */
final class NpyFormat {
    static final String MAGIC = "\223NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1|c8|c16|c32|f16)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");

    private NpyFormat() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        Variable array = variable("", () -> Files.newInputStream(file), Files.size(file));
        return new ArrayRecording("NumPy .npy", List.of(array), Map.of(), options.withoutVariable());
    }

    /** The array in a source of so many bytes. */
    static Variable variable(String name, Reading<InputStream> source, long size) throws IOException {
        byte[] head;
        try (InputStream in = source.get()) {
            head = in.readNBytes(LONGEST_HEADER + 12);
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(Arrays.copyOf(head, max(12, head.length))).order(ByteOrder.LITTLE_ENDIAN);
        int version = bytes.get(6);
        int prefix = version == 1 ? 10 : 12;
        int length = version == 1 ? bytes.getChar(8) : bytes.getInt(8);
        if (version < 1 || version > 3 || length < 0 || length > head.length - prefix) {
            throw new CaptureException(
                    "its .npy header is cut off, damaged, or of a version after 3. Save it again with numpy.save.");
        }
        String header = new String(head, prefix, length, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new CaptureException("its .npy header does not describe a plain array of numbers: "
                    + header.strip().replaceAll("[^ -~]", "?").replaceFirst("(.{120}).+", "$1...")
                    + ". Save array.astype(float).");
        }
        List<Long> lengths = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(match -> Long.valueOf(match.group()))
                .toList();
        ByteOrder byteOrder = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean complex = type.group(2).startsWith("c");
        SampleType part = new SampleType(
                complex ? "f" + Integer.parseInt(type.group(2).substring(1)) / 2 : type.group(2), byteOrder);
        return new Variable(name, lengths, order.group(1).equals("True"), complex, count -> {
            long present = size - prefix - length;
            if (present != (long) count * part.width()) {
                throw new CaptureException("its header declares " + Numbers.count(count, "value")
                        + ", but the file holds " + present / part.width()
                        + (present < (long) count * part.width()
                                ? ", so it is cut off. Save or copy it again."
                                : ". If several arrays were saved into it, save each in a file of its own."));
            }
            try (InputStream in = source.get()) {
                in.skipNBytes((long) prefix + length);
                return part.read(in, count);
            }
        });
    }

    /** The rows run along the last axis. If the array is complex, each row of real parts is followed by its imaginary ones. */
    static void write(Path file, int[] shape, boolean complex, List<double[]> rows) throws IOException {
        String header = "{'descr': '" + (complex ? "<c16" : "<f8") + "', 'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(length -> length + ", ").collect(joining()) + "), }";
        header += " ".repeat(63 - (header.length() + 10) % 64) + "\n";
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write((MAGIC + "\001\000" + (char) (header.length() & 0xff) + (char) (header.length() >> 8) + header)
                    .getBytes(StandardCharsets.ISO_8859_1));
            int parts = complex ? 2 : 1;
            int length = parts * shape[shape.length - 1];
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
            for (int row = 0; row < rows.size(); row += parts) {
                for (int i = 0; i < length; i++) {
                    bytes.putDouble(Double.BYTES * i, rows.get(row + i % parts)[i / parts]);
                }
                out.write(bytes.array());
            }
        }
    }
}
